import { describe, test } from 'vitest';
import { explore } from '../../server/src/automata';
import { assumptionsOf, Budget } from '../../server/src/model';
import { expectRuns, expectSameSet, referenceCases, unionOf } from '../support/reference';

const successes = (model, semantics?) =>
  explore(model, { assumptions: assumptionsOf(model), budget: new Budget(), semantics }).successes;

describe.each(referenceCases())('$name', ({ model, union, unionUnderPaperSemantics, runs }) => {
  if (union) {
    test('gives the expected set', () => expectSameSet(unionOf(model, successes(model)), union));
  }
  if (unionUnderPaperSemantics) {
    test('gives the expected set under paper semantics', () =>
      expectSameSet(unionOf(model, successes(model, 'paper')), unionUnderPaperSemantics));
  }
  if (runs) test('gives the expected runs', () => expectRuns(model, successes(model), runs));
});
