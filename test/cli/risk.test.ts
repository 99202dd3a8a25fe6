import { Readable } from 'node:stream';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { run } from '../../server/src/cli/program';
import { near } from '../support/risk-cases';
import { aftermath, json } from './support';

const PAIR = 'toplevel T; T and a b; a lambda=0.5; b lambda=2;';
const pair = (time) => (1 - Math.exp(-0.5 * time)) * (1 - Math.exp(-2 * time));
const DOORS = `
  toplevel T; T or fault door window;
  fault prob=0.1; door cost=10 prob=0.5; window cost=4 prob=0.2;
  defense lock price=30 blocks door; defense bars price=20 blocks window;`;
const MIXED = 'toplevel T; T or a b; a time=72 cost=100 prob=0.9; b lambda=1e-6;';
const OPEN = 'param r in [0, 2]; toplevel a; a lambda=r; mission 1;';
const within = (bound, ...rest) => ['risk', '-', '--where', bound, ...rest];

afterEach(() => vi.restoreAllMocks());

describe('the mission time', () => {
  test.each([
    ['', '', '1', pair(1)],
    ['mission 3;', '', '3', pair(3)],
    ['mission 3;', '--time 1/2', '1/2', pair(0.5)],
    ['mission 3;', '--time 0', '0', 0],
    ['', '--time inf', 'inf', 1],
  ])('with `%s` and `%s` is %s', async (mission, flag, time, probability) => {
    expect(await json(`risk - ${flag}`, PAIR + mission)).toMatchObject({
      code: 0,
      time,
      probability: near(probability),
    });
  });

  test.each([
    ['risk - --fail-above 0.01', MIXED],
    ['risk -', MIXED],
    ['pareto - --axes cost,probability', MIXED],
    ['synth - --sort probability', MIXED],
    ['risk - --fail-above 0.9', PAIR],
    ['defend - --by probability', `${PAIR} defense d price=1 blocks a;`],
  ])('is asked for by `%s` on `%s`', async (line, text) => {
    expect(await aftermath(line, text)).toEqual({
      code: 2,
      out: '',
      err: expect.stringContaining('`mission 8760;`'),
    });
    expect((await aftermath(`${line} --time 100`, text)).err).toBe('');
  });

  test('is not guessed for a recommendation', async () => {
    const { out } = await aftermath('defend - --budget 5', `${MIXED} defense d price=1 blocks a;`);
    expect(out).toMatch(/No probability can be given.*`mission\s+8760;`/s);
    expect(out).not.toContain('by time 1');
  });

  test('is for ever when no random time can affect the top', async () => {
    expect(await json('risk - --top a', MIXED)).toMatchObject({ time: 'inf', probability: 0.9 });
  });

  test('is for ever when no time is random', async () => {
    expect(await json('risk -', 'toplevel a; a time=50 prob=0.3;')).toMatchObject({
      time: 'inf',
      probability: 0.3,
    });
  });
});

describe('attempts', () => {
  test('take every step when there is no budget', async () => {
    expect(await json('risk -', DOORS)).toMatchObject({ probability: 0.64, unpaid: { probability: 0.1 } });
  });

  test.each([
    ['total_cost <= 10', 0.55, ['door']],
    ['total_cost < 10', 0.28, ['window']],
    ['total_cost <= 3.9', 0.1, []],
  ])('within %s have %d', async (bound, probability, steps) => {
    expect(await json(within(bound), DOORS)).toMatchObject({ probability, attempt: { steps } });
  });

  test("give open costs and times the attacker's best value, and say so", async () => {
    const text = 'param c in [3, 9]; param t in [2, 8]; toplevel a; a cost=c time=t prob=0.5; mission 2;';
    expect((await aftermath(within('total_cost <= 3'), text)).out).toMatch(
      /: 0.5 .*of cost 3: a.*suit the attacker/s,
    );
  });

  test('can leave out a step that only a MUTEX reaches, as it runs too', async () => {
    const text = 'param p; toplevel a; a time=2 prob=0.8; M mutex a b; b time=1 cost=5 prob=p;';
    expect((await aftermath('risk -', text)).err).toContain('depends on the parameter p');
    const { probability, unpaid } = await json('risk - --set p=0.5', text);
    expect([probability, unpaid.probability]).toEqual([near(0.8), near(0.8)]);
    const { points } = await json('pareto - --axes cost,probability --set p=0.5', text);
    expect(points).toEqual([{ cost: '0', probability: near(0.8), steps: [] }]);
  });

  test('can be best without a step, under an XOR', async () => {
    const text = 'toplevel T; T xor a b; a cost=1 prob=0.9; b cost=1 prob=0.8;';
    expect(await json(within('total_cost <= 2'), text)).toMatchObject({
      probability: 0.9,
      attempt: { steps: ['a'] },
    });
  });
});

