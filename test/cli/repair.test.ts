import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { applyFix } from '../language/check';
import { near } from '../support/risk-cases';
import { aftermath, json } from './support';

const TRIP = readFileSync('examples/trip.dft', 'utf8');
const file = (statements) => `toplevel T;\n${statements}`;
const ask = (flags, statements) => json(`risk - ${flags}`, file(statements));
/** The mean of 1 - exp(-t) from 0 to x. */
const meanDown = (x) => (x < 1e-4 ? x / 2 - x ** 2 / 6 : 1 + Math.expm1(-x) / x);
const close = (value) =>
  expect.toSatisfy((actual) => Math.abs(actual - value) <= 1e-8 * Math.abs(value), `close to ${value}`);

describe('closed forms', () => {
  test.each([
    ['pfd --time 30', 'T lambda=0.1 test=10;', meanDown(1)],
    ['pfd --time 8760', 'T lambda=1e-30 test=730;', meanDown(730e-30)],
    ['pfd --time 10', 'T and a b; a lambda=1e-100 test=1; b lambda=1e-100 test=1;', 1e-200 / 3],
    ['pfd --time 10', 'T lambda=0.1 test=1 repair=0;', meanDown(1)],
    ['pfd --time 10', 'T lambda=0.1 dc=0 mttr=1;', meanDown(1)],
    ['pfd --time 10', 'T lambda=0.1 test=1 mttr=1 dc=0.5;', meanDown(1), '--without-repair'],
    ['pfd --time 10', 'T sand a b; a time=1 prob=0.5; b time=3;', 0.3],
    ['pfd --time 1000', 'T sand a b; a time=999; b lambda=1000;', meanDown(1000) / 1000],
    ['pfd --time 4', 'T shape=0.5 rate=1;', 1 - (2 * (1 - 3 * Math.exp(-2))) / 4],
    ['pfd --time 1', 'T not a; a lambda=1;', 1 - meanDown(1)],
    ['unavailability --time 0.3', 'T lambda=1 test=0.1;', -Math.expm1(-0.1)],
    [
      'unavailability --time 3',
      'T lambda=1 repair=1 test=2;',
      1 - Math.exp(-1) * (Math.exp(-2) + (1 - Math.exp(-2))),
    ],
    ['unavailability --time inf', 'T lambda=1 mttr=0.25;', 0.2],
    ['unavailability --time inf', 'T lambda=0.1 test=10 first_test=33;', meanDown(1)],
    ['unavailability --time inf', 'T lambda=1 test=1 test_coverage=0.99;', 1],
    // Staggered tests halve the mean of a product, to 5/24 of the square.
    [
      'unavailability --time inf',
      'T 1oo2 a b; a lambda=1e-10 test=1; b lambda=1e-10 test=1 first_test=0.5;',
      5e-20 / 24,
    ],
    ['unavailability', 'T or g h; g and a b; h and n c; n not a; a prob=0.1; b prob=0.2; c prob=0.3;', 0.29],
    ['unreliability', 'T 1oo2 a b beta=0.1; a prob=0.2; b prob=0.2;', 0.02 + 0.98 * 0.18 ** 2],
    [
      'unreliability',
      'T or g b; g and a c; C ccf a c beta=0.5; a prob=0.2; c prob=0.2; b prob=0;',
      0.1 + 0.9 * 0.01,
    ],
  ])('--measure %s of `%s`', async (flags, statements, probability, more = '') => {
    expect(await ask(`--measure ${flags} ${more}`, statements)).toMatchObject({
      code: 0,
      method: 'exact',
      probability: close(probability),
    });
  });

  test.each([
    ['T lambda=0.1 test=10;', (3 * -Math.expm1(-1)) / 30],
    ['T lambda=6 repair=6;', 3 + 0.25 / 30],
    ['T prob=0.6;', 0.02],
    // The step ends on a test, and is counted before it.
    ['T and a b; a lambda=0.1 test=10; b time=20 prob=0.5;', (2 * 0.5 * -Math.expm1(-1)) / 30],
    ['T and n a; n not b; b prob=0.25; a lambda=0.1 test=10;', 0.75 * 0.1 * -Math.expm1(-1)],
  ])('the frequency of `%s`', async (statements, frequency) => {
    const answer = await ask('--measure frequency --time 30', statements);
    expect(answer).toMatchObject({
      code: 0,
      measure: 'frequency',
      method: 'exact',
      frequency: close(frequency),
    });
    expect(answer).not.toHaveProperty('probability');
  });
});

