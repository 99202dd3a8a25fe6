// Plans, attempts and importance on repaired models that come apart at their ANDs and ORs, against asking the whole model.
import { randomLcg } from 'd3-random';
import { describe, expect, test } from 'vitest';
import { risk, riskAdvice, riskFront } from '../../server/src/analysis';
import { rational } from '../../server/src/geometry';
import { modelOf } from '../support/model';
import { seedsFor } from '../support/rounds';
import { stoppingAfter } from '../support/stopping';
import { subsetsOf } from './samples';

const METRICS = ['pfd', 'unavailability', 'pfd', 'unreliability'] as const;
const priceOf = (set) => set.reduce((sum, { price }) => sum + price, 0);

/** The rates are high, so that which of two options is better depends on what else is bought. */
function sample(seed) {
  const random = randomLcg(seed / 7919 + 0.3);
  const pick = (options) => options[Math.floor(random() * options.length)];
  const metric = METRICS[seed % 4];
  const all = ['repair=2', 'test=1', 'test=0.7 mttr=0.1', 'dc=0.5 repair=3 test=1 test_coverage=0.8', ''];
  // Unreliability takes a chain, which tests make large.
  const upkeep = metric === 'unreliability' ? ['repair=2', ''] : all;
  const faults = ['a', 'b', 'c', 'd', 'e', 'f'];
  const steps = ['s0', 's1', 's2', 's3'].map((name) => ({
    name,
    price: pick([1, 2, 3, 5]),
    law: `time=${pick([0, 0.5, 1, 2])}`,
    prob: pick([0.3, 0.9]),
  }));
  const plain = () => pick(['and', 'or', 'or']);
  const isNegated = metric !== 'unreliability' && random() < 0.3;
  const effects = () => [
    `blocks ${pick([...faults, 's0', 's2', 'g0', 'left', 'right'])}`,
    `hardens ${pick(faults)} lambda*=${pick([0.3, 0.6, 2])}`,
    `hardens ${pick(['a', 'b'])} ${pick(['d', 'e'])} lambda*=0.5`,
    `prob=0.5 blocks ${pick(['g1', 'g2', 'right'])}`,
    `hardens ${pick(['s1', 's2'])} ${pick(['prob*=0.5', 'time+=1'])}`,
  ];
  const defenses = [0, 1, 2, 3, 4].map((at) => ({
    name: `d${at}`,
    price: pick([0, 1, 2, 3, 5]),
    effect: pick(effects()),
  }));
  const fixed = [
    `mission 2.5; measure ${metric}; toplevel T; T ${plain()} left right;`,
    `left ${plain()} g0 ${isNegated ? 'n' : 'g1'} s3;${isNegated ? ' n not g1;' : ''}`,
    `right ${plain()} g2 g3 f;`,
    `g0 ${plain()} a s0; g1 ${pick(['or', '2of3'])} b c ${pick(['p', 'p', 'a'])}; p prob=0.2;`,
    `g2 ${pick(['and', 'or', 'sand'])} s1 s2; g3 ${plain()} d e;`,
    pick(['', '', 'F fdep p d e;', 'F fdep f d;']),
    ...faults.map((name) => `${name} lambda=${pick([0.05, 0.2, 1])} ${pick(upkeep)};`),
    ...defenses.map(({ name, price, effect }) => `defense ${name} price=${price} ${effect};`),
  ];
  const written = (rest) =>
    modelOf([...fixed, ...steps.map((step) => `${step.name} ${step.law} ${rest(step)};`)].join('\n'));
  return {
    steps,
    defenses,
    priced: written(({ prob, price }) => `prob=${prob} cost=${price}`),
    /** With just these steps, each as a leaf that nobody chooses. */
    attempted: (set) => written((step) => `prob=${set.includes(step) ? step.prob : 0}`),
  };
}

const expectClose = (actual, expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-6 * Math.abs(expected) + 1e-14);

describe.each(seedsFor(12))('seed %i', (seed) => {
  const { steps, defenses, priced, attempted } = sample(seed);
  const model = attempted(steps);

  test('the best plan for each price', () => {
    const figureOf = (deploy) => risk(model, { deploy }).figure.probability;
    const tried = subsetsOf(defenses).map((set) => [priceOf(set), figureOf(set.map(({ name }) => name))]);
    const { plans } = riskAdvice(model);
    for (const { deploy, probability } of plans) expectClose(probability, figureOf(deploy));
    for (let most = 0; most <= priceOf(defenses); most++)
      expectClose(
        plans.findLast(({ price }) => !price.gt(BigInt(most))).probability,
        Math.min(...tried.flatMap(([price, figure]) => (price <= most ? [figure] : []))),
      );
  });

  test('the best attempt for each cost', () => {
    const tried = subsetsOf(steps).map((set) => [priceOf(set), risk(attempted(set)).figure.probability]);
    const { points } = riskFront(priced);
    for (let most = 0; most <= priceOf(steps); most++)
      expectClose(
        points.findLast(({ cost }) => !cost.gt(BigInt(most)))?.probability ?? 0,
        Math.max(...tried.flatMap(([price, figure]) => (price <= most ? [figure] : []))),
      );
  });
});

