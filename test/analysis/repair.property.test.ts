// The searches under repair, negation and the means over time, against trying every set on the whole model.
import { describe, expect, test } from 'vitest';
import { risk, riskAdvice, riskFront } from '../../server/src/analysis';
import { rational } from '../../server/src/geometry';
import { type Metric, METRICS } from '../../server/src/model';
import { modelOf } from '../support/model';
import { randomLcg } from 'd3-random';
import { seedsFor } from '../support/rounds';
import { subsetsOf } from './samples';

const STEPS = ['s0', 's1', 's2'];
const DEFENSES = ['d0', 'd1', 'd2'];

/** Three faults and three steps of cost 1, 2 and 4, under random gates. `x` is one attribute of the faults. */
function sample(seed) {
  const random = randomLcg(seed / 7919 + 0.1);
  const pick = (options) => options[Math.floor(random() * options.length)];
  const metric: Metric = METRICS[seed % 4];
  const upkeep = ['repair=2', 'test=1', 'test=0.7 mttr=0.3', 'dc=0.5 repair=3 test=1 test_coverage=0.8', ''];
  const faults = ['a', 'b', 'c'].map((name) => `${name} lambda=${pick([0.2, 0.5, 1])} ${pick(upkeep)};`);
  const steps = STEPS.map(
    (name, at) => `${name} time=${pick([0, 0.5, 1, 2])} prob=${pick([0.3, 0.9])} cost=${2 ** at};`,
  );
  const isNegated = (metric === 'pfd' || metric === 'unavailability') && random() < 0.5;
  const plain = ['and', 'or'];
  const statements = [
    'mission 2.5; toplevel T;',
    `T ${pick([...plain, '2of3'])} g0 ${isNegated ? 'n' : 'g1'} g2;${isNegated ? ' n not g1;' : ''}`,
    `g0 ${pick([...plain, 'pand', 'por'])} ${pick(['a s0', 's0 a'])};`,
    `g1 ${pick([...plain, '2of3'])} b s1 ${pick(['c', 's2', 'a'])};`,
    `g2 ${pick(plain)} c s2;`,
    pick(['', 'F fdep s1 c;', 'R rdep=4 s2 b;', 'R rdep=0.1 s1 c;']),
    `defense d0 price=1 blocks ${pick(STEPS)}; defense d1 price=2 hardens ${pick(['a', 'b', 'c'])} lambda*=0.3;`,
    `defense d2 price=4 ${pick(['prob=0.5 blocks g2', 'hardens s2 prob*=0.5', 'hardens s1 time+=1'])};`,
  ];
  return { metric, text: [...statements, ...faults, ...steps].join('\n') };
}

/** With just these steps, each as a leaf that nobody chooses. */
function attempted({ text, metric }, steps, deploy = []) {
  const fixed = STEPS.reduce(
    (all, name) =>
      all.replace(
        new RegExp(`^(${name} time=\\S+) (prob=\\S+) cost=\\d`, 'm'),
        steps.includes(name) ? '$1 $2' : '$1 prob=0',
      ),
    text,
  );
  return risk(modelOf(fixed), { metric, deploy }).figure;
}

const priceOf = (names) => names.reduce((sum, name) => sum + 2 ** Number(name[1]), 0);
const expectClose = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(2e-6 * expected);

describe.each(seedsFor(16))('seed %i', (seed) => {
  const drawn = sample(seed);
  const { metric } = drawn;
  const model = modelOf(drawn.text);
  const attempts = subsetsOf(STEPS);

  test('the best attempt for each cost, and the best plan for each price', () => {
    const figures = attempts.map((steps) => attempted(drawn, steps).probability);
    expectClose(risk(model, { metric }).figure.probability, Math.max(...figures));
    const { points } = riskFront(model, { metric });
    for (let budget = 0; budget < 8; budget++) {
      const found = points.findLast(({ cost }) => !cost.gt(BigInt(budget)))?.probability ?? 0;
      expectClose(found, Math.max(...figures.filter((_, at) => priceOf(attempts[at]) <= budget)));
    }
    const plans = subsetsOf(DEFENSES);
    const left = plans.map((deploy) => risk(model, { metric, deploy }).figure.probability);
    const advice = riskAdvice(model, { metric });
    for (let budget = 0; budget < 8; budget++) {
      const found = advice.plans.findLast(({ price }) => !price.gt(BigInt(budget))).probability;
      expectClose(found, Math.min(...left.filter((_, at) => priceOf(plans[at]) <= budget)));
    }
  });
});

describe.each([
  ['test=x mttr=0.2', [0.3, 2]],
  ['test=x first_test=0.4', [0.3, 2]],
  ['test=1 first_test=x repair=2', [0.1, 2]],
  ['test=1 mttr=x dc=0.5', [0.01, 3]],
  ['test=1 repair=0.3 dc=x', [0.05, 0.95]],
  ['test=0.6 test_coverage=x', [0.05, 0.95]],
])('a sweep of `%s`', (attributes, [low, high]) => {
  test.each(['pfd', 'unavailability'] as const)('bounds the %s at values that it did not try', (metric) => {
    const model = modelOf(
      `param x in [${low}, ${high}]; mission 3.1; toplevel T; T and a b; a lambda=0.02 ${attributes}; b lambda=0.05 test=0.9;`,
    );
    const { figure } = risk(model, { metric, sweep: 'x' });
    const values = Array.from({ length: 97 }, (_, at) =>
      rational(Math.round(1e6 * (low + ((high - low) * at) / 96)), 1e6),
    );
    const highest = Math.max(
      ...values.map((x) => risk(model, { metric, set: new Map([['x', x]]) }).figure.probability),
    );
    expect(figure.range[1]).toBeGreaterThanOrEqual(highest * (1 - 1e-6));
    expect(figure.range[1]).toBeLessThan(1.1 * highest);
  });
});
