// Laws that tie the questions about probability together, on seeded random models.
import { describe, expect, test } from 'vitest';
import { risk, riskFront, synthesize } from '../../server/src/analysis';
import { lawOf } from '../../server/src/analysis/risk/laws';
import { Polyhedron, rational, toNumber } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { assumptionsOf, Budget } from '../../server/src/model';
import { Chances } from '../../server/src/probability';
import { modelOf } from '../support/model';
import { EVERY_GATE, Random, randomModel, type RandomModelOptions } from '../support/random-model';
import { seedsFor } from '../support/rounds';

const SEEDS = seedsFor(6);
const SLACK = 1 + 1e-6;
/** Small, so that the searches that fall short are tested too. */
const extraWork = 30_000;

const KINDS: Record<string, RandomModelOptions> = {
  trees: {
    gates: ['and', 'or', 'pand', 'por', 'xor', 'sand', 'sor', 'spare'],
    unbounded: 0.3,
    gateWeights: 0.2,
  },
  'tied parameters': {
    gates: ['and', 'or', 'sand', 'pand', 'por'],
    leaves: 3,
    timingParameters: 1,
    weightParameters: 1,
  },
  'dependents with open times': {
    gates: ['and', 'por', 'xor', 'sor'],
    leaves: 2,
    dependencies: 1,
    timingParameters: 1,
  },
  'shared gates': { gates: ['and', 'or', 'pand', 'por', 'xor', 'sand', 'sor'], sharing: 0.5 },
  'every gate': { ...EVERY_GATE, leaves: 3, unbounded: 0.2 },
  'leaves that cannot fail': { gates: ['and', 'or', 'por', 'por', 'xor', 'sor'], sharing: 0.2, sure: 0.3 },
};

/** The text of a random model that has probabilities. Each parameter pulls both ways. */
function sample(seed, options, lawFor = (random) => `prob=0.${random.between(1, 9)}`) {
  const random = new Random(seed);
  const turned = (line) => (random.chance(0.5) ? line.replace(/\b(time|cost)=([tc]0)/g, '$1=4-$2') : line);
  const lines = randomModel(seed, options)
    .split('\n')
    .map((line) => (/fails=/.test(line) ? line.replace(/ cost=\S+/, '') : line))
    .map((line) =>
      /time=/.test(line) && !/fails=/.test(line) ? turned(line).replace(';', ` ${lawFor(random)};`) : line,
    )
    .map((line) => (/lambda/.test(line) ? line.replace(/ (min|max)?time=\S+/g, '') : line))
    .map((line) => line.replace(/^(param \w+);/, '$1 in [0, 4];'));
  const text = `${lines.join('\n')}\nmission ${random.pick(['inf', '2', '4', '100'])};`;
  if (/\br\b/.test(text)) return `param r in [0, 1];\n${text}`;
  return Chances.of(modelOf(text), () => ({ law: { kind: 'fixed', time: rational(1) } }), new Budget())
    .refusals.length > 0
    ? sample(seed + 1_000_000, options, lawFor)
    : text;
}

const costOf = (node, values) => toNumber(node.weights.get('cost')?.at(values) ?? rational(0));
const isStep = (node) =>
  node.weights.has('cost') && (node.kind === 'leaf' || !node.weights.get('cost').isZero);

/** The figure of one choice, without any of the search. */
function figureUnder(model, { skipped, durations, values }) {
  const law = (id) => ({
    ...lawOf(model.nodes[id], values, Polyhedron.universe.and(pinned(values))),
    ...(durations.has(id) && { law: { kind: 'fixed', time: durations.get(id) } }),
    ...(skipped.includes(id) && { onlyForced: true }),
  });
  const blocked = skipped.filter((id) => model.nodes[id].kind === 'gate');
  const time = model.mission === 'inf' ? Infinity : model.mission;
  return Chances.of(model, law, new Budget()).with({ blocked }).at([time])[0];
}

const pinned = (values) =>
  [...values].map(([name, value]) => parseConstraint(`${name} = ${value.toFraction()}`));

function randomChoice(model, random) {
  const quarters = (low, high) => rational(random.between(4 * low, 4 * high), 4);
  let values;
  do values = new Map(model.parameters.map(({ name }) => [name, quarters(0, 4)]));
  while (!assumptionsOf(model).contains(values));
  const ids = [...model.nodes.keys()];
  const durations = ids.flatMap((id) => {
    const { kind, minTime, maxTime } = model.nodes[id];
    if (kind !== 'leaf') return [];
    const low = toNumber(minTime.at(values));
    return [[id, quarters(low, Math.max(low, maxTime ? toNumber(maxTime.at(values)) : low + 5))]];
  });
  const skipped = ids.filter((id) => isStep(model.nodes[id]) && random.chance(0.2));
  const paid = model.nodes.filter((node, id) => isStep(node) && !skipped.includes(id));
  const cost = paid.reduce((sum, node) => sum + costOf(node, values), 0);
  return { skipped, durations: new Map(durations), values, cost };
}

