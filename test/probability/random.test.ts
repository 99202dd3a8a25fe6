import { describe, expect, it } from 'vitest';
import { Budget, type Model } from '../../server/src/model';
import { SolutionCache } from '../../server/src/probability/solvers';
import { modelOf } from '../support/model';
import { ROUNDS, seedsFor } from '../support/rounds';
import { samples, STYLES } from './samples';
import { chancesOf, expectClose, wholeSystemOf } from './support';
import { randomTree, textOf } from './tree';
import { HIGHEST, LOWEST } from './whole-chain';

const dynamicModuleOf = (model: Model) => new SolutionCache(new Budget(), {}).of(wholeSystemOf(model));

describe.each(Object.entries(STYLES))('random models of %s', (_, style) => {
  it('agree with the unreduced chain', () => {
    for (const { model, whole, about } of samples(style, (style.twins ? 15 : 40) * ROUNDS)) {
      const chances = chancesOf(model);
      const deadlines = style.times === 'fixed' ? [0, 1, 2, 4, Infinity] : [Infinity];
      chances.at(deadlines).forEach(({ range, method }, place) => {
        const expected = [LOWEST, HIGHEST].map((choose) => whole.ever(choose, deadlines[place]));
        for (const end of [0, 1])
          expectClose(range[end], expected[end], 2e-6, `by ${deadlines[place]} ${about}`);
        expect(method, about).toBe(expected[1] - expected[0] > 1e-6 * expected[0] ? 'order' : 'exact');
      });

      const mean = chances.meanTime();
      const means = [LOWEST, HIGHEST].map((choose) => whole.meanTime(choose));
      if (mean.method === 'exact')
        for (const value of means) expectClose(mean.time, value, 2e-6, `as the mean ${about}`);
      else expect(mean.method, about).toBe('order');
      expect(mean.range[0], about).toBeLessThanOrEqual(means[0] * (1 + 1e-6));
      expect(mean.range[1], about).toBeGreaterThanOrEqual(means[1] * (1 - 1e-6));
      if (style.times === 'fixed') continue;

      const [{ range, method }] = chances.at([1]);
      expect(['exact', 'order'], about).toContain(method);
      for (const place of [0, -1]) {
        const value = whole.at(1, (values) => values.at(place)!);
        expect(range[0], about).toBeLessThanOrEqual(value * (1 + 1e-6) + 1e-14);
        expect(range[1], about).toBeGreaterThanOrEqual(value * (1 - 1e-6) - 1e-14);
      }
    }
  });

  it('have true bounds at every stage of the search', () => {
    for (const { model, whole, about } of samples(style, 8 * ROUNDS)) {
      const { exact } = dynamicModuleOf(model);
      for (let work = 100; work < 100_000; work *= 3) {
        const { low, high } = exact.at(Infinity, { work, estimates: 1 })!;
        expect(low.yes, about).toBeLessThanOrEqual(whole.ever(LOWEST) + 1e-12);
        expect(high.yes, about).toBeGreaterThanOrEqual(whole.ever(HIGHEST) - 1e-12);
      }
    }
  });

  it('have their mean time within any interval that a simulation gives', () => {
    for (const { model, whole, about } of samples(style, 5 * ROUNDS)) {
      const { low, high } = dynamicModuleOf(model).simulation.meanTime({ work: 300_000, estimates: 1 });
      // With no high end, the low end is only as sure as a normal interval.
      const slack = high === Infinity ? 1.2 : 1 + 1e-9;
      expect(low, about).toBeLessThanOrEqual(whole.meanTime(LOWEST) * slack);
      expect(high * slack, about).toBeGreaterThanOrEqual(whole.meanTime(HIGHEST));
    }
  });

  it('agree with the simulation', () => {
    for (const { model, about } of samples(style, 5 * ROUNDS)) {
      const { simulation } = dynamicModuleOf(model);
      const times = [1, 3, Infinity];
      chancesOf(model)
        .at(times)
        .forEach(({ range, method }, place) => {
          // As one of so many estimates, its interval all but never misses.
          const estimate = (work) => simulation.at(times[place], { work, estimates: 100_000 });
          const first = estimate(600_000);
          // Where many events tie, that work buys only a few hundred runs.
          const isLoose = method === 'exact' && first.high.yes - first.low.yes >= 0.25;
          const { low, high } = isLoose ? estimate(6_000_000) : first;
          expect(low.yes, about).toBeLessThanOrEqual(range[1]);
          expect(high.yes, about).toBeGreaterThanOrEqual(range[0] - 1e-12);
          if (method === 'exact') expect(high.yes - low.yes, about).toBeLessThan(0.25);
        });
    }
  });
});

describe('random models with other laws', () => {
  const withLaw = (tree, law) => modelOf(textOf(tree).replace(/lambda=[\d.]+/g, law));

  it('can happen under SEQs that hold their leaves, if they can with rates', () => {
    const style = { ...STYLES['sequences over fixed times'], times: 'exponential' as const };
    for (const seed of seedsFor(150, 1)) {
      const tree = randomTree(seed, style);
      if (tree.ties.length === 0) continue;
      const [free, held] = ['lambda=1', 'lambda=1 phases=2'].map(
        (law) => chancesOf(withLaw(tree, law)).at([Infinity])[0],
      );
      if (free.probability > 0)
        expect(held.probability, `in seed ${seed}:\n${textOf(tree)}`).toBeGreaterThan(0);
    }
  });

  it('age while dormant as rates do, when their Weibull shape is 1', () => {
    const style = { ...STYLES['spares with modules'], ties: ['fdep'] };
    for (const seed of seedsFor(15, 1)) {
      const tree = randomTree(seed, style);
      const model = withLaw(tree, 'lambda=1');
      if (chancesOf(model).refusals.length > 0) continue;
      const [{ range }] = chancesOf(model).at([1]);
      const { simulation } = dynamicModuleOf(withLaw(tree, 'shape=1 rate=1'));
      const { low, high } = simulation.at(1, { work: 1_000_000, estimates: 100_000 });
      expect([low.yes <= range[1], high.yes >= range[0]], `in seed ${seed}`).toEqual([true, true]);
    }
  });
});