describe('notes', () => {
  test.each([
    ['T and a b; a prob=0.5; b;', 'certain, with neither `prob` nor a random time: b.'],
    ['T csp a b; a lambda=1; b lambda=1;', '`dorm=0`, so that they cannot fail while dormant: b.'],
    ['T wsp a b; a lambda=1; b lambda=1;', '`dorm=1`'],
    ['T or a cost=5; a prob=0.5;', 'an attempt that pays it: T.'],
    ['T lambda=1 time=4;', 'takes the place of `time`'],
  ])('on `%s` say what was taken', async (statements, note) => {
    const { out, err } = await aftermath('risk -', `toplevel T; ${statements}`);
    expect([out, err]).toEqual([expect.stringContaining(note), '']);
  });
});

describe('what has no probability', () => {
  test.each([
    ['T or a b; a cost=1; b;', '', 1, 'no probabilities. Give its leaves'],
    ['T lambda=-3;', '', 1, 'it must be 0 or more'],
    ['T lambda=0.001 maxtime=5;', '--time 10', 1, 'cannot bound'],
    ['T lambda=1 mintime=4;', '--time 1', 1, 'cannot bound'],
    ['T lambda=1 maintain=2;', '', 1, '--without-repair'],
    ['T or a I; I 2rep4 a; a lambda=1;', '', 1, '--without-repair'],
    ['T and a I; I 2insp4 a; a lambda=1;', '--without-repair', 1, 'inspection module'],
    ['T or a b; R rdep=2 a b; a lambda=1; b prob=0.5;', '', 1, '`rdep` "R"'],
    ['param m; T mean=m stddev=1;', '--set m=5000 --time 8760', 2, 'mean of the logarithm'],
    ['param r; T lambda=r;', '', 2, 'the parameter r'],
    ['param p; T prob=p;', '--set p=2', 2, 'With p = 2, the `prob` of "T" is 2'],
    ['param m; T lambda=1/m;', '--set m=0', 2, 'divides by zero'],
    ['param r; T lambda=r;', '--sweep r', 2, 'finite range'],
    ['T lambda=1;', '--sweep r', 2, 'no parameter "r"'],
    ['T lambda=1;', '--where total_time<=1', 2, '--time'],
    ['T lambda=1;', '--where total_cost<0', 2, 'no attempt'],
    ['T prob=0.5 cost=-1;', '--where total_cost<=5', 1, 'negative'],
    ['T lambda=1;', '--time -1', 2, '0 or more'],
    ['T lambda=1;', '--fail-above 2', 2, 'from 0 to 1'],
  ])('`%s` with `%s` exits %i', async (statements, flags, code, cause) => {
    const answer = await aftermath(`risk - ${flags}`, `toplevel T; ${statements}`);
    expect(answer).toEqual({ code, out: '', err: expect.stringContaining(cause) });
  });

  test('stops neither synthesis, nor a top that it cannot affect', async () => {
    const text = 'param r; toplevel T; T or a b c; a lambda=-3; b lambda=r; c prob=0.5;';
    expect([(await json('synth -', text)).count, (await json('risk - --top c', text)).probability]).toEqual([
      '3',
      0.5,
    ]);
  });

  test.each([
    'T lambda=1 repair=2;',
    'T or a I; I 2insp4 a; a lambda=1 interval=1;',
    'T or a; R ru a; a lambda=1;',
  ])('is had of `%s` without repair', async (statements) => {
    const ask = (command) => json(`${command} --without-repair`, `toplevel T; ${statements}`);
    const probability = near(1 - Math.exp(-1));
    const notes = expect.arrayContaining(['Repair and inspection are ignored.']);
    expect((await aftermath('risk - --without-repair', `toplevel T; ${statements}`)).err).toBe('');
    expect(await ask('risk -')).toMatchObject({ probability, notes });
    expect(await ask('synth - --sort probability')).toMatchObject({ scenarios: [{ probability }], notes });
  });
});

