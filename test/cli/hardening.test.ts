import { expect, test } from 'vitest';
import { aftermath, json } from './support';

const MODEL = `toplevel T; T or door window damage=10;
door cost=10 time=1 prob=0.5 damage=5; window cost=4 time=5 prob=0.4 damage=1;
defense film price=1 deployed hardens window cost+=2 prob*=0.5;
defense lock price=3 hardens door time+=9 damage*=0;
defense dog price=4 prob=0.75 blocks door window;
defense bars price=7 blocks window;`;

test.each([
  ['', ['film'], '6'],
  ['--undeploy film', [], '4'],
  ['--undeploy-all', [], '4'],
  ['--undeploy-all --deploy bars', ['bars'], '10'],
  ['--deploy-all --undeploy bars', ['film', 'lock', 'dog'], '6'],
  ['--block window', ['film'], '10'],
])('with "%s" the deployed defenses are %j', async (flags, deployed, cheapest) =>
  expect(await json(`synth - ${flags}`.trim(), MODEL)).toMatchObject({ question: { deployed }, cheapest }),
);

test.each([
  ['synth - --undeploy flim', 'There is no defense "flim"'],
  ['synth - --deploy film --undeploy film', 'both --deploy and --undeploy'],
  ['synth - --block dor', 'Did you mean "door"?'],
  ['defend - --by noise', '"noise" is not a measure'],
])('`%s` is refused', async (command, message) =>
  expect(await aftermath(command, MODEL)).toMatchObject({ code: 2, err: expect.stringContaining(message) }),
);

test('a defense that may not work marks scenarios, and tosses one coin', async () => {
  const { scenarios } = await json('synth - --deploy dog --sort probability', MODEL);
  expect(scenarios).toMatchObject([
    { steps: ['door'], getsPast: ['dog'], probability: 0.125 },
    { steps: ['window'], getsPast: ['dog'], probability: 0.05 },
  ]);
  expect((await json('risk - --deploy dog', MODEL)).probability).toBeCloseTo(0.25 * (1 - 0.5 * 0.8), 12);
});

test('getting past a defense counts as no fault', async () => {
  const text = 'toplevel T; T or a b; a cost=1 prob=0.5; b prob=0.1; defense D prob=0.5 deployed blocks a;';
  expect((await json('synth - --sort probability --faults 0', text)).scenarios).toMatchObject([
    { steps: ['a'], probability: 0.25 },
  ]);
});

test('a hot spare that a defense gives its only time runs while dormant', async () => {
  const text = 'toplevel T; T wsp a b; a time=5; b dorm=1; defense D deployed hardens b time+=3;';
  expect((await json('synth -', text)).fastest).toBe('5');
});

test('a sweep takes a factor once', async () => {
  const text =
    'param p in [0, 1]; toplevel a; a prob=p; defense D deployed prob=0.5 blocks a hardens a prob*=0.5;';
  expect((await aftermath('risk - --sweep p --fail-above 0.26', text)).code).toBe(0);
  expect((await aftermath('risk - --sweep p --fail-above 0.24', text)).code).not.toBe(0);
});

test('plans go by time or a weight, with the best value in each', async () => {
  const bests = async (by) =>
    (await json(`defend - --by ${by}`, MODEL)).plans.map(({ deploy, best }) => `${deploy} ${best}`);
  expect(await bests('time')).toEqual([' 1', 'lock 5', 'lock,bars 10']);
  expect(await bests('damage')).toEqual([' 15', 'lock 11', 'lock,bars 10']);
  const { out } = await aftermath('defend - --by damage --budget 5', MODEL);
  expect(out).toContain('Buy lock for 3: the highest damage then is 11, down from 15.');
  expect(out).toMatch(/Highest damage +15 +11 +better/);
});

test.each(['cost', 'probability'])(
  'defend by %s says what each defense does to the best attacks',
  async (by) =>
    expect((await json(`defend - --undeploy-all --by ${by}`, MODEL)).coverage).toEqual({
      attacks: [
        { steps: ['window'], best: '4' },
        { steps: ['door'], best: '10' },
      ],
      defenses: [
        { name: 'film', stops: [], mayStop: [], hardens: [0] },
        { name: 'lock', stops: [], mayStop: [], hardens: [] },
        { name: 'dog', stops: [], mayStop: [0, 1], hardens: [] },
        { name: 'bars', stops: [0], mayStop: [], hardens: [] },
      ],
    }),
);

test('the picture has the values as written, and what each defense does', async () => {
  const { out } = await aftermath('export - --to dot', MODEL);
  for (const text of [
    'cost 4',
    'film: cost +2, prob ×0.5',
    'dog (not deployed): blocks with a chance of 0.75',
  ])
    expect(out).toContain(text);
});
