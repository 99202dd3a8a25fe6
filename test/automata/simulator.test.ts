import { describe, expect, test } from 'vitest';
import { rational } from '../../server/src/geometry';
import { modelOf } from '../support/model';
import { EVERY_GATE, randomModel } from '../support/random-model';
import { expectRuns, referenceCases } from '../support/reference';
import { replay, simulate } from '../support/simulator';

describe('the simulator', () => {
  const cases = [...referenceCases(), ...referenceCases('gates'), ...referenceCases('races')];
  test.each(cases.filter(({ runs }) => runs))('gives the runs of $name', ({ model, runs }) => {
    expectRuns(model, simulate(model).scenarios, runs);
  });

  test('fails a blocked gate when it would have succeeded', () => {
    const model = modelOf('toplevel T; T sor G z; G and a b; a time=1; b time=3; z time=10;');
    const nodes = model.nodes.map((node) => ({ ...node, blocked: node.name === 'G' }));
    const { scenarios } = simulate({ ...model, nodes });
    expect(scenarios.map(({ times }) => times)).toEqual([[11, 13]]);
  });
});

describe('a replay', () => {
  const model = modelOf(`
    toplevel T; T sand O c; O sor a b; F fdep p c;
    a mintime=1/2 maxtime=1; b time=2; c time=5; p mintime=4 maxtime=6;`);
  const id = (name) => model.nodes.findIndex((node) => node.name === name);
  const halves = (time) => rational(2 * time, 2);
  const check = (runs, totalTime, steps) => {
    const leaves = runs.split(', ').map((run) => {
      const [name, start, end, outcome] = run.split(' ');
      return { leaf: id(name), start: halves(start), end: halves(end), outcome };
    });
    return replay(model, { values: new Map(), totalTime: halves(totalTime), leaves }, [...steps].map(id));
  };

  test.each([
    ['rational times', 'a 0 0.5 success, c 0.5 5.5 success', 5.5, 'ac'],
    ['an unlisted leaf that fails at its maxtime', 'b 1 3 success, c 3 8 success', 8, 'bc'],
    ['a forced leaf', 'a 0 1 success, p 0 4 success, c 1 4 forced', 4, 'ap'],
    ['a leaf that ends after the top', 'a 0 0.5 success, c 0.5 5.5 success, p 0 6 success', 5.5, 'ac'],
  ])('accepts %s', (_, runs, totalTime, steps) => {
    expect(check(runs, totalTime, steps)).toBe(true);
  });

  test.each([
    ['a duration that is too short', 'a 0 0 success, c 0 5 success', 5, 'ac'],
    ['a duration that is too long', 'a 0 2 success, c 2 7 success', 7, 'ac'],
    ['a wrong start', 'a 0 1 success, c 0.5 5.5 success', 5.5, 'ac'],
    ['a wrong total time', 'a 0 1 success, c 1 6 success', 7, 'ac'],
    ['wrong steps', 'a 0 1 success, c 1 6 success', 6, 'abc'],
    ['a leaf that never starts', 'a 0 1 success, b 1 3 failure, c 1 6 success', 6, 'ac'],
    ['forcing with no trigger', 'a 0 1 success, c 1 4 forced', 4, 'a'],
    ['a dependent that outlives its trigger', 'a 0 1 success, p 0 4 success, c 1 6 success', 6, 'ac'],
  ])('rejects %s', (_, runs, totalTime, steps) => {
    expect(() => check(runs, totalTime, steps)).toThrow('No legal run');
  });
});

test.each([{}, EVERY_GATE])(
  'random models have no error and no refusal, and depend on the seed alone',
  (more) => {
    const options = {
      sharing: 0.5,
      dependencies: 1,
      treeFdep: 0.1,
      timingParameters: 2,
      weightParameters: 1,
      gateWeights: 0.3,
      unbounded: 0.2,
      defenses: 2,
      ...more,
    };
    for (let seed = 0; seed < 200; seed++) {
      const { refusals } = modelOf(randomModel(seed, options));
      expect(refusals.filter(({ kind }) => kind !== 'tangled')).toEqual([]);
      expect(randomModel(seed, options)).toBe(randomModel(seed, options));
    }
  },
);