describe('the SIL', () => {
  test.each([
    [0.1, 0],
    [0.099, 1],
    [1e-3, 2],
    [9e-4, 3],
    [9e-5, 4],
  ])('of a pfd of %f is %i', async (prob, sil) => {
    expect(await ask('--measure pfd --time 7', `T prob=${prob};`)).toMatchObject({
      sil,
      notes: [expect.stringContaining('no certificate')],
    });
  });

  test.each([
    ['unit time d; T lambda=500 FIT mttr=8h;', 2, 'PFH'],
    ['T lambda=5e-7 mttr=8;', undefined, 'unit time h'],
    ['unit time h; T prob=0.5;', undefined, 'stays down'],
  ])('of the frequency of `%s`', async (statements, sil, note) => {
    const answer = await ask('--measure frequency --time 1e9', statements);
    expect([answer.sil, answer.notes.join()]).toEqual([sil, expect.stringContaining(note)]);
  });
});

describe('the trip', () => {
  const trip = (line) => json(line, TRIP);

  test('has a band by accident, and one under sabotage', async () => {
    expect(await trip('risk -')).toMatchObject({
      measure: 'pfd',
      sil: 1,
      unpaid: { probability: near(0.000522893), sil: 3 },
    });
  });

  test('stays in its band up to a test interval', async () => {
    const answer = await trip([
      'risk',
      '-',
      '--top',
      'random failure',
      '--sweep',
      'TI',
      '--fail-above',
      '1e-3',
    ]);
    expect(answer).toMatchObject({ code: 4, complete: true, above: [{ from: '76154/5', to: '87600' }] });
  });

  test('lists its common causes as faults, and says that scenarios ignore repair', async () => {
    const { scenarios, ignoresRepair } = await trip('synth -');
    expect([scenarios.map(({ steps }) => steps.join()), ignoresRepair]).toEqual([
      expect.arrayContaining(['valves (common cause)']),
      true,
    ]);
  });

  test.each(['risk - --curve --importance', 'pareto - --axes cost,probability', 'defend - --budget 5000'])(
    '`%s` names no figure a probability',
    async (line) => {
      const { out } = await aftermath(line, TRIP);
      expect([out.includes('PFDavg'), /probability/i.test(out)]).toEqual([true, false]);
    },
  );

  test('takes a limit on the frequency with its unit', async () => {
    const codes = await Promise.all(
      ['1e-6/h', '0.001/y'].map(
        async (limit) => (await trip(`risk - --measure frequency --fail-above ${limit}`)).code,
      ),
    );
    expect(codes).toEqual([0, 4]);
  });
});

test('the curve has a point on each side of a test', async () => {
  const { curve, curveMeasure } = await ask('--measure pfd --time 2 --curve', 'T lambda=1 test=1;');
  const atTest = curve.filter(({ time }) => time === '1').map(({ probability }) => probability);
  expect([curveMeasure, atTest]).toEqual(['unavailability', [near(1 - Math.exp(-1)), expect.closeTo(0, 10)]]);
});

test('importance under pfd is of the means', async () => {
  const { importance } = await ask(
    '--measure pfd --time 1 --importance',
    'T and a b; a lambda=2e-9 test=1; b lambda=2e-9 test=1;',
  );
  // The product has the mean 4/3 e-18, which is not the product of the means.
  expect(importance[0]).toMatchObject({
    own: near(1e-9),
    fv: near(1),
    without: 0,
    birnbaum: near(1e-9),
    raw: near(0.75e9),
  });
});

test('a common cause keeps its rate when a defense changes one member', async () => {
  const statements = 'T and a b beta=0.1; a lambda=1; b lambda=1; defense d price=1 hardens a lambda*=0;';
  expect(await ask('--time 1 --deploy d', statements)).toMatchObject({
    probability: near(1 - Math.exp(-0.1)),
  });
});

test('the factor of an `rdep` can be swept, and be set beside a step that may wait', async () => {
  const statements = 'param F in [1, 10]; mission 1; T lambda=0.1; R rdep=F hack T; hack prob=1 cost=5;';
  expect(await ask('--sweep F', statements)).toMatchObject({
    method: 'exact',
    probability: near(1 - Math.exp(-1)),
  });
});

test.each([
  ['pfd', meanDown(0.5)],
  ['unreliability', 1 - Math.exp(-0.5)],
])('a sweep of the %s follows a mission of one test interval', async (measure, highest) => {
  const answer = await ask(
    `--measure ${measure} --sweep I`,
    'param I in [1, 5]; mission I; T and a b; a lambda=0.1 test=I; b prob=1;',
  );
  expect(answer).toMatchObject({
    time: '5',
    range: [near(highest), expect.toSatisfy((high) => high >= highest * (1 - 1e-9))],
  });
  expect([answer.sweep[0].time, answer.complete]).toEqual(['1', true]);
});

test('a sweep with no bound between its values gives no verdict', async () => {
  const statements = 'param I in [1, 5]; mission 10; T lambda=0.1 test=I;';
  const { code, out } = await aftermath(
    'risk - --measure frequency --sweep I --fail-above 1',
    file(statements),
  );
  expect([code, out]).toEqual([
    3,
    expect.stringMatching(/No close bound[^]*Whether the frequency exceeds 1 is not known/),
  ]);
});

