import { describe, it } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { expectRuns, expectSameSet, referenceCases, unionOf } from '../support/reference';

const cases = [...referenceCases(), ...referenceCases('gates'), ...referenceCases('races')];
const having = (key) => cases.filter((each) => each[key]);

describe.each(['auto', 'automata'] as const)('the %s engine', (engine) => {
  it.each(having('union'))('gives the set that IMITATOR gives for $name', ({ model, union }) => {
    expectSameSet(unionOf(model, synthesize(model, { engine, limit: Infinity }).scenarios), union);
  });

  it.each(having('runs'))('gives the runs of $name', ({ model, runs }) => {
    expectRuns(model, synthesize(model, { engine, limit: Infinity, all: true }).scenarios, runs);
  });
});

it.each(having('unionUnderPaperSemantics'))('paper semantics gives the published set for $name', (each) => {
  const { scenarios } = synthesize(each.model, { semantics: 'paper', limit: Infinity });
  expectSameSet(unionOf(each.model, scenarios), each.unionUnderPaperSemantics);
});
