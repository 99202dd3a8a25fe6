// Verdicts against the simulator at sampled values, and plans against trying every set of defenses.
import { describe, expect, it } from 'vitest';
import { rational, toNumber } from '../../server/src/geometry';
import { assumptionsOf, isFault, isMixed, rootedAt } from '../../server/src/model';
import { askPlanForRequirements, askVerification, outcomeOf } from '../../server/src/questions';
import { modelOf } from '../support/model';
import { EVERY_GATE, Random, randomModel } from '../support/random-model';
import { seedsFor } from '../support/rounds';
import { simulate } from '../support/simulator';
import { randomDefenses, withLines } from './hardening';

const OPEN = { timingParameters: 2, weightParameters: 2, gateWeights: 0.2 };
const FAMILIES = {
  trees: { ...OPEN, gates: ['and', 'or', 'or', 'vot', 'pand', 'por', 'xor', 'sand', 'sor'], unbounded: 0.1 },
  'shared nodes': { ...OPEN, sharing: 0.4, gates: ['and', 'or', 'or', 'sand', 'vot', 'pand'] },
  'weights of either sign': {
    ...OPEN,
    leaves: 5,
    timingParameters: 0,
    isSigned: true,
    gates: ['and', 'or', 'or'],
  },
  responders: { ...OPEN, leaves: 3, sure: 0.4, sharing: 0.2, gates: ['por', 'por', 'or', 'sand', 'pand'] },
  'every gate': { ...EVERY_GATE, ...OPEN, leaves: 3 },
  faults: { ...OPEN, sharing: 0.6, gates: ['and', 'or', 'or', 'sand', 'pand'], faults: 0.45 },
};
const COMPARE = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};
const SCALES =
  'rating skill low=0 high=3; rating tools few=0 some=2;\nband easy from=0; band hard from=3; band worst from=5; impact bad easy=4 hard=2 worst=1;';
const riskAt = (potential) => (potential < 3 ? 4 : potential < 5 ? 2 : 1);

/** The model with rated steps, faults, a goal and an attacker, and with requirements of every kind that scenarios decide. */
function specified(seed, options, count) {
  const random = new Random(seed + 77);
  const top = modelOf(randomModel(seed, options)).top;
  const lines = randomModel(seed, options)
    .split('\n')
    .map((line) => {
      if (options.isSigned && line === 'param c1;') return 'param c1 in [-inf, inf];';
      if (!/ (min)?time=/.test(line) || line.includes('inf')) return line;
      if (random.chance(options.faults)) return line.replace(/ cost=[^ ;]+/, ' prob=0.5');
      return line.replace(';', ` skill=${random.between(0, 3)} tools=${random.between(0, 2)};`);
    });
  const { nodes } = modelOf([...lines, SCALES].join('\n'));
  const goal = nodes[top].name;
  const names = nodes.filter(({ kind }) => kind === 'gate').map(({ name }) => name);
  const operator = () => random.pick(Object.keys(COMPARE));
  const claims = [
    () => `cost ${operator()} ${random.between(0, 70)}`,
    () => `cost ${random.pick(['>', '>='])} ${random.between(0, 70)}`,
    () => `time ${operator()} ${random.between(1, 5)}`,
    () => `time ${operator()} ${random.between(1, 5)}`,
    () => `damage ${operator()} ${random.between(0, 40)}`,
    () => `${random.pick(['skill', 'potential'])} ${random.pick(['>', '>='])} ${random.between(1, 4)}`,
    () => 'impossible',
  ];
  const requirements = Array.from({ length: count }, (_, at) => {
    const isOnRisk = random.chance(0.1);
    const node = isOnRisk || random.chance(0.6) ? goal : random.pick([goal, ...names]);
    const claim = isOnRisk
      ? `risk ${random.pick(['<', '<='])} ${random.between(1, 4)}`
      : random.pick(claims)();
    return `require R${at} ${node} ${claim}${random.chance(0.3) ? ' attacker=X' : ''};`;
  });
  const attacker = { cost: random.between(20, 90), time: random.between(1, 5) };
  const text = [
    ...lines.map((line) => (line.startsWith(`${goal} `) ? line.replace(';', ' impact=bad;') : line)),
    SCALES,
    `attacker X cost<${attacker.cost} time<=${attacker.time};`,
    ...requirements,
  ].join('\n');
  return { text, attacker, random };
}

