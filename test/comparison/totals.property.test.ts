// The trend of the best totals, against the whole lists of both models at sampled values of the parameters.
import { describe, expect, test } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { compareExtended, rational } from '../../server/src/geometry';
import { readModel } from '../../server/src/language';
import { assumptionsOf } from '../../server/src/model';
import { askComparison } from '../../server/src/questions';
import { edited } from '../support/edits';
import { Random, randomModel } from '../support/random-model';
import { seedsFor } from '../support/rounds';

const FAMILIES = {
  'open costs': { leaves: 6, gates: ['and', 'or', 'or', 'vot', 'sand'], sharing: 0.2, weightParameters: 2 },
  'open times': { leaves: 5, gates: ['and', 'or', 'or', 'sand'], sharing: 0.2, timingParameters: 2 },
  'a tree, whose small modules are compared first': {
    leaves: 9,
    gates: ['and', 'or', 'or', 'vot', 'sand'],
    gateWeights: 0.2,
    weightParameters: 2,
  },
  'both, with races': {
    leaves: 4,
    gates: ['or', 'or', 'pand', 'por', 'sand'],
    sure: 0.15,
    timingParameters: 1,
    weightParameters: 1,
  },
};

/** Above 0 where the attacker does better in the second model. */
function gainAt(models, set, measure) {
  const turn = measure === 'damage' ? -1 : 1;
  const [before, after] = models.map((model) =>
    synthesize(model, { set, all: true, limit: Infinity })
      .scenarios.map(({ best }) => best.get(measure) ?? rational(0))
      .sort((a, b) => turn * compareExtended(a, b))
      .at(0),
  );
  return before && after ? turn * compareExtended(before, after) : Number(!before) - Number(!after);
}

describe.each(Object.entries(FAMILIES))('%s', (_, options) => {
  test('a total is worse where it is said to be, and otherwise nowhere', () => {
    let witnessed = 0;
    for (const seed of seedsFor(25)) {
      const random = new Random(seed + 1);
      const before = randomModel(seed, options);
      const after = edited(before, random, random.pick(['cost', 'time', 'new leaf', 'removed input']));
      const models = [before, after].map((text) => readModel(text).model);
      const namesIn = (model) =>
        model.parameters.filter(({ role }) => role !== 'unused').map(({ name }) => name);
      if (models.some((model) => !model) || `${namesIn(models[0])}` !== `${namesIn(models[1])}`) continue;
      const sample = () =>
        new Map(
          namesIn(models[0]).map((name) => [name, rational(random.between(0, name[0] === 't' ? 9 : 120), 2)]),
        );
      const allows = (set) => models.every((model) => assumptionsOf(model).contains(set));
      const points = Array.from({ length: 6 }, sample).filter(allows);
      const { shifts } = askComparison(
        models.map((model) => ({ model, question: {} })),
        { limit: 1 },
      );
      for (const { measure, trend, at } of shifts.filter(({ aspect }) => aspect === 'total')) {
        const context = `seed ${seed}, ${measure}\n${before}\n${after}`;
        witnessed += Number(at !== undefined);
        if (at) expect(gainAt(models, at, measure), context).toBe(trend === 'worse' ? 1 : -1);
        for (const set of trend === 'same' || trend === 'better' ? points : [])
          expect(trend === 'same' ? [0] : [0, -1], context).toContain(gainAt(models, set, measure) + 0);
      }
    }
    expect(witnessed).toBeGreaterThan(0);
  });
});