describe('further figures', () => {
  test('the curve runs from 0 to the mission time', async () => {
    const { curve } = await json('risk - --curve --time 2', PAIR);
    expect([curve.length, curve[5]]).toMatchObject([21, { time: '1/2', probability: near(pair(0.5)) }]);
  });

  test('with no end, the curve runs until it has nearly risen', async () => {
    const { curve } = await json('risk - --curve --time inf', 'toplevel a; a lambda=0.001;');
    expect(curve.at(-1).time).toBe('5000');
  });

  test('importance has the five measures only outside dynamic modules', async () => {
    const text = 'toplevel T; T or P c; P pand a b; a lambda=1; b lambda=1; c prob=0.25;';
    const { importance } = await json('risk - --importance --time inf', text);
    expect(importance).toMatchObject([
      { leaf: 'a', without: near(0.25) },
      { leaf: 'b', without: near(0.25) },
      {
        leaf: 'c',
        without: near(0.5),
        birnbaum: near(0.5),
        cif: near(0.2),
        dif: near(0.4),
        raw: near(1.6),
        rrw: near(1.25),
      },
    ]);
    expect(importance[0]).not.toHaveProperty('birnbaum');
  });

  test('an FDEP can force a gate', async () => {
    const text =
      'toplevel T; T or G; G and a b; F fdep t G; t prob=0.2; a prob=0.5; b prob=0.5; idle prob=0.1;';
    expect(await json('risk - --importance', text)).toMatchObject({
      probability: 0.4,
      importance: [
        { leaf: 'a', without: 0.2 },
        { leaf: 'b' },
        { leaf: 't', without: 0.25 },
        { leaf: 'idle', without: 0.4, dif: 0.1 },
      ],
    });
  });

  test('a sweep finds where a limit is passed', async () => {
    const { code, sweep, above } = await json('risk - --sweep r --fail-above 0.5', OPEN);
    expect(sweep[10]).toMatchObject({ value: '1', probability: near(1 - Math.exp(-1)) });
    expect([code, above]).toEqual([4, [{ from: '693147/1000000', to: '2' }]]);
  });

  test('a sweep finds a peak between its ends', async () => {
    const text = 'param p in [0, 1]; toplevel T; T and a b; a prob=p; b prob=1-p;';
    expect((await aftermath('risk - --sweep p --fail-above 0.21', text)).out).toContain(
      'for p from 0.3 to 0.7.',
    );
  });

  test.each([
    ['0.64', 0],
    ['0.639', 4],
  ])('--fail-above %s exits %i', async (limit, code) => {
    expect((await aftermath(`risk - --fail-above ${limit}`, DOORS)).code).toBe(code);
  });
});