test.each(seedsFor(6))('seed %i: importance under pfd is the mean of that at each time', (seed) => {
  const { steps, attempted } = sample(2 * seed);
  const model = attempted(steps);
  // Each test and fixed time is a multiple of 0.1, so Gauss's rule serves between those.
  const gauss = [
    [0.0694318442029737, 0.1739274225687269],
    [0.3300094782075719, 0.3260725774312731],
  ].flatMap(([place, weight]) => [place, 1 - place].map((each) => [each, weight]));
  const samples = Array.from({ length: 25 }, (_, tenth) =>
    gauss.map(([place, weight]) => {
      const time = rational(Math.round(1e11 * (tenth + place)), 1e12);
      return {
        weight: weight / 25,
        rows: risk(model, { metric: 'unavailability', time, importance: true }).importance,
      };
    }),
  ).flat();
  const rows = risk(model, { importance: true }).importance;
  expect(rows.filter(({ measures }) => measures).length).toBeGreaterThan(5);
  for (const row of rows.filter(({ measures }) => measures)) {
    for (const read of [(r) => r.own.probability, (r) => r.without.probability, (r) => r.measures.birnbaum]) {
      const own = ({ rows }) => read(rows.find(({ leaf }) => leaf === row.leaf));
      expectClose(
        read(row),
        samples.reduce((sum, each) => sum + each.weight * own(each), 0),
      );
    }
  }
});

test.each(seedsFor(10))('seed %i: a few periods give the pfd that all of them do', (seed) => {
  const random = randomLcg(seed / 7919 + 0.5);
  const pick = (options) => options[Math.floor(random() * options.length)];
  const upkeep = [
    'test=1',
    'test=2 mttr=0.1',
    'test=0.5 first_test=2.3 mttr=5',
    'dc=0.5 mttr=0.01 test=1 test_coverage=0.9',
    '',
  ];
  const [time, scale] = [pick([31, 40, 77.7, 420]), pick([1e-5, 1e-4, 1e-2])];
  const leaves = ['a', 'b', 'c', 'd'].map(
    (name) => `${name} lambda=${pick([1, 2, 4]) * scale} ${pick(upkeep)};`,
  );
  const text = `mission ${time}; measure pfd; toplevel T; T or g h never; g ${pick(['and', 'or', '2of3'])} a b c;
    h and d late; late time=${pick([0, 3.3, 9])} prob=0.01; ${leaves.join(' ')}`;
  // A fixed time near the end leaves no periods to skip.
  const [few, all] = [0, time - 0.1].map(
    (at) => risk(modelOf(`${text} never time=${at} prob=1e-30;`)).figure,
  );
  expect(few.method).toBe('exact');
  expectClose(few.probability, all.probability);
});

test('a search that is stopped says so', () => {
  const names = Array.from({ length: 12 }, (_, at) => `x${at}`);
  const statements = names.map(
    (name, at) =>
      `${name} lambda=${at + 1}e-4 test=1; defense d${at} price=${at + 3} hardens ${name} lambda*=0.5;`,
  );
  const model = modelOf(
    `mission 9; measure pfd; toplevel T; T or ${names.join(' ')}; ${statements.join(' ')}`,
  );
  const limits = stoppingAfter(Infinity, 'cancelled');
  const whole = riskAdvice(model, { limits });
  expect(whole).toMatchObject({ complete: true, method: 'exact' });
  expect(whole.plans.at(-1).deploy).toHaveLength(12);
  const cut = riskAdvice(model, { limits: stoppingAfter(limits.polled >> 1, 'cancelled') });
  expect(cut).toMatchObject({ complete: false, stopped: 'cancelled' });
});

test('keeps a defense that is second best alone, and best beside one elsewhere', () => {
  const { plans } = riskAdvice(
    modelOf(`mission 10; measure pfd; toplevel T; T and P Q; P or x y; Q or early late;
      x prob=0.3; y time=8 prob=0.5; early prob=0.9; late time=8 prob=0.9;
      defense dx price=2 blocks x; defense dy price=2 blocks y; defense de price=1 blocks early;`),
  );
  expect(plans.map(({ deploy }) => deploy.join())).toEqual(['', 'de', 'dx', 'dy,de', 'dx,dy']);
  expectClose(plans[3].probability, 0.3 * 0.9 * 0.2);
});
