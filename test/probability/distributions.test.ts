// The solvers that integrate, each by itself, against the unreduced chain, the simulation and closed forms.
import { describe, expect, it } from 'vitest';
import { rational } from '../../server/src/geometry';
import { Budget } from '../../server/src/model';
import { commonCauses } from '../../server/src/probability/solvers/common-causes';
import { distribution } from '../../server/src/probability/solvers/distribution';
import { markov } from '../../server/src/probability/solvers/markov';
import { Simulation } from '../../server/src/probability/solvers/simulation';
import { modelOf } from '../support/model';
import { Random } from '../support/random-model';
import { ROUNDS, seedsFor } from '../support/rounds';
import { samples, STYLES } from './samples';
import { chancesOf, expectClose, wholeSystemOf } from './support';
import { randomTree, textOf } from './tree';
import { HIGHEST, LOWEST } from './whole-chain';

const context = { budget: new Budget() };
const effort = { work: 5e6, estimates: 1 };
const by = (hazard) => -Math.expm1(-hazard);
const EVERY = { ...STYLES['every gate, with phases and coins'], ties: [], sharing: 0.1 };

/** What a solver says of a model, if it settles it. */
function solved(solver, model, time, work = effort.work) {
  const bracket = solver(wholeSystemOf(model), context)?.at(time, { work, estimates: 1 });
  return bracket?.method === 'exact' ? bracket.best : undefined;
}