/** Whether some run breaks the requirement at these values, by the definitions. */
function isBroken(model, { claim, attacker: name }, attacker, values, runs) {
  const highest = (steps, rating) =>
    Math.max(0, ...steps.map((step) => toNumber(model.nodes[step].ratings?.get(rating) ?? rational(0))));
  const breaching = runs.filter(({ steps, totals, time }) => {
    const potential = highest(steps, 'skill') + highest(steps, 'tools');
    const of = (weight) => (totals.has(weight) ? toNumber(totals.get(weight).at(values)) : 0);
    const all = { time, cost: of('cost'), damage: of('damage'), skill: highest(steps, 'skill'), potential };
    if (name && !(all.cost < attacker.cost && time <= attacker.time)) return false;
    if (claim.kind === 'impossible') return true;
    const value = claim.kind === 'risk' ? riskAt(potential) : all[claim.measure];
    return !COMPARE[claim.operator](value, toNumber(claim.limit));
  });
  if (claim.kind === 'impossible' || !isMixed(model)) return breaching.length > 0;
  const isAccident = ({ steps }) => steps.every((step) => isFault(model.nodes[step]));
  const accidents = claim.kind === 'total' && claim.operator[0] === '<' ? [] : breaching.filter(isAccident);
  return breaching.some(
    (run) =>
      !isAccident(run) && !accidents.some(({ steps }) => steps.every((step) => run.steps.includes(step))),
  );
}

function runsOf(model, values) {
  const { horizon } = simulate(model, { values, horizon: undefined });
  const { scenarios } = simulate(model, { values, horizon: Math.max(horizon, 6) });
  return scenarios.flatMap(({ steps, totals, times }) => times.map((time) => ({ steps, totals, time })));
}

/** Whole times, and weights that lie on the edges of the answer's regions as often as not. */
function pointsFor(random, model, judgements) {
  const edges = judgements
    .flatMap(({ failsWhen = [] }) => failsWhen.flatMap(({ constraints }) => constraints))
    .filter(({ variables }) => variables.length === 1 && variables[0][0] === 'c')
    .map((bound) => bound.limitOf(bound.variables[0]).constant);
  const weight = () =>
    edges.length > 0 && random.chance(0.5) ? random.pick(edges) : rational(random.between(-30, 120), 2n);
  return Array.from({ length: 5 }, () => [random.between(0, 3), random.between(0, 3)]).map((times) =>
    Array.from(
      { length: 6 },
      () =>
        new Map([...times.map((time, at) => [`t${at}`, rational(time)]), ['c0', weight()], ['c1', weight()]]),
    ),
  );
}

const contains = (union, point) => union.some((piece) => piece.contains(point));

describe.each(Object.entries(FAMILIES))('requirements on %s', (_, options) => {
  it('have the verdicts and the regions that the simulator finds', () => {
    const seen = new Set();
    for (const seed of seedsFor(12)) {
      const { text, attacker, random } = specified(seed, options, 6);
      const written = modelOf(text);
      const { judgements } = askVerification(written, {});
      for (const points of pointsFor(random, written, judgements)) {
        const simulated = new Map();
        for (const { requirement, verdict, failsWhen, holdsWhen } of judgements) {
          const model = rootedAt(written, requirement.node);
          if (model.refusals.length > 0) expect(verdict).toBe('unknown');
          if (model.refusals.length > 0) continue;
          const allowed = points.filter((point) => assumptionsOf(model).contains(point));
          if (allowed.length === 0) continue;
          if (!simulated.has(model.top)) simulated.set(model.top, runsOf(model, points[0]));
          seen.add(verdict);
          for (const point of allowed) {
            const about = `${requirement.name} at ${[...point].join(' ')}, seed ${seed}\n${text}`;
            const broken = isBroken(model, requirement, attacker, point, simulated.get(model.top));
            if (verdict !== 'depends') expect(verdict, about).toBe(broken ? 'fails' : 'holds');
            else
              expect([contains(failsWhen, point), contains(holdsWhen, point)], about).toEqual([
                broken,
                !broken,
              ]);
          }
        }
      }
      // Neither side of a `depends` is empty.
      for (const { requirement, failsWhen, holdsWhen } of judgements.filter((each) => each.failsWhen)) {
        const assumptions = assumptionsOf(rootedAt(written, requirement.node));
        for (const union of [failsWhen, holdsWhen])
          expect(
            union.some((piece) => !piece.and(assumptions).isEmpty()),
            text,
          ).toBe(true);
      }
    }
    expect([...seen].sort()).toEqual(['depends', 'fails', 'holds']);
  });

  it('keep their verdicts just as far as their margins say', () => {
    let ends = 0;
    for (const seed of seedsFor(6, 500)) {
      const text = specified(seed, options, 5)
        .text.replace(/param (t\d);/g, 'param $1 = 2 in [0, 4];')
        .replace('param c0;', 'param c0 = 20 in [0, 60];')
        .replace('c1 in [-inf, inf]', 'c1 = 5 in [-50, 50]');
      const model = modelOf(text);
      const verdictsAt = (name, value) => {
        try {
          return askVerification(model, { set: new Map([[name, value]]) }, { withMargins: false }).judgements;
        } catch {
          return undefined;
        }
      };
      for (const [at, { verdict, margins }] of askVerification(model, {}).judgements.entries())
        for (const { parameter, from, to, includesFrom, includesTo, endsBelow, endsAbove } of margins) {
          const hair = rational(1n, 1000n);
          const inside = [
            includesFrom ? from : from.add(hair),
            includesTo ? to : to.sub(hair),
            from.add(to).div(2),
          ];
          const outside = [
            ...(endsBelow ? [includesFrom ? from.sub(hair) : from] : []),
            ...(endsAbove ? [includesTo ? to.add(hair) : to] : []),
          ];
          ends += outside.length;
          for (const value of [...inside, ...outside]) {
            const found = verdictsAt(parameter, value)?.[at].verdict;
            const about = `R${at} at ${parameter} = ${value}, seed ${seed}\n${text}`;
            if (found) expect(found === verdict, about).toBe(inside.includes(value));
          }
        }
    }
    expect(ends).toBeGreaterThan(0);
  });
});