describe('the other commands', () => {
  test.each([
    ['risk - --csv', 'time,probability,low,high,method,unpaid', 'inf,0.64,0.64,0.64,exact,0.1'],
    ['pareto - --axes cost,probability --csv', 'cost,steps,probability', '14,door; window,0.64,inf,exact'],
    ['defend - --by probability --csv', 'price,deploy,probability', '50,lock; bars,0.1,inf,exact'],
    ['synth - --sort probability --csv', 'probability,by_time', ',0.1,inf'],
    ['export - --sort probability --to csv', 'probability,by_time', ',0.1,inf'],
  ])('`%s` writes a table', async (line, head, last) => {
    const rows = (await aftermath(line, DOORS)).out.split('\n');
    expect([rows[0], ...rows.slice(-2)]).toEqual([
      expect.stringContaining(head),
      expect.stringContaining(last),
      '',
    ]);
  });

  test('an attacker with a budget answers each plan', async () => {
    const { plans } = await json(
      ['defend', '-', '--by', 'probability', '--where', 'total_cost <= 10'],
      DOORS,
    );
    expect(plans.map(({ price, probability }) => `${price}: ${probability}`)).toEqual([
      '0: 0.55',
      '30: 0.28',
      '50: 0.1',
    ]);
  });

  test('a forced leaf adds no chance of its own to a scenario', async () => {
    const text = 'toplevel T; T or a b; F fdep t a; t prob=0.5; a prob=0.01; b prob=0.1;';
    const { scenarios } = await json('synth - --sort probability', text);
    expect(scenarios.map(({ steps, probability }) => `${steps}: ${probability}`)).toEqual([
      't: 0.5',
      'b: 0.1',
      'a: 0.01',
    ]);
  });

  test.each([
    ['T and a b;', false],
    ['T or a b; F fdep a b;', false],
    ['T csp a b;', true],
    ['T pand a b;', true],
    ['T or a b; M mutex a b;', true],
    ['T or a b; P pdep=0.5 a b;', true],
  ])("with `%s`, a warning that a scenario's figure can be too high is %s", async (gates, isGiven) => {
    const text = `toplevel T; ${gates} a lambda=1; b lambda=1 dorm=0;`;
    const { out } = await aftermath('synth - --sort probability', text);
    expect(out).toContain('1. probability');
    expect(/can\s+be\s+too\s+high/.test(out)).toBe(isGiven);
  });

  test('a weight named `probability` stays a weight', async () => {
    const text =
      'weight probability; toplevel T; T or a b; a probability=1 prob=0.9; b probability=7 prob=0.1;';
    expect((await json('synth - --sort probability', text)).scenarios[0].steps).toEqual(['b']);
    expect((await json('pareto - --axes cost,probability', text)).points).toMatchObject([
      { probability: '7' },
    ]);
  });

  test.each([
    'synth - --time 1',
    'pareto - --csv',
    'defend - --without-repair',
    'pareto - --axes time,probability',
  ])('`%s` is wrong usage', async (line) =>
    expect(await aftermath(line, DOORS)).toMatchObject({ code: 2, out: '' }),
  );
});

describe('long work', () => {
  const steps = Array.from({ length: 30 }, (_, index) => `s${index}`);
  const hard = `toplevel T; T xor ${steps.join(' ')}; ${steps.map((step, index) => `${step} cost=${index + 1} prob=0.1;`).join(' ')}`;

  test('that is stopped gives bounds, and no attempt', async () => {
    const answer = await json(within('total_cost <= 400', '--timeout', '0.3', '--fail-above', '0.9'), hard);
    expect(answer).toMatchObject({
      code: 3,
      complete: false,
      method: 'bounds',
      range: [0, 1],
      exceeds: null,
    });
    expect(answer).not.toHaveProperty('attempt');
  });

  test('shows a line of progress, and erases it before the answer', async () => {
    let now = Date.now();
    vi.spyOn(Date, 'now').mockImplementation(() => (now += 10));
    let screen = '';
    const write = async (text) => void (screen += text);
    const stdin = Readable.from([Buffer.from(hard)]);
    await run('pareto - --axes cost,probability --timeout 5'.split(' '), {
      stdin,
      stdout: write,
      stderr: write,
      live: write,
    });
    const lines = screen.split('\r\x1b[K');
    expect([lines[1], lines.at(-1)]).toEqual([
      expect.stringMatching(/^Working: 1 s of at most 5/),
      expect.stringMatching(/^The search stopped/),
    ]);
  });
});
