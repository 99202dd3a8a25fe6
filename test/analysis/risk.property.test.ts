// The searches over attempts, defenses and scenarios, against trying each one on the whole model.
import { describe, expect, test } from 'vitest';
import { risk, riskAdvice, riskFront, synthesize } from '../../server/src/analysis';
import { rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { modelOf } from '../support/model';
import { EVERY_GATE, Random, randomModel, type RandomModelOptions } from '../support/random-model';
import { near } from '../support/risk-cases';
import { RISK_CLIFFS, riskCliff } from '../support/risk-cliffs';
import { seedsFor } from '../support/rounds';
import { stoppingAfter } from '../support/stopping';
import { subsetsOf } from './samples';

const SEEDS = seedsFor(12);

const KINDS: Record<string, RandomModelOptions & { laws?: string[] }> = {
  'Boolean trees': { gates: ['and', 'or', 'vot'], leaves: 6, width: 4, treeFdep: 0.1 },
  'shared Boolean gates': { gates: ['and', 'or', 'vot'], leaves: 6, sharing: 0.7 },
  'trees with SAND': { gates: ['and', 'or', 'vot', 'sand', 'sand'], leaves: 6, impossible: 0.1 },
  'shared SAND': { gates: ['and', 'or', 'or', 'vot', 'sand'], leaves: 6, sharing: 0.4 },
  'trees with random times': {
    gates: ['and', 'or', 'sand', 'sand'],
    leaves: 5,
    laws: ['lambda=0.3', 'lambda=2', 'shape=0.5 rate=2', 'shape=3 rate=2', '', ''],
  },
  'shared SAND and SOR': { gates: ['and', 'or', 'sand', 'sor'], leaves: 5, sharing: 0.4 },
  'monotone gates and FDEP': { gates: ['and', 'or', 'sand'], sharing: 0.2, dependencies: 1, unbounded: 0.5 },
  'Boolean gates and two FDEPs': { gates: ['and', 'or', 'vot'], leaves: 5, sharing: 0.3, dependencies: 2 },
  'trees with spares': { gates: ['and', 'or', 'spare'], leaves: 5 },
  'contested spares': { gates: ['and', 'or'], leaves: 3, contests: 0.7, mutexes: 0.3 },
  'every gate': { ...EVERY_GATE, leaves: 3 },
};

/** A random model in which each leaf has a chance and one duration, with a mission time that may run out. */
function sample(seed, options) {
  const random = new Random(seed);
  const text = randomModel(seed, { ...options, defenses: 3 })
    .split('\n')
    .map((line) => (/time=/.test(line) ? line.replace(';', ` prob=0.${random.between(1, 9)};`) : line))
    .map((line) => line.replace(/mintime=(\d+)( maxtime=\d+)?/, 'time=$1'))
    .map((line) =>
      options.laws && /time=/.test(line) ? line.replace(';', ` ${random.pick(options.laws)};`) : line,
    )
    .join('\n');
  const model = modelOf(`${text}\nmission ${random.pick(['inf', '3', '5', '100'])};`);
  try {
    risk(model);
    return model;
  } catch (error) {
    if (!/spare modules .* overlap/.test(error.message)) throw error;
    return sample(seed + 1_000_000, options);
  }
}

const total = (items, amount) => items.reduce((sum, item) => sum + Number(String(amount(item))), 0);

/** Each attempt as a cost and a probability. */
function everyAttempt(model, deploy = []) {
  const costOf = (node) => node.weights.get('cost')?.constant ?? 0;
  const paid = model.nodes.filter((node) => node.kind === 'leaf' && total([node], costOf) > 0);
  return subsetsOf(paid).map((steps) => {
    const nodes = model.nodes.map((node) =>
      paid.includes(node) && !steps.includes(node) ? { ...node, onlyForced: true } : node,
    );
    return [total(steps, costOf), risk({ ...model, nodes }, { deploy }).figure.probability];
  });
}

/** The pairs whose value, times `sign`, beats that of all cheaper ones. */
function frontOf(pairs, sign) {
  const front = [];
  for (const [price, value] of pairs.toSorted((a, b) => a[0] - b[0] || sign * (b[1] - a[1])))
    if (front.length === 0 || sign * (value - front.at(-1)[1]) > 1e-9 * front.at(-1)[1])
      front.push([price, value]);
  return front;
}

/** Each set of defenses as a price and the probability that it leaves, against an attacker who may have a budget. */
function everyPlan(model, budget?) {
  return subsetsOf(model.defenses).map((set) => [
    total(set, ({ price }) => price),
    leftBy(
      model,
      set.map(({ name }) => name),
      budget,
    ),
  ]);
}

function leftBy(model, deploy, budget?) {
  return budget === undefined
    ? risk(model, { deploy }).figure.probability
    : Math.max(...everyAttempt(model, deploy).map(([cost, value]) => (cost <= budget ? value : 0)));
}

const within = (budget) => ({ where: budget && [parseConstraint(`total_cost <= ${budget}`)] });

const matching = (pairs) => pairs.map(([price, value]) => [String(price), near(value)]);

describe.each(Object.entries(KINDS))('on %s', (_, options) => {
  test.each(SEEDS)('the front has the best attempt for each cost, seed %i', (seed) => {
    const model = sample(seed, options);
    const expected = frontOf(everyAttempt(model), 1).filter(([, probability]) => probability > 0);
    const { points } = riskFront(model);
    expect(points.map(({ cost, probability }) => [String(cost), probability])).toEqual(matching(expected));
    for (const { cost, probability } of points) {
      const { figure, attempt } = risk(model, { where: [parseConstraint(`total_cost <= ${cost}`)] });
      expect([figure.probability, attempt.cost]).toEqual([near(probability), cost]);
    }
  });

  test.each(SEEDS)('the plans have the best defenses for each price, seed %i', (seed) => {
    const model = sample(seed, options);
    const budget = seed % 3 === 0 ? 8 : undefined;
    const { plans } = riskAdvice(model, within(budget));
    expect(plans.map(({ price, probability }) => [String(price), probability])).toEqual(
      matching(frontOf(everyPlan(model, budget), -1)),
    );
    expect(plans.at(-1).probability).toEqual(near(leftBy(model, plans.at(-1).deploy, budget)));
  });

  test.each(SEEDS)('each leaf is as important as leaving it out shows, seed %i', (seed) => {
    const model = sample(seed, options);
    const { importance } = risk(model, { importance: true });
    expect(importance).toHaveLength(model.nodes.filter(({ kind }) => kind === 'leaf').length);
    for (const { leaf, without } of importance) {
      const nodes = model.nodes.with(leaf, { ...model.nodes[leaf], onlyForced: true });
      expect(without.probability).toEqual(near(risk({ ...model, nodes }).figure.probability));
    }
  });

  test.skipIf(options.laws).each(SEEDS)('the likeliest scenarios come first, seed %i', (seed) => {
    let model = sample(seed, options);
    for (let other = seed; model.refusals.length > 0;) model = sample((other += 1000), options);
    const time = rational(3);
    const chanceOf = (id) =>
      model.nodes[id].minTime.constant.gt(time) ? 0 : Number(String(model.nodes[id].chances.prob));
    const products = synthesize(model, { limit: Infinity }).scenarios.map(({ steps }) =>
      steps.reduce((product, id) => product * chanceOf(id), 1),
    );
    const { scenarios } = synthesize(model, { sort: 'probability', time, limit: 4 });
    const expected = products.sort((a, b) => b - a).slice(0, 4);
    expect(scenarios.map(({ probability }) => probability)).toEqual(expected.map((value) => near(value)));
  });
});

describe('on the families that were too hard', () => {
  const sizes = {
    'overlapping-controls': 5,
    'ring-plans': 2,
    'random-stages-front': 3,
    'timed-ring-front': 4,
  };
  const families = Object.keys(RISK_CLIFFS).filter((name) => RISK_CLIFFS[name].command !== 'risk');

  test.each(families.flatMap((name) => SEEDS.slice(0, SEEDS.length / 6).map((seed) => [name, seed])))(
    '%s has the rows that trying every set gives, seed %i',
    (name, seed) => {
      const { text, command, budget } = riskCliff(name, sizes[name] ?? 6, seed);
      const model = modelOf(text);
      const rows =
        command === 'pareto'
          ? riskFront(model).points.map(({ cost, probability }) => [String(cost), probability])
          : riskAdvice(model, within(budget)).plans.map(({ price, probability }) => [
              String(price),
              probability,
            ]);
      const expected =
        command === 'pareto'
          ? frontOf(everyAttempt(model), 1).filter(([, probability]) => probability > 0)
          : frontOf(everyPlan(model, budget), -1);
      expect(rows).toEqual(matching(expected));
    },
  );

  test.each(SEEDS.slice(0, SEEDS.length / 6))(
    'defenses that overlap on gates too give the best plans, seed %i',
    (seed) => {
      const random = new Random(seed);
      const sides = ['L', 'R'].map((side) => ({ side, leaves: [0, 1, 2, 3].map((i) => side + i) }));
      const model = modelOf(`toplevel T; T ${random.pick(['or', 'and'])} L R;
      ${sides.map(({ side, leaves }) => `${side} 2of3 ${side}G ${leaves.slice(2).join(' ')}; ${side}G or ${leaves.slice(0, 2).join(' ')};`).join(' ')}
      ${sides.flatMap(({ leaves }) => leaves.map((leaf) => `${leaf} prob=${random.between(1, 10) / 10};`)).join(' ')}
      ${[...'abcdefghij'].map((name) => `defense ${name} price=${random.between(0, 30)} blocks ${sides.map(({ side, leaves }) => random.pick([...leaves, `${side}G`])).join(' ')};`).join(' ')}`);
      const { plans } = riskAdvice(model);
      expect(plans.map(({ price, probability }) => [String(price), probability])).toEqual(
        matching(frontOf(everyPlan(model), -1)),
      );
    },
  );

  /** Limits that end a search once it is well under way. */
  const stopping = () => ({ limits: stoppingAfter(4000, 'memory') });

  test('a stopped search for plans lists true ones, and says that it is partial', () => {
    const model = modelOf(riskCliff('overlapping-controls', 50).text);
    const { plans, ...answer } = riskAdvice(model, stopping());
    expect(answer).toMatchObject({ complete: false, stopped: 'memory', isPartialList: true });
    expect(plans.length).toBeGreaterThan(3);
    for (const { deploy, probability } of plans) expect(probability).toEqual(near(leftBy(model, deploy)));
  });

  test('a stopped search within a module still gives true points of the top', () => {
    const steps = Array.from({ length: 30 }, (_, i) => `s${i}`);
    const model =
      modelOf(`mission 1; toplevel T; T or S x; x prob=0.1 cost=5; S sand V f; f lambda=1; V 2of30 ${steps.join(' ')};
      ${steps.map((step, i) => `${step} lambda=0.${i + 11} cost=${i + 11};`).join(' ')}`);
    const { points, ...answer } = riskFront(model, stopping());
    expect(answer).toMatchObject({ complete: false, isPartialList: true });
    expect(points.length).toBeGreaterThan(1);
    for (const { steps: bought, probability } of points) {
      const nodes = model.nodes.map((node, id) =>
        node.weights.has('cost') && !bought.includes(id) ? { ...node, onlyForced: true } : node,
      );
      expect(probability).toEqual(near(risk({ ...model, nodes }).figure.probability));
    }
  });
});
