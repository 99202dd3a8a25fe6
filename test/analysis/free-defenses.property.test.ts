// Plans with free defenses, against trying every set. No plan may hold a defense that it can do without.
import { expect, test } from 'vitest';
import { defend, RefusalError, risk, riskAdvice } from '../../server/src/analysis';
import { rational, toNumber } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import {
  askPlanForRequirements,
  askPlansByRisk,
  askVerification,
  outcomeOf,
} from '../../server/src/questions';
import { modelOf } from '../support/model';
import { Random, randomModel } from '../support/random-model';
import { seedsFor } from '../support/rounds';
import { randomDefenses, withLines } from './hardening';
import { namesIn, subsetsOf } from './samples';

const SHAPES = {
  trees: { gates: ['and', 'or', 'vot'], leaves: 5 },
  'static models': { gates: ['and', 'or', 'vot'], sharing: 0.3, dependencies: 1 },
  sequences: { gates: ['and', 'or', 'sand'], sharing: 0.2 },
  'models of all gates': { sharing: 0.2 },
};
const SCALES = `mission 5; rating skill low=0 fair=1 high=3;
  band easy from=0; band fine from=1; band hard from=3; impact bad easy=4 fine=2 hard=1;`;

/** Rated steps with chances, under five defenses of which most are free. */
function sample(seed, options) {
  const random = new Random(seed);
  const bare = randomModel(seed, options);
  const { nodes, top } = modelOf(bare);
  const leaves = namesIn(nodes.filter(({ kind }) => kind === 'leaf'));
  const values = () =>
    `${seed % 3 ? `time=${random.between(0, 3)} prob=0.${random.between(2, 9)}` : `lambda=0.${random.between(1, 5)}`}` +
    ` cost=${random.between(1, 30)} damage=${random.between(7, 20)} skill=${random.pick(['low', 'fair'])}`;
  const text = bare.replaceAll(/^(\w+)\b.*;$/gm, (line, name) => {
    if (leaves.includes(name)) return `${name} ${values()};`;
    return name === nodes[top].name ? line.replace(';', ' impact=bad;') : line;
  });
  const defenses = randomDefenses(random, text, 5, { chances: seed % 2 === 0 }).map(({ name, line }) => {
    const price = random.pick([0, 0, 0, 1, 2]);
    const raise = random.chance(0.3) ? ` hardens ${random.pick(leaves)} skill>=high` : '';
    const priced = line.replace(/price=\d+/, `price=${price}`).replace('+=-', '+=');
    return { name, price, line: priced.replace(';', `${raise};`) };
  });
  const goal = nodes[top].name;
  const claim = random.pick(['unreliability <= 0.137', 'unreliability <= 0.337', 'cost >= 35']);
  return { defenses, text: withLines(`${text}\n${SCALES}\nrequire R ${goal} ${claim};`, defenses) };
}

const number = (value) => (value === null || value === 'inf' ? Infinity : toNumber(value));
const byProbability = (where) => ({
  plans: (model, maxPrice) => riskAdvice(model, { where, maxPrice }).plans,
  harm: (model, deploy) => {
    const { method, probability } = risk(model, { where, deploy }).figure;
    return method === 'exact' ? probability : NaN;
  },
});
const byMeasure = (name, sign = -1) => ({
  plans: (model, maxPrice) => defend(model, { maxPrice, extraWork: 0 }, name).plans,
  harm: (model, deploy) => {
    const { baseline } = defend(model, { deploy, maxPrice: rational(0), extraWork: 0 }, name);
    return baseline === null ? -Infinity : sign * number(baseline);
  },
});

/** For each aim: its plans, and a figure under some defenses that they are to make low. */
const AIMS = {
  probability: byProbability([]),
  "probability, within the attacker's budget": byProbability([parseConstraint('total_cost <= 40')]),
  cost: byMeasure('cost'),
  time: byMeasure('time'),
  damage: byMeasure('damage', 1),
  potential: byMeasure('potential'),
  risk: {
    plans: (model, maxPrice) => askPlansByRisk(model, { maxPrice }).plans,
    harm: (model, deploy) =>
      [...askPlansByRisk(model, { deploy, maxPrice: rational(0) }).baseline.values()][0],
  },
  requirements: {
    plans: (model, maxPrice) => [askPlanForRequirements(model, { maxPrice }).plan ?? []].flat(),
    harm: (model, deploy) =>
      ({ holds: 0, fails: 1 })[outcomeOf(askVerification(model, { deploy }, { withMargins: false }))] ?? NaN,
  },
};

/** Gives the number of free defenses in the plans. */
function check({ plans, harm }, { text, defenses }) {
  const model = modelOf(text);
  const sets = subsetsOf(defenses).map((set) => ({
    names: namesIn(set),
    price: set.reduce((sum, { price }) => sum + price, 0),
    harm: harm(model, namesIn(set)),
  }));
  if (sets.some((set) => Number.isNaN(set.harm))) return 0;
  const setOf = (names) => sets.find((set) => set.names.join() === names.toSorted().join());
  const isWorse = (a, b) => a.harm > b.harm && a.harm - b.harm > 1e-13 * Math.min(Math.abs(a.harm), 1);
  let free = 0;
  for (const maxPrice of [undefined, rational(1)]) {
    for (const { deploy, price } of plans(model, maxPrice)) {
      const [own, about] = [setOf(deploy), `[${deploy}]\n${text}`];
      expect(toNumber(price), about).toBe(own.price);
      const better = sets.find((set) => set.price <= own.price && set.harm < own.harm - 1e-6);
      expect(better, about).toBeUndefined();
      const idle = deploy.filter((name) => !isWorse(setOf(deploy.filter((each) => each !== name)), own));
      expect(idle, about).toEqual([]);
      free += defenses.filter(({ name, price }) => price === 0 && deploy.includes(name)).length;
    }
  }
  return free;
}

test.each(Object.entries(AIMS))(
  'plans by %s are the best for their price, and need all that they hold',
  (_, aim) => {
    let free = 0;
    for (const options of Object.values(SHAPES)) {
      for (const seed of seedsFor(2, 7)) {
        try {
          free += check(aim, sample(seed, options));
        } catch (error) {
          if (!(error instanceof RefusalError)) throw error;
        }
      }
    }
    expect(free).toBeGreaterThan(0);
  },
);
