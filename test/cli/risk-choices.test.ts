// The attacker's choices: the steps to attempt, their durations, and the values of parameters.
import { describe, expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { gateRisks } from '../../server/src/analysis';
import { near } from '../support/risk-cases';
import { aftermath, json } from './support';

const ask = (line, statements) => json(line, `toplevel T; ${statements}`);
const within = (budget) => ['risk', '-', '--where', `total_cost ${budget}`];
const exact = (probability) => ({ code: 0, method: 'exact', probability: near(probability) });
const by = (hazard) => 1 - Math.exp(-hazard);

const RANGE = 'T pand a b; a time=5 prob=0.9 cost=10; b mintime=1 maxtime=10 prob=0.8 cost=10;';
const WAIT = 'mission 8760; T pand a b; a lambda=1e-3; b prob=0.8 cost=10;';
const GUARD = 'param r in [1, 30]; T por a g; a time=10 cost=100 prob=0.9; g time=r prob=1;';
const SPLIT = 'param x in [0, 10]; T and a b; a cost=x prob=0.5; b cost=10-x prob=0.5;';
const XOR = 'T xor a b; a cost=10 prob=0.9; b cost=10 prob=0.9;';
const GATE = 'T or A b; A and x y cost=5000; x prob=0.9 cost=10; y prob=0.9 cost=10; b prob=0.1 cost=50;';

describe('with no budget', () => {
  test.each([
    [RANGE, 0.72, { durations: { b: '10' } }],
    [WAIT, 0.8 * by(8.76), { durations: { b: '8760' } }],
    [WAIT.replace('prob=0.8', 'maxtime=100 prob=0.8'), 0.8 * by(0.1), { durations: { b: '100' } }],
    [WAIT.replace('8760', 'inf'), 0.8, {}],
    [
      `${WAIT.replace('a b', 'a S')} S sand b c; c time=60 prob=0.5 cost=1;`,
      0.4 * by(8.76),
      { durations: { b: '8700' } },
    ],
    [`${WAIT.replace('a b', 'a b c')} c prob=0.5 cost=1;`, 0.4 * by(8.76), {}],
    ['mission 1; T pand a b; a lambda=1; b;', by(1), { durations: { b: '1' } }],
    [GUARD, 0.9, { values: { r: '30' } }],
    ['T por a g; a time=10 cost=100 prob=0.9; g mintime=1 prob=1;', 0.9, {}],
    ['T por a g; a time=10 prob=0.9; g time=1 cost=5 prob=1;', 0.9, { skipped: ['g'] }],
    ['param t in [0, 10]; mission 5; T sand a b; a time=t prob=0.5; b time=10-t prob=0.5;', 0, {}],
    [
      'param t in [0, 10]; mission 5; T and a b; a time=t prob=0.5; b time=10-t prob=0.5;',
      0.25,
      { values: { t: '5' } },
    ],
    [XOR, 0.9, { skipped: ['b'] }],
    [
      'T or A b; A and a x; M mutex a b; a time=1 cost=1 prob=0.9; b time=2 cost=1 prob=0.9; x prob=0.1;',
      0.9,
      { skipped: ['a'] },
    ],
    [
      'mission 6; T sor A c; A and a b; a time=1 cost=1 prob=0.9; b time=5 prob=0.1; c time=5 prob=0.9;',
      0.9,
      { skipped: ['a'] },
    ],
    [
      'T and L d; L csp a s; R csp d s; a mintime=1 maxtime=3 prob=0.5; d time=2 prob=0.5; s time=1 prob=0;',
      0.25,
      { durations: { a: '3' } },
    ],
  ])('`%s` has %d', async (statements, probability, choice) => {
    expect(await ask('risk -', statements)).toMatchObject({ ...exact(probability), choice });
  });

  test('a fault with only `prob` is decided at time 0', async () => {
    expect(await ask('risk -', WAIT.replace(' cost=10', ''))).toMatchObject(exact(0));
  });

  test('a value that the bounds only approach is not taken', async () => {
    const model = 'param t in [0, 10]; mission 5; T time=t prob=0.5;';
    expect(await ask(['risk', '-', '--where', 't > 5'], model)).toMatchObject(exact(0));
    expect(await ask(['risk', '-', '--where', 't >= 5'], model)).toMatchObject(exact(0.5));
  });

  test('many choices in separate parts, or many steps under one XOR, still have an exact figure', async () => {
    const each = (count, write) => Array.from({ length: count }, (_, at) => write(at)).join(' ');
    const races = each(
      40,
      (at) => `P${at} pand a${at} b${at}; a${at} time=5 prob=0.1; b${at} prob=0.1 cost=1;`,
    );
    expect(await ask('risk -', `T or ${each(40, (at) => `P${at}`)}; ${races}`)).toMatchObject(
      exact(1 - 0.99 ** 40),
    );
    const steps = each(40, (at) => `a${at} cost=1 prob=0.1; b${at} cost=1 prob=0.05;`);
    const sides = `T xor A B; A or ${each(40, (at) => `a${at}`)}; B or ${each(40, (at) => `b${at}`)};`;
    expect(await ask('risk -', sides + steps)).toMatchObject(exact(1 - 0.9 ** 40));
  });

  test('where the best is not proved, the figure is bounds that hold it', async () => {
    const model = 'mission 2; T pand a b c; a lambda=1; b cost=1 prob=1; c lambda=1;';
    // The best time for b is the one that maximises (1 - exp(-t)) (exp(-t) - exp(-2)).
    const best = by(2) ** 2 / 4;
    const { code, method, range, exceeds } = await ask('risk - --fail-above 0.2', model);
    expect([code, method, exceeds]).toEqual([3, 'bounds', null]);
    expect(range).toEqual([near(best, 0.02), expect.toSatisfy((high) => high >= best)]);
  });

  test('the text and the report name the choice', async () => {
    expect((await aftermath('risk -', `toplevel T; ${RANGE}`)).out).toContain('The best choice: b takes 10');
    expect((await aftermath('risk -', `toplevel T; ${XOR}`)).out).not.toContain('every attack step');
    expect((await aftermath('export - --to html', `toplevel T; ${XOR}`)).out).toMatch(
      /best choice.*without b/,
    );
  });
});

describe('under a budget', () => {
  test.each([
    [SPLIT, '<= 5', 0],
    [SPLIT, '< 10', 0],
    [SPLIT, '<= 10', 0.25],
    [GATE, '<= 100', 0.1],
    [GATE, '<= 5020', 0.81],
    [RANGE, '<= 20', 0.72],
    [
      'T pand G b; G or a late; a time=0 cost=39 prob=0.9; late time=2 cost=1 prob=0.9; b maxtime=1 cost=1 prob=0.5;',
      '<= 40',
      0.45,
    ],
    [WAIT, '<= 10', 0.8 * by(8.76)],
    ['T xor a b; a cost=0 prob=0.9; b cost=0 prob=0.9;', '<= 0', 0.9],
    ['T or G; G and a b cost=9; F fdep t G; t prob=0.2; a prob=0.5; b prob=0.5;', '<= 5', 0.2],
  ])('`%s` within %s has %d', async (statements, budget, probability) => {
    expect(await ask(within(budget), statements)).toMatchObject(exact(probability));
  });

  test.each([
    [SPLIT, [['10', 0.25, ['a', 'b']]]],
    [RANGE, [['20', 0.72, ['a', 'b']]]],
    [
      GATE,
      [
        ['50', 0.1, ['b']],
        ['5020', 0.81, ['A', 'x', 'y']],
        ['5070', 0.829, ['A', 'x', 'y', 'b']],
      ],
    ],
  ])('the front of `%s` is %j', async (statements, points) => {
    expect(await ask('pareto - --axes cost,probability', statements)).toMatchObject({
      method: 'exact',
      points: points.map(([cost, probability, steps]) => ({ cost, probability: near(probability), steps })),
    });
  });

  test.each([
    [59, 0],
    [60, 0.5],
  ])('a bound that ties a cost to a time leaves %d the probability %d', async (budget, probability) => {
    const model = 'param t in [0, 10]; param c in [0, 100]; mission 4; T time=t cost=c prob=0.5;';
    const line = [...within(`<= ${budget}`), '--where', 'c + 10*t >= 100'];
    expect(await ask(line, model)).toMatchObject(exact(probability));
  });

  test('with no paid step, a parameter has one value', async () => {
    const { unpaid } = await ask('risk -', SPLIT.replace('and', 'or'));
    expect(unpaid.probability).toBe(0.5);
  });

  test('an attempt that no simulation saw work is not taken for impossible', async () => {
    const model = 'mission 9; T and a b; S seq a b; a time=1 cost=1 prob=1e-9; b lambda=1;';
    expect((await ask(within('<= 1'), model)).range[1]).toBeGreaterThan(1e-9);
  }, 60_000);
});

describe('the other questions', () => {
  test('a plan goes by the guard who may be late', async () => {
    const model = `${GUARD.replace('T por', 'T or P c; P por')} c cost=1 prob=0.1;
      defense safe price=5 blocks a; defense lock price=5 blocks c;`;
    const { baseline, plans } = await ask('defend - --by probability --budget 5', model);
    expect([baseline, plans.at(-1)]).toEqual([
      near(0.91),
      { deploy: ['safe'], price: '5', probability: 0.1 },
    ]);
  });

  test('a plan does not buy against a gate that the attacker cannot pay', async () => {
    const model = `${GATE} defense dx price=1 blocks x; defense db price=2 blocks b;`;
    const { plans } = await ask(
      ['defend', '-', '--by', 'probability', '--where', 'total_cost <= 100'],
      model,
    );
    expect(plans.map(({ deploy, probability }) => `${deploy}: ${probability}`)).toEqual([': 0.1', 'db: 0']);
  });

  test('without a leaf, the attacker chooses anew', async () => {
    expect((await ask('risk - --importance', XOR)).importance).toMatchObject([
      { without: 0.9 },
      { without: 0.9 },
    ]);
    const model = 'T or a b; a cost=5 prob=0.9; b cost=5 prob=0.8;';
    expect((await ask([...within('<= 5'), '--importance'], model)).importance[0]).toMatchObject({
      leaf: 'a',
      without: 0.8,
    });
  });

  test('each point of the curve has the choice that is best for its time', async () => {
    expect((await ask('risk - --curve', WAIT)).curve[10]).toMatchObject({
      time: '4380',
      probability: near(0.8 * by(4.38)),
    });
    const model = 'mission 20; T or a b; a time=20 cost=5 prob=0.9; b time=1 cost=5 prob=0.8;';
    expect((await ask([...within('<= 5'), '--curve'], model)).curve[1].probability).toBe(0.8);
  });

  test('the mean time is not that of an attacker who waits longer than he must', async () => {
    const model = 'mission 1000; T pand a b; a time=1 prob=1; b cost=1;';
    expect(await ask('risk - --mean-time', model)).toMatchObject({
      meanTimeRange: [1, 1000],
      meanTimeMethod: 'bounds',
    });
    expect(await ask('risk - --mean-time', XOR)).toMatchObject({ meanTime: 'inf', meanTimeMethod: 'exact' });
  });

  test('the figure of each gate has the choice that is best for that gate', () => {
    const { model } = readModel(`toplevel T; T por c X; c time=1 prob=0.5; ${XOR.replace('T', 'X')}`);
    const figures = [...gateRisks(model).gates].map(([id, { probability }]) => [
      model.nodes[id].name,
      probability,
    ]);
    expect(Object.fromEntries(figures)).toEqual({ T: 0.5, X: 0.9 });
  });
});

describe('a sweep', () => {
  const MIDDLE = 'param r in [0, 1]; mission 8760; T pand a b c; a lambda=1e-3; b lambda=r; c lambda=1e-3;';

  test('finds a peak between its samples', async () => {
    const answer = await ask('risk - --sweep r --fail-above 0.1', MIDDLE);
    expect(answer).toMatchObject({
      code: 4,
      method: 'exact',
      probability: near(0.1715, 5e-5),
      exceeds: true,
    });
    expect(await ask('risk - --sweep r --fail-above 0.172', MIDDLE)).toMatchObject({
      code: 0,
      exceeds: false,
    });
  });

  test.each([
    ['T and a b; a prob=p; b prob=1-p/0.7;', 0.175],
    ['T prob=p*(0.73-p)*4;', 0.73 ** 2],
    ['T prob=-(p-1)*p/2;', 0.125],
    ['T xor a b; a prob=p; b prob=0.9;', 0.9],
    ['mission 2; T shape=1+p rate=1;', by(2 ** 1.7)],
    ['mission 2; T lambda=1/(p+0.5);', by(4)],
    ['T pand a b c; a time=0.301 prob=0.5; b time=p; c time=0.302;', 0.5],
  ])('of `%s` has the highest value %d', async (statements, highest) => {
    const { probability, range } = await ask('risk - --sweep p', `param p in [0, 0.7]; ${statements}`);
    expect([range[0], probability]).toEqual([near(highest, 1e-3), near(highest, 1e-3)]);
    expect(probability).toBeGreaterThanOrEqual(highest * (1 - 1e-6));
  });
});

test('a CSV names the best choice', async () => {
  const model = 'toplevel T; T xor a b; a cost=10 prob=0.9; b cost=10 prob=0.8;';
  const { out } = await aftermath('risk - --csv', model);
  expect(
    out
      .trim()
      .split('\n')
      .map((line) => line.split(',').at(-1)),
  ).toEqual(['choice', 'without b']);
});