/** Holds the plan to the lowest price of any set under which `verify` passes. Says whether one had to be bought. */
function checkPlan(text, defenses) {
  const model = modelOf(withLines(text, defenses));
  const sets = defenses.reduce((all, each) => all.flatMap((set) => [set, [...set, each]]), [[]]);
  const passes = (deploy) =>
    outcomeOf(askVerification(model, { deploy }, { withMargins: false })) === 'holds';
  const prices = sets
    .filter((set) => passes(set.map(({ name }) => name)))
    .map((set) => set.reduce((sum, { price }) => sum + price, 0));
  const { plan, stopped } = askPlanForRequirements(model, {});
  expect(stopped).toBeUndefined();
  expect(plan ? toNumber(plan.price) : Infinity, withLines(text, defenses)).toBe(Math.min(...prices));
  if (plan) expect(passes(plan.deploy)).toBe(true);
  return plan?.deploy.length > 0;
}

describe('the plan that meets all requirements', () => {
  it.each(Object.entries(FAMILIES))('is the cheapest of all sets, on %s', (_, options) => {
    const bought = seedsFor(10, 1000).filter((seed) => {
      const open = seed % 3 === 0 ? options : { ...options, timingParameters: 0, weightParameters: 0 };
      const { text, random } = specified(seed, open, 1 + (seed % 2));
      const rated = modelOf(text).nodes.filter(({ ratings }) => ratings);
      const raising = rated.slice(0, 1).map(({ name }) => ({
        ...{ name: 'raise', price: 3 },
        line: `defense raise price=3 hardens ${name} skill>=high tools>=some;`,
      }));
      return checkPlan(text, [...randomDefenses(random, text, 4), ...raising]);
    });
    expect(bought.length).toBeGreaterThan(0);
  });

  it('is the cheapest of all sets, under bounds on probabilities', () => {
    const bought = seedsFor(12, 2000).filter((seed) => {
      const random = new Random(seed);
      const gates = seed % 2 ? ['and', 'or', 'or', 'vot'] : ['and', 'or', 'xor', 'pand', 'sor'];
      const tree = randomModel(seed, { gates, sharing: 0.2 }).replace(
        / cost=\d+/g,
        (cost) => `${cost} prob=0.${random.between(2, 9)}`,
      );
      const top = /toplevel (\w+)/.exec(tree)[1];
      const bound = `${random.pick(['<', '<=', '<', '>='])} 0.${random.between(0, 3)}37`;
      const text = `${tree}mission 9;\nrequire R ${top} unreliability ${bound};${seed % 3 ? '' : ` require S ${top} cost >= 25;`}`;
      return checkPlan(text, randomDefenses(random, text, 4, { chances: true }));
    });
    expect(bought.length).toBeGreaterThan(0);
  });
});