describe('the distributions of end times', () => {
  it.each([
    ['rates, phases and coins', EVERY, [1, Infinity]],
    [
      'shared nodes and dependencies',
      { ...EVERY, words: ['or', 'pand', 'por'], ties: ['fdep', 'pdep=0.3'] },
      [1, Infinity],
    ],
    ['spares', { ...STYLES['spares with modules'], ties: [], sharing: 0 }, [1, Infinity]],
    ['fixed times', { ...EVERY, times: 'fixed' }, [0, 2, 3, Infinity]],
  ])('agree with the unreduced chain on %s', (_, style, times) => {
    let checked = 0;
    for (const { model, whole, about } of samples(style, 30 * ROUNDS)) {
      for (const time of times) {
        const chance = solved(distribution, model, time);
        if (!chance) continue;
        checked++;
        for (const choose of [LOWEST, HIGHEST]) {
          const expected = time === 1 ? whole.at(time, choose) : whole.ever(choose, time);
          expect(Math.abs(chance.yes - expected), `by ${time} ${about}`).toBeLessThanOrEqual(
            1e-7 * expected + 1e-14,
          );
        }
      }
      const mean = distribution(wholeSystemOf(model), context)?.meanTime(effort);
      if (mean?.method === 'exact') expectClose(mean.best, whole.meanTime(LOWEST), 1e-7, about);
    }
    expect(checked).toBeGreaterThan(12 * ROUNDS);
  });

  it('keep the digits of the chain when rates are far apart', () => {
    let checked = 0;
    for (const seed of seedsFor(40, 1)) {
      const random = new Random(seed);
      const text = textOf(randomTree(seed, EVERY)).replace(
        /lambda=[\d.]+/g,
        () => `lambda=1e${random.between(-12, 3)}`,
      );
      const model = modelOf(text);
      if (chancesOf(model).refusals.length > 0) continue;
      const [chance, expected] = [distribution, markov].map((solver) => solved(solver, model, 2));
      if (!chance || !expected) continue;
      checked++;
      expectClose(chance.yes, expected.yes, 1e-7, text);
    }
    expect(checked).toBeGreaterThan(10 * ROUNDS);
  });

  it('agree with the simulation on any mix of laws', () => {
    const LAWS = [
      'time=0.5',
      'time=0.7',
      'time=1.3',
      'shape=0.4 rate=1',
      'shape=3 rate=1',
      'mean=0 stddev=0.5',
      'lambda=1',
    ];
    let checked = 0;
    for (const seed of seedsFor(40, 1)) {
      const random = new Random(seed);
      const text = textOf(randomTree(seed, EVERY)).replace(/lambda=[\d.]+|phases=2/g, (word) =>
        word === 'phases=2' ? '' : random.pick(LAWS),
      );
      const model = modelOf(text);
      const chance = chancesOf(model).refusals.length === 0 && solved(distribution, model, 2);
      if (!chance) continue;
      checked++;
      const { low, high } = new Simulation(wholeSystemOf(model), context).at(2, {
        work: 6e5,
        estimates: 1e6,
      });
      expect(
        [low.yes <= chance.yes + 1e-9, chance.yes <= high.yes + 1e-9],
        `${chance.yes} for ${text}`,
      ).toEqual([true, true]);
    }
    expect(checked).toBeGreaterThan(10 * ROUNDS);
  });

  it.each([
    ['a fixed time before a random one', 'T sand a b; a time=3 prob=0.5; b lambda=1e-9;', 5, by(2e-9) / 2],
    ['no time left for the random one', 'T sand a b; a time=3; b lambda=1;', 3, 0],
    [
      'a pole after a fixed time',
      'T sand a P; a time=100; P pand b c; b shape=0.1 rate=1; c shape=0.1 rate=1;',
      101,
      by(1) ** 2 / 2,
    ],
    [
      'two poles in turn',
      'T sand a b; a shape=0.5 rate=1e40; b shape=0.5 rate=1e40;',
      1,
      (Math.PI / 4) * 1e-40,
    ],
    [
      'worn cold spares',
      'T csp a b c; a shape=2 rate=1e9; b shape=2 rate=1e9; c shape=2 rate=1e9;',
      1,
      1e-54 / 90,
    ],
    ['a warm spare', 'T wsp a b; a time=2; b shape=2 rate=4 dorm=0.5;', 3, by(0.25)],
    [
      'two tails that barely meet',
      'T pand a b; a lambda=350 phases=350; b lambda=500;',
      Infinity,
      (350 / 850) ** 350,
    ],
    [
      'a narrow peak beside a wide one',
      'T pand O c; O or a b; a lambda=1e-12; b mean=0 stddev=0.001 prob=1e-9; c time=5;',
      9,
      1.005e-9,
    ],
    [
      'a narrow peak under an integral',
      'T sand O c; O or a b; a lambda=1e-12; b mean=0 stddev=0.001 prob=1e-9; c lambda=1e-9;',
      9,
      1e-9 * (1e-9 * (9 - Math.exp(5e-7)) + 40.5e-12),
    ],
    [
      'a density that ends',
      'T sand A B z; A or a x; B or b y; a lambda=1; b lambda=1; x time=1; y time=1; z time=1;',
      2.5,
      1 - 1.5 * Math.exp(-1.5),
    ],
    [
      'a shared Weibull time',
      'T or P Q; P pand m a; Q pand m b; m shape=0.5 rate=1; a shape=0.5 rate=1; b shape=0.5 rate=1;',
      Infinity,
      2 / 3,
    ],
    [
      'a shared time before fixed ones',
      'T and P Q; P sand m a; Q pand c m; m lambda=1; a time=2; c time=1;',
      4,
      Math.exp(-1) - Math.exp(-2),
    ],
  ])('are exact for %s', (_, text, time, expected) => {
    const chances = chancesOf(`toplevel T; ${text}`);
    const [{ probability, method }] = chances.at([time]);
    expect(method).toBe('exact');
    expectClose(probability, expected, 1e-7);
  });

  it('keep a short time that is left after a long one', () => {
    const [{ probability }] = chancesOf('toplevel T; T sand a b; a time=1e9; b lambda=1;').at([
      rational(10n ** 21n + 1n, 10n ** 12n),
    ]);
    expectClose(probability, by(1e-12));
  });

  it('give no figure where two successes tie under a gate that minds their order', () => {
    const model = modelOf('toplevel T; T pand A b; A or a c; a time=1 prob=0.5; b time=1; c shape=2 rate=1;');
    expect(distribution(wholeSystemOf(model), context)!.at(2, effort)).toBeUndefined();
  });
});

describe('parts with common causes', () => {
  it('agree with the unreduced chain', () => {
    let checked = 0;
    const style = { ...STYLES['symmetric halves'], ties: ['fdep', 'pdep=0.3'] };
    for (const { model, whole, about } of samples(style, 40 * ROUNDS)) {
      const chance = solved(commonCauses, model, 1);
      if (!chance) continue;
      checked++;
      expectClose(chance.yes, whole.at(1, LOWEST), 1e-6, about);
      expectClose(chance.yes + chance.no, 1, 1e-7, about);
    }
    expect(checked).toBeGreaterThan(8 * ROUNDS);
  });
});

describe('a chain with choices and rates far apart', () => {
  it('has the range of its closed form', () => {
    const text =
      'toplevel T; T sand P s; P pand a b; F fdep t a b; t lambda=1e-9; a lambda=1e-9; b lambda=0; s lambda=1e4;';
    const [{ range, method }] = chancesOf(text).at([1e9]);
    expect(method).toBe('order');
    // At worst `a` must fail by itself before the trigger, and at best the trigger is enough.
    expectClose(range[0], by(1) ** 2 / 2);
    expectClose(range[1], by(1));
  });
});