test('the CSV names the measure', async () => {
  const { out } = await aftermath('risk - --csv --measure frequency --time 2', file('T prob=0.5;'));
  expect(out).toMatch(/^time,frequency,.*,measure\r?\n2,0.25,.*,frequency\r?\n$/);
});

describe('what is refused', () => {
  const REPAIRED = 'a lambda=1 repair=1; b lambda=1;';
  test.each([
    ['T lambda=1 dc=0.5;', '', 1, 'Add an `mttr`'],
    ['T lambda=1 test_coverage=0.5;', '', 1, 'Add a `test`'],
    ['T lambda=1 phases=2 dc=0.5 mttr=1;', '', 1, 'several `phases`'],
    ['T lambda=1 repair=1 mttr=1;', '', 1, 'Keep one'],
    ['T lambda=1 cost=5 mttr=1;', '', 1, 'attack step'],
    ['T shape=2 rate=1 test=1;', '', 1, 'exponential or Erlang'],
    ['T and a b beta=0.1; a lambda=1; b lambda=2;', '', 1, 'differ in `lambda`'],
    ['T and a b beta=0.1; a prob=0.1 cost=1; b prob=0.1 cost=1;', '', 1, 'no `cost`'],
    ['T and a b beta_d=0.1; a lambda=1; b lambda=1;', '', 1, 'needs a `beta`'],
    ['T and a b beta=0.1; C ccf a b beta=0.1; a lambda=1; b lambda=1;', '', 1, 'one common cause'],
    ['T and a b; C ccf a b; a lambda=1; b lambda=1;', '', 1, 'as in `beta=0.1`'],
    [`T 2oo3 a b; ${REPAIRED}`, '', 1, 'N must be 2'],
    [`T not a b; ${REPAIRED}`, '', 1, 'takes one'],
    ...['sand', 'sor', 'xor'].map((gate) => [
      `T ${gate} a b; ${REPAIRED}`,
      '',
      1,
      `\`${gate}\` "T" depends on "a"`,
    ]),
    ...['seq', 'mutex', 'pdep=0.5'].map((word) => [
      `T and b a; X ${word} a b; ${REPAIRED}`,
      '',
      1,
      '"X" depends on "a"',
    ]),
    ['T lambda=1 test=1 interval=1; I insp1 T;', '', 1, 'Keep one of the two'],
    [`T and a b; R rdep a b; ${REPAIRED}`, '', 1, 'needs a factor'],
    ['T not a; a lambda=1;', '', 1, 'has no unreliability'],
    ['T not a; a lambda=1;', '--measure pfd --mean-time', 1, 'has no mean time'],
    ['T pand n b; n not a; a prob=0.5; b lambda=1;', '', 1, 'reads when things happen'],
    ['T pand b a; b lambda=1; a prob=0.5 cost=1;', '--measure pfd', 1, 'Give it one `time`'],
    ['measure pfdavg; T lambda=1;', '', 1, 'is no measure'],
    ['param x in [0, 2]; T lambda=1 mttr=1 dc=x;', '--set x=2', 2, 'from 0 to 1'],
  ])('`%s` %s', async (statements, flags, code, cause) => {
    expect(await aftermath(`risk - --time 1 ${flags}`, file(statements))).toEqual({
      code,
      out: '',
      err: expect.stringContaining(cause),
    });
  });

  test.each(['', '--time inf', '--time 0'])('a mean with "%s"', async (flag) => {
    const { code, err } = await aftermath(`risk - --measure pfd ${flag}`, file('T lambda=1;'));
    expect([code, err]).toEqual([2, expect.stringContaining('finite time above 0')]);
  });

  test('scenarios above a negation', async () => {
    const { code, err } = await aftermath('synth -', file('T not a; a prob=0.5;'));
    expect([code, err]).toEqual([1, expect.stringContaining('The `not` "T" has no scenarios')]);
  });
});

test.each([
  ['T lambda=1 dc=0.5;', 'dc=0.5 mttr=mttr_time'],
  ['T lambda=1 first_test=1;', 'test=test_time'],
  ['measure PFDavg; T lambda=1;', 'measure pfd;'],
  ['T 1oo3 a b; a lambda=1; b lambda=1;', '1oo2'],
])('the first fix of `%s` leaves no problem', (statements, written) => {
  const worrying = (text) => readModel(text).problems.filter(({ severity }) => severity !== 'note');
  const fixed = applyFix(file(statements), worrying(file(statements))[0].fixes[0]);
  expect([fixed, worrying(fixed)]).toEqual([expect.stringContaining(written), []]);
});

test('a leaf that changes nothing has no share, whatever the rounding', async () => {
  const model = `toplevel T; T or both two; both and a b; two 2of3 c d a;
    a lambda=0.02 test=4; b time=4 cost=28 prob=0.9; c time=2 cost=27 prob=0.7; d lambda=0.02 repair=0.5;`;
  const { importance } = await json('risk - --importance --block a --time 25', model);
  expect(importance.find(({ leaf }) => leaf === 'b').fv).toBe(0);
});
