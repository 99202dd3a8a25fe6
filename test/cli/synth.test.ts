import { describe, expect, test } from 'vitest';
import { aftermath, DEFENDED, IOT, json, manyScenarios } from './support';

const LAN = [
  'get_credentials',
  'find_LAN_access_port',
  'spoof_MAC_address',
  'exploit_software_vulnerability',
  'run_malicious_script',
];
const EXPIRED = '--timeout 1e-9';

test('the JSON of the IoT example is as promised', async () => {
  const answer = await json(`synth ${IOT}`);
  expect(answer).toMatchObject({
    code: 0,
    format: 1,
    complete: true,
    count: '2',
    cheapest: '180',
    fastest: '23/2',
  });
  expect(answer.assumptions).toEqual(['CostFindLAN_AP >= 0', 'tMax_Break >= 2']);
  expect(answer.scenarios[0]).toEqual({
    steps: LAN,
    forced: [],
    time: [{ from: '23/2', to: '23/2', when: [] }],
    totals: { cost: 'CostFindLAN_AP + 180' },
    best: { cost: '180', time: '23/2' },
    regions: [['total_time = 23/2']],
  });
  expect(answer.thresholds.find(({ parameter }) => parameter === 'CostFindLAN_AP').stretches).toMatchObject([
    { from: '0', to: '52', includesTo: true, best: 'CostFindLAN_AP + 180', steps: LAN },
    { from: '52', to: 'inf', includesFrom: false, best: '232' },
  ]);
});

test('the text of the IoT example is for an analyst', async () => {
  const { code, out, err } = await aftermath(`synth ${IOT}`);
  for (const part of [
    '2 scenarios',
    'cost 180 + CostFindLAN_AP',
    'time 11.5\n',
    'tMax_Break >= 2.',
    'CostFindLAN_AP <= 52',
  ]) {
    expect(out).toContain(part);
  }
  expect([code, err]).toEqual([0, '']);
});

test.each([
  ['', ['window', 'door']],
  ['--sort time', ['door', 'window']],
  ['--limit 1', ['window']],
  ['--where total_time<=2', ['door']],
  ['--where total_time<=2 --where total_cost<10', []],
  ['--deploy bars', ['door']],
  ['--deploy bars --deploy lock', []],
  ['--deploy-all', []],
  ['--engine automata', ['window', 'door']],
])('`%s` lists %j', async (flags, steps) => {
  const { code, scenarios } = await json(`synth - ${flags}`, DEFENDED);
  expect([code, scenarios.map(({ steps }) => steps.join())]).toEqual([0, steps]);
});

test('--set fixes a parameter', async () => {
  expect(await json(`synth ${IOT} --set CostFindLAN_AP=1/3`)).toMatchObject({ cheapest: '541/3' });
});

test('20 scenarios are listed, unless --limit 0 asks for all', async () => {
  expect((await json('synth -', manyScenarios(5))).scenarios).toHaveLength(20);
  expect((await json('synth - --limit 0', manyScenarios(5))).scenarios).toHaveLength(32);
});

test('--all adds the redundant scenarios', async () => {
  const model = 'toplevel T; T and P Q; P or a b; Q or a c; a; b; c;';
  expect((await json('synth -', model)).count).toBe('2');
  expect((await json('synth - --all', model)).count).toBe('4');
});

test('--semantics paper gives the published bound, and says that it has no thresholds', async () => {
  const { out, err } = await aftermath(`synth ${IOT} --semantics paper`);
  expect(out).toMatch(/time 11\.5\n +steps [^.]*only if tMax_Break >= 11\.5\n/);
  expect(err).toMatch(/Thresholds are left out/);
});

test('--constraints gives each region of each scenario, and what all of them assume', async () => {
  const text = 'param t; param c; toplevel T; T or a b; a mintime=1 maxtime=t cost=5; b time=2 cost=c;';
  const { out } = await aftermath('synth - --constraints --where total_cost<=9', text);
  expect(out).toMatch(/^1 +total_cost = c and total_time = 2 and c <= 9$/m);
  expect(out).toMatch(/^2 +total_cost = 5 and total_time >= 1 and total_time <= t$/m);
  expect(out).toMatch(/^all +c >= 0 and t >= 1$/m);
});

test('--schedule gives a run of each scenario', async () => {
  const { scenarios } = await json(
    'synth - --schedule --set t=3',
    'param t; toplevel T; T sand a b; a time=2; b time=t;',
  );
  expect(scenarios[0].schedule).toEqual({
    parameters: { t: '3' },
    time: '5',
    leaves: [
      { name: 'a', start: '0', end: '2', outcome: 'success' },
      { name: 'b', start: '2', end: '5', outcome: 'success' },
    ],
  });
});

test('warnings go to standard error, and leave the JSON alone', async () => {
  const { code, out, err } = await aftermath('synth - --json', 'toplevel A; A cost=-5;');
  expect(err).toMatch(/warning: .*cost/);
  expect([code, JSON.parse(out).count]).toEqual([0, '1']);
});

describe('--fail-if-attack', () => {
  test.each([
    ['', 4],
    ['--where total_cost<4', 0],
    ['--deploy-all', 0],
  ])('with `%s` exits with %i', async (flags, code) => {
    expect((await aftermath(`synth - --fail-if-attack ${flags}`, DEFENDED)).code).toBe(code);
  });
});

describe('an unfinished search', () => {
  test.each(['synth', 'synth --engine automata', 'synth --fail-if-attack', 'pareto', 'defend'])(
    'of `%s` exits with 3, and does not say that there is no attack',
    async (command) => {
      const { code, out } = await aftermath(`${command} ${IOT} ${EXPIRED}`);
      expect(out).toContain('stopped at the time limit');
      expect(out).not.toMatch(/no attack/i);
      expect(code).toBe(3);
      expect(await json(`${command} ${IOT} ${EXPIRED}`)).toMatchObject({ code: 3, complete: false });
    },
  );
});

test.each([
  ['--where tMax_Break<2', 'the model needs tMax_Break >= 2'],
  ['--where tMax_Break>4 --set tMax_Break=3', 'with the values that are set, the model needs tMax_Break = 3'],
  ['--where total_cost<3 --where total_cost>5', 'The bounds contradict each other'],
])('`%s` is a usage error, since no attack on any tree could meet it', async (flags, cause) => {
  const { code, out, err } = await aftermath(`synth ${IOT} --fail-if-attack ${flags}`);
  expect([code, out]).toEqual([2, '']);
  expect(err).toContain(cause);
});

test('a bound that values meet, and no attack does, is no error', async () => {
  const { code, out } = await aftermath(`synth ${IOT} --fail-if-attack --where total_cost<3`);
  expect([code, out.split('\n')[0]]).toEqual([0, 'No attack is possible within these bounds.']);
});

test('a name cannot pass for a list of two', async () => {
  const name = String.raw`"a\", \"b"`;
  expect((await aftermath('synth -', `toplevel ${name}; ${name};`)).out).toContain(`steps ${name}\n`);
});

test('--csv lists every scenario, as the export does', async () => {
  const { out } = await aftermath('synth - --csv', manyScenarios(5));
  expect(out.trim().split('\n')).toHaveLength(1 + 32);
});