describe.each(Object.entries(KINDS))('on %s', (_, options) => {
  test.each(SEEDS)(
    'no choice beats the open question, and the one that is named reaches it, seed %i',
    (seed) => {
      const text = sample(seed, options);
      const [model, random] = [modelOf(text), new Random(seed)];
      const { figure, choice } = risk(model, { extraWork });
      const { points } = riskFront(model, { extraWork });
      for (let round = 0; round < 60; round++) {
        const tried = randomChoice(model, random);
        const [low, high] = figureUnder(model, tried).range;
        const affordable = points.findLast(({ cost }) => toNumber(cost) <= tried.cost + 1e-5);
        expect(high, text).toBeLessThanOrEqual(figure.range[1] * SLACK);
        expect(high, text).toBeLessThanOrEqual((affordable?.probability ?? 0) * SLACK);
        if (figure.method !== 'bounds') expect(low, text).toBeLessThanOrEqual(figure.range[0] * SLACK);
      }
      const fixed = assumptionsOf(model).and(pinned(choice?.values ?? new Map()));
      const named = figureUnder(model, {
        skipped: [],
        durations: new Map(),
        ...choice,
        values: fixed.point(),
      });
      const end = figure.method === 'order' ? 1 : 0;
      expect(named.range[figure.method === 'bounds' ? 1 : end] * SLACK, text).toBeGreaterThanOrEqual(
        figure.range[end],
      );
    },
  );

  test.each(SEEDS)('no budget or parameter value beats the open question, seed %i', (seed) => {
    const text = sample(seed, options);
    const [model, random] = [modelOf(text), new Random(seed)];
    const open = risk(model, { extraWork }).figure;
    const limit = random.between(0, 100);
    const { figure, attempt } = risk(model, {
      extraWork,
      where: [parseConstraint(`total_cost <= ${limit}`)],
    });
    const set = risk(model, { extraWork, set: randomChoice(model, random).values }).figure;
    const ample = risk(model, { extraWork, where: [parseConstraint('total_cost <= 10000')] }).figure;
    expect(toNumber(attempt.cost), text).toBeLessThanOrEqual(limit);
    for (const { range } of [figure, set, ample])
      expect(range[0], text).toBeLessThanOrEqual(open.range[1] * SLACK);
    expect(open.range[0], text).toBeLessThanOrEqual(ample.range[1] * SLACK);
  });

  test.each(SEEDS)('one more input to a top OR never lowers the probability, seed %i', (seed) => {
    const text = sample(seed, options);
    const under = (inputs) =>
      `${text.replace(/^toplevel (\w+);/m, `toplevel top; top or $1 ${inputs};`)} extra mintime=1 cost=3 prob=0.01;`;
    const [before, after] = ['', 'extra'].map((inputs) => risk(modelOf(under(inputs)), { extraWork }).figure);
    expect(before.range[0], text).toBeLessThanOrEqual(after.range[1] * SLACK);
  });

  test.each(SEEDS)('a probability above 0 has a scenario, seed %i', (seed) => {
    const text = sample(seed, options);
    const model = modelOf(text);
    const { range, method } = risk(model, { extraWork }).figure;
    const where =
      model.mission === 'inf' ? [] : [parseConstraint(`total_time <= ${model.mission.toFraction()}`)];
    const hasScenario = synthesize(model, { where, limit: 1 }).scenarios.length > 0;
    expect(hasScenario || range[method === 'bounds' ? 0 : 1] === 0, text).toBe(true);
  });
});

test.each(SEEDS)('no value of a rate or a chance beats the highest of its sweep, seed %i', (seed) => {
  const laws = [
    'lambda=r',
    'lambda=2-r',
    'lambda=1/(1+9*r)',
    'lambda=r*r phases=2',
    'lambda=1 prob=r',
    'lambda=0.5',
  ];
  const options = {
    gates: ['and', 'or', 'pand', 'por', 'sand', 'sor'],
    leaves: 3,
    sharing: 0.3,
    mutexes: 0.2,
  } as const;
  let first = true;
  const text = sample(seed, options, (random) => (first ? ((first = false), laws[0]) : random.pick(laws)));
  const model = modelOf(text.replace(/ cost=\d+/g, '').replace('mission inf', 'mission 9'));
  const { figure, choice } = risk(model, { sweep: 'r', extraWork: 100_000 });
  const at = (value) => risk(model, { set: new Map([['r', value]]) }).figure.probability;
  for (let step = 1; step < 30; step++)
    expect(at(rational(step ** 3, 30 ** 3)), text).toBeLessThanOrEqual(figure.range[1] * SLACK);
  expect(at(choice.values.get('r')) * SLACK, text).toBeGreaterThanOrEqual(figure.range[0]);
});
