import { expect, test } from 'vitest';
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
