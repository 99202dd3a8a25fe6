import { describe, expect, test } from 'vitest';
import { aftermath, json } from './support';
import { problemsOf } from '../language/check';

const OFFICE = `
  param rate = 800 in [100, 2000]; param wait = 3;
  toplevel in; in or hire buy;
  hire cost=5*rate time=wait; buy cost=5000 time=10;
  defense vetting price=10 blocks hire;`;
const PUMP = `
  param wear = 0.001 in [0.0001, 0.01]; param life = 100; mission 2*life;
  toplevel pump; pump lambda=wear;`;
const by = (rate, time) => expect.closeTo(-Math.expm1(-rate * time), 9);

describe('a default', () => {
  test.each(['synth', 'pareto', 'defend'])('gives %s the answer of --set, and is named', async (command) => {
    const { question, ...answer } = await json(`${command} -`, OFFICE);
    const bare = OFFICE.replace(' = 800', '').replace(' = 3', '');
    const { question: asked, ...set } = await json(`${command} - --set rate=800 --set wait=3`, bare);
    expect(answer).toEqual(set);
    expect(question).toEqual({ ...asked, set: {}, defaults: { rate: '800', wait: '3' } });
    expect((await aftermath(`${command} -`, OFFICE)).out).toContain('By default: rate = 800, wait = 3.');
  });

  test('gives way to --set', async () => {
    const { cheapest, question } = await json('synth - --set rate=2000', OFFICE);
    expect([cheapest, question.set, question.defaults]).toEqual(['5000', { rate: '2000' }, { wait: '3' }]);
  });

  test('is lifted by --open, which brings its thresholds', async () => {
    const { cheapest, question, thresholds } = await json('synth - --open rate', OFFICE);
    expect([cheapest, question.open, question.defaults]).toEqual(['500', ['rate'], { wait: '3' }]);
    expect(thresholds[0].stretches.map(({ to }) => to)).toEqual(['1000', '2000']);
  });

  test.each([
    ['--open rat', 'There is no parameter "rat"'],
    ['--open rate --set rate=100', 'rate cannot be both set and open'],
    ['--where rate>=900', 'rate keeps its default until it is set or opened'],
    ['--set rate=5', 'rate cannot be 5'],
  ])('refuses %s', async (flags, message) => {
    expect(await aftermath(`synth - ${flags}`, OFFICE)).toMatchObject({
      code: 2,
      err: expect.stringContaining(message),
    });
  });

  test('is blamed where a value that is set rules it out', async () => {
    const { err } = await aftermath(
      'synth - --set a=9',
      'param a = 1; param b = 2; toplevel x; x mintime=a maxtime=b;',
    );
    expect(err).toContain('b cannot keep its default of 2');
  });

  test.each([
    ['csv', '"By default: rate = 800, wait = 3."'],
    ['html', 'By default: rate = 800, wait = 3.'],
    ['svg', 'By default: rate = 800, wait = 3.'],
    ['dot', 'label="By default: rate = 800, wait = 3."'],
    ['imitator', '"rate" has its default, 800.'],
  ])('is named in --to %s', async (format, words) => {
    expect((await aftermath(`export - --to ${format}`, OFFICE)).out).toContain(words);
  });

  test('has no curve in the report after the first twenty, which is said', async () => {
    const ids = [...Array(22).keys()];
    const text = `toplevel T; T and ${ids.map((id) => `a${id}`).join(' ')}; ${ids.map((id) => `param p${id} = 1; a${id} cost=p${id};`).join('')}`;
    const { out } = await aftermath('export - --to html --set p21=2', text);
    expect(out.match(/<h4>Cheapest attack by p\d+/g)).toHaveLength(21);
    expect(out).toContain('no curve until they are set or opened: p20.');
  });

  test('keeps its thresholds in the report', async () => {
    expect((await aftermath('export - --to html', OFFICE)).out).toContain('Cheapest attack by rate');
  });
});

describe('probabilities', () => {
  test('take the defaults of rates and of the mission time', async () => {
    expect(await json('risk -', PUMP)).toMatchObject({
      time: '200',
      probability: by(0.001, 200),
      question: { defaults: { wear: '1/1000', life: '100' } },
    });
    expect(await json('risk - --set life=5', PUMP)).toMatchObject({ time: '10', probability: by(0.001, 10) });
    expect((await json('synth - --sort probability', PUMP)).scenarios[0].probability).toEqual(by(0.001, 200));
  });

  test('are swept over the range of a parameter with a default', async () => {
    const { probability, question } = await json('risk - --sweep wear', PUMP);
    expect([probability, question.defaults]).toEqual([by(0.01, 200), { life: '100' }]);
  });

  test('need a value for an open mission time, or --time', async () => {
    expect((await aftermath('risk - --open life', PUMP)).err).toContain('depends on the parameter life');
    expect(await json('risk - --open life --time 7', PUMP)).toMatchObject({ probability: by(0.001, 7) });
  });
});

test.each([
  ['param p = 11 in [1, 10];', 'The default of `p` is above its range, which ends at 10.'],
  ['param p = 0 in [1, 10];', 'The default of `p` is below its range, which starts at 1.'],
  ['param p = -1;', 'below its range, which starts at 0 unless `in` gives another.'],
  ['param p = 10-20;', 'looks like a range'],
  ['param p = 1; param q = p; b time=q;', 'A default is a number, so it cannot hold `p`.'],
  ['param p = inf;', '`inf` can only be'],
  [
    'param p = 1; param t = 3; b mintime=5 maxtime=t;',
    'The defaults do not give `0 <= mintime <= maxtime` on "b".',
  ],
  ['param p = 1; mission p - 2;', 'With the defaults, the mission time is negative.'],
  ['param p = 1; mission life;', 'The parameter `life` is not declared.'],
])('%s is an error', (statements, message) => {
  expect(problemsOf(`toplevel a; a cost=p; ${statements}`, 'error')).toEqual([
    expect.stringContaining(message),
  ]);
});

test('a parameter that only the mission holds is in use', () => {
  expect(problemsOf(PUMP, 'warning')).toEqual([]);
});
