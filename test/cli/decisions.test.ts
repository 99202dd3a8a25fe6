import { describe, expect, test } from 'vitest';
import { aftermath, DEFENDED, json } from './support';

test('pareto lists the front by rising first axis', async () => {
  const [window, door] = [
    { cost: '4', time: '5', steps: ['window'] },
    { cost: '10', time: '1', steps: ['door'] },
  ];
  expect(await json('pareto -', DEFENDED)).toMatchObject({
    code: 0,
    format: 1,
    complete: true,
    points: [window, door],
  });
  expect((await json('pareto - --axes time,cost', DEFENDED)).points).toMatchObject([door, window]);
});

test('a weight named steps does not hide the steps', async () => {
  const { points } = await json('pareto - --axes cost,steps', 'weight steps; toplevel A; A cost=1 steps=7;');
  expect(points).toMatchObject([{ cost: '1', total_steps: '7', steps: ['A'] }]);
});

test.each(['reached', 'totals', 'parameters'])('nor does one named %s hide that field', async (name) => {
  const { points } = await json(
    `pareto - --axes cost,${name}`,
    `weight ${name}; toplevel A; A cost=1 ${name}=7;`,
  );
  expect(points).toMatchObject([
    { [`total_${name}`]: '7', reached: true, totals: { cost: '1' }, parameters: {} },
  ]);
});

test('defend lists plans up to the budget', async () => {
  const plans = [
    { deploy: [], price: '0', best: '4', cheapest: '4' },
    { deploy: ['bars'], price: '20', best: '10', cheapest: '10' },
    { deploy: ['lock', 'bars'], price: '50', best: null, cheapest: null },
  ];
  expect(await json('defend -', DEFENDED)).toMatchObject({ code: 0, format: 1, complete: true, plans });
  expect((await json('defend - --budget 49.5', DEFENDED)).plans).toEqual(plans.slice(0, 2));
});

test('with no defense, defend ranks the steps and gives a cut', async () => {
  const { ranking, cut } = await json(
    'defend -',
    'toplevel T; T sand k O; O or a b; k time=1; a time=1 cost=1; b time=2 cost=5;',
  );
  expect(ranking).toEqual([
    { step: 'k', cheapest: null, fastest: null },
    { step: 'a', cheapest: '5', fastest: '3' },
  ]);
  expect(cut).toEqual(['k']);
});

test('a budget with no defense to spend it on is pointed out', async () => {
  const { code, err } = await aftermath('defend - --budget 5', 'toplevel a; a;');
  expect([code, err]).toEqual([0, expect.stringContaining('--budget plays no part')]);
});

test('with a budget, defend leads with one recommendation', async () => {
  const { out } = await aftermath('defend test/fixtures/bare/hospital.dft --budget 10000');
  expect(out).toMatch(
    /^Buy Immutable backups for 8,000: .*\nWarning: .* more damaging .*\n[^]*cheapest attack +deploy/,
  );
  expect((await json('defend - --budget 25', DEFENDED)).recommendation).toEqual({
    ...{ verdict: 'buy', complete: true, aim: 'cost', deploy: ['bars'], price: '20', moreDamaging: false },
    before: { cheapest: '4', fastest: '1', steps: ['window'] },
    after: { cheapest: '10', fastest: '1', steps: ['door'] },
  });
  expect(await json('defend -', DEFENDED)).not.toHaveProperty('recommendation');
});

test.each([
  ['', 'probability', ['fuel lock']],
  ['--by probability', 'probability', ['fuel lock']],
  ['--by cost', 'cost', []],
])('the plans and the recommendation of defend %s go by %s', async (flag, aim, deploy) => {
  const answer = await json(`defend test/fixtures/bare/pumping-station.dft --budget 500 ${flag}`);
  expect(answer).toMatchObject({ aim, recommendation: { aim, deploy, before: { method: 'exact' } } });
  expect(answer.plans.at(-1)).toMatchObject({
    deploy,
    [aim === 'cost' ? 'cheapest' : aim]: expect.anything(),
  });
});

describe('a recommendation for a fault tree', () => {
  const FAULTS = `toplevel top; top or pair single; pair and a b;
    a lambda=0.1; b lambda=0.1; single lambda=0.001;
    defense D price=3 blocks a; defense E price=3 blocks single;`;
  const advice = (flags, mission = 'mission 10;') => json(`defend - --budget 3 ${flags}`, mission + FAULTS);

  test.each(['mission 10;', ''])('keeps to the aim that is asked for, with "%s"', async (mission) => {
    for (const aim of ['cost', 'time'])
      expect(await advice(`--by ${aim}`, mission)).toMatchObject({
        aim,
        recommendation: { aim, verdict: 'nothing' },
      });
  });

  test('removes the single point of failure under --faults 1, though the pair is likelier', async () => {
    expect((await advice('')).recommendation).toMatchObject({ aim: 'probability', deploy: ['D'] });
    expect(await advice('--faults 1')).toMatchObject({
      aim: 'cost',
      question: { faults: 1 },
      recommendation: { aim: 'cost', deploy: ['E'] },
    });
  });

  test.each(['', '--by time'])('is not "safe" under --kind attack %s', async (aim) => {
    expect((await advice(`--kind attack ${aim}`)).recommendation).toMatchObject({
      verdict: 'nothing',
      before: { accidents: { count: '2' } },
    });
  });
});

test('--faults buys nothing against a scenario that it leaves out', async () => {
  const mixed = `mission 10; toplevel top; top or lucky sure wear; lucky and step fault;
    step cost=5 prob=0.5; sure cost=50 prob=0.1; fault lambda=0.04; wear lambda=0.01;
    defense D price=3 blocks step;`;
  expect((await json('defend - --budget 3', mixed)).recommendation.deploy).toEqual(['D']);
  expect((await json('defend - --budget 3 --faults 0', mixed)).recommendation.deploy).toEqual([]);
  const { out } = await aftermath('defend - --budget 3 --faults 0 --block sure', mixed);
  expect(out).toMatch(/^Nothing needs buying: no attack is possible within the bounds\./);
  expect(out).toContain('The probability takes every scenario, unlike the other figures.');
});

test.each([
  ['csv --sort probability --measure pfd', 'error: --measure does not go with --to csv'],
  ['dot --sort probability --time 3', 'note: --time plays no part in --to dot.'],
  ['imitator --sort probability --without-repair', 'note: --without-repair plays no part'],
  ['html --semantics paper --by time', "note: --by plays no part in a report under the paper's semantics."],
])('export --to %s names the flag that it cannot take', async (flags, message) => {
  const { err } = await aftermath(`export - --to ${flags}`, 'mission 1; toplevel a; a lambda=1;');
  expect(err).toContain(message);
});

test('a free defense is not advised where --block leaves it nothing to gain', async () => {
  const text = `mission 10; toplevel top; top or pair single; pair and a b;
    a lambda=0.1; b lambda=0.1; single lambda=0.001; defense D blocks a;`;
  expect((await json('defend - --budget 1', text)).recommendation.deploy).toEqual(['D']);
  expect(await json('defend - --budget 1 --block b', text)).toMatchObject({
    plans: [{ deploy: [] }],
    recommendation: { verdict: 'nothing' },
  });
});
