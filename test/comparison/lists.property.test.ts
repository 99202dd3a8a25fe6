// The scenarios that are gained and lost, against the difference of two whole lists.
import { describe, expect, test } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { unmatchedScenarios } from '../../server/src/analysis/difference/difference';
import { newWayOf } from '../../server/src/analysis/difference/new-ways';
import { parseConstraint, readModel } from '../../server/src/language';
import { namesOf } from '../../server/src/model';
import { edited } from '../support/edits';
import { EVERY_GATE, HOT_SPARES, Random, randomModel, SURE_LEAVES } from '../support/random-model';
import { seedsFor } from '../support/rounds';

const STATIC = ['and', 'or', 'or', 'vot', 'sand'];
const FAMILIES = {
  trees: { leaves: 8, treeFdep: 0.05, gateWeights: 0.2, impossible: 0.05 },
  'static gates with sharing': { leaves: 9, gates: STATIC, sharing: 0.3, gateWeights: 0.1 },
  'static gates with FDEPs': { leaves: 6, gates: STATIC, sharing: 0.1, dependencies: 2, impossible: 0.1 },
  'a few races': { leaves: 8, gates: [...STATIC, 'pand', 'por'], sharing: 0.1, sure: 0.1 },
  parameters: {
    leaves: 6,
    gates: [...STATIC, 'pand', 'pand'],
    sharing: 0.15,
    timingParameters: 2,
    weightParameters: 2,
  },
  'every gate': EVERY_GATE,
  'hot spares': HOT_SPARES,
  ...SURE_LEAVES,
};
const BOUNDS = ['total_cost <= 60', 'total_time <= 3', 'total_time >= 3'];

const rowsOf = (model, scenarios) =>
  scenarios.map(({ steps, best }) => ({
    steps: namesOf(model, steps).sort().join(),
    cost: best.get('cost').toString(),
  }));

describe.each(Object.entries(FAMILIES))('%s', (_, options) => {
  test('what is gained and lost is the difference of the whole lists', () => {
    let differing = 0;
    for (const seed of seedsFor(15)) {
      const random = new Random(seed + 1);
      const before = randomModel(seed, options);
      const after = random.chance(0.3) ? edited(edited(before, random), random) : edited(before, random);
      const bound = random.chance(0.25) ? random.pick(BOUNDS) : undefined;
      const models = [before, after].map((text) => readModel(text).model);
      if (models.some((model) => !model || model.refusals.length > 0)) continue;
      const versions = models.map((model) => ({
        model,
        question: { where: bound && [parseConstraint(bound, model)] },
      }));
      const lists = versions.map(({ model, question }) =>
        rowsOf(model, synthesize(model, { ...question, limit: Infinity }).scenarios),
      );
      for (const [own, other] of [
        [0, 1],
        [1, 0],
      ]) {
        const seen = new Set(lists[other].map(({ steps }) => steps));
        const expected = lists[own].filter(({ steps }) => seen.size < seen.add(steps).size);
        differing += Number(expected.length > 0);
        const isNew = ({ steps }) =>
          !lists[other].some((old) =>
            old.steps.split(',').every((step) => !step || steps.split(',').includes(step)),
          );
        const way = newWayOf(versions[other], versions[own]);
        expect(
          way.steps?.toSorted().join(),
          `seed ${seed}, side ${own}, ${bound}\n${before}\n${after}`,
        ).toBeOneOf(expected.some(isNew) ? expected.filter(isNew).map(({ steps }) => steps) : [undefined]);
        // Small models would otherwise always be listed whole.
        for (const [smallModule, limit] of [
          [0, Infinity],
          [5, 2],
          [undefined, Infinity],
        ]) {
          const found = unmatchedScenarios(versions[own], versions[other], { limit, smallModule });
          const rows = rowsOf(models[own], found.scenarios);
          const context = `seed ${seed}, side ${own}, ${smallModule} nodes, ${bound}\n${before}\n${after}`;
          expect(expected, context).toEqual(expect.arrayContaining(rows));
          expect(
            rows.map(({ cost }) => cost),
            context,
          ).toEqual(expected.slice(0, limit).map(({ cost }) => cost));
          expect(found.more, context).toBe(expected.length > limit);
        }
      }
    }
    expect(differing).toBeGreaterThan(1);
  });
});
