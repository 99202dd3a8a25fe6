// Probabilities with defenses of every kind, against the model with their values written in.
import { describe, expect, test } from 'vitest';
import { risk, riskAdvice } from '../../server/src/analysis';
import { rational, toNumber } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { modelOf } from '../support/model';
import { EVERY_GATE, Random, randomModel } from '../support/random-model';
import { idsOf, randomDefenses, withLines, writtenIn } from './hardening';
import { blocking } from './listing';
import { forSeeds, namesIn, subsetsOf } from './samples';

const monotone = ['and', 'or', 'vot', 'sand'];
const SHAPES = {
  'static models': { gates: ['and', 'or', 'vot'], sharing: 0.3, dependencies: 1 },
  sequences: { gates: monotone, sharing: 0.3 },
  'models of all gates': { sharing: 0.2 },
  'models with dependencies': { gates: [...monotone, 'pand', 'sor'], sharing: 0.2, dependencies: 1 },
  'models with spares': { gates: ['and', 'or', 'spare'], contests: 0.5 },
  'models of every gate, dependency and constraint': {
    ...EVERY_GATE,
    leaves: 3,
    mutexes: 0.2,
    sequences: 0.2,
  },
};
const time = rational(5);

/** Overlapping spares have no probability, and nor has a coin below a MUTEX or a SEQ. */
function unlessRefused(answer) {
  try {
    return answer();
  } catch (error) {
    if (/overlap|restrains/.test(error.message)) return undefined;
    throw error;
  }
}

/** Its leaves get rates, or chances with fixed times. Only `paid` ones leave the attacker a choice. */
function sample(seed, options, { isTimed = false, paid = false } = {}) {
  const random = new Random(seed);
  const bare = randomModel(seed, options);
  const leaves = new Set(modelOf(bare).nodes.flatMap(({ kind, name }) => (kind === 'leaf' ? name : [])));
  const values = () =>
    (isTimed
      ? `time=${random.between(0, 3)} prob=0.${random.between(2, 9)}`
      : `lambda=0.${random.between(1, 5)}`) +
    (paid && random.chance(0.7) ? ` cost=${random.between(1, 30)}` : '');
  const text = bare.replaceAll(/^(\w+)\b.*;$/gm, (line, name) =>
    leaves.has(name) ? `${name} ${values()};` : line,
  );
  return { text, random };
}

describe.each(Object.entries(SHAPES))('on random %s', (_, options) => {
  test('deployed defenses give the probability of the model with their values written in, over all coins', () => {
    let compared = 0;
    forSeeds(8, (seed) => {
      const { text, random } = sample(seed, options, { isTimed: seed % 3 === 0 });
      const defenses = randomDefenses(random, text, 3, { chances: true });
      const model = modelOf(writtenIn(text, defenses));
      const coins = defenses.filter(({ chance }) => chance);
      const sure = defenses.filter(({ chance }) => !chance);
      const whole = withLines(text, defenses);
      const found = unlessRefused(() => risk(modelOf(whole), { time, deploy: namesIn(defenses) }).figure);
      if (!found || !unlessRefused(() => risk(model, { time }))) return;
      const outcomes = subsetsOf(coins).map((working) => ({
        weight: coins.reduce(
          (all, coin) => all * (working.includes(coin) ? coin.chance : 1 - coin.chance),
          1,
        ),
        figure: risk(
          blocking(
            model,
            idsOf(
              model,
              [...sure, ...working].flatMap(({ blocks }) => blocks),
            ),
          ),
          { time },
        ).figure,
      }));
      if (outcomes.some(({ figure }) => figure.method !== 'exact')) return;
      const expected = outcomes.reduce((sum, { weight, figure }) => sum + weight * figure.probability, 0);
      expect([found.method, found.probability], whole).toEqual(['exact', expect.closeTo(expected, 5)]);
      compared++;
    });
    expect(compared).toBeGreaterThan(1);
  });

  test('the plans by probability are those of trying every set', () =>
    forSeeds(3, (seed) => {
      const paid = seed % 3 > 0;
      const { text, random } = sample(seed, options, { isTimed: paid, paid });
      const all = randomDefenses(random, text, 4, { chances: true }).filter(
        ({ line }) => !line.includes('+=-'),
      );
      const whole = withLines(text, all);
      const model = modelOf(whole);
      const where = seed % 3 === 2 ? [parseConstraint('total_cost <= 40')] : [];
      const inPlace = namesIn(all.slice(0, random.between(0, 1)));
      const sets = unlessRefused(() =>
        subsetsOf(all.slice(inPlace.length)).map((set) => ({
          price: set.reduce((sum, { price }) => sum + price, 0),
          ...risk(model, { time, where, deploy: [...inPlace, ...namesIn(set)] }).figure,
        })),
      );
      if (!sets || sets.some(({ method }) => method !== 'exact')) return;
      const { plans } = riskAdvice(model, { time, where, deploy: inPlace });
      const bestWithin = (options, limit) =>
        Math.min(...options.filter(({ price }) => price <= limit).map(({ probability }) => probability));
      const found = plans.map((plan) => ({ ...plan, price: toNumber(plan.price) }));
      for (const { price } of sets)
        expect(bestWithin(found, price), `for ${price}, with [${inPlace}] ${where}\n${whole}`).toBeCloseTo(
          bestWithin(sets, price),
          5,
        );
    }));
});
