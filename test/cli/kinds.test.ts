import { describe, expect, test } from 'vitest';
import { presentHints } from '../../server/src/presentation/hints';
import { askHints } from '../../server/src/questions';
import { modelOf } from '../support/model';
import { aftermath, json } from './support';

const OUTAGE = `toplevel outage; outage or "disk fails" phish "zero day";
  "disk fails" lambda=1e-9; phish cost=100; "zero day" cost=5000;
  defense mfa price=10 blocks phish;`;
const STATION = 'test/fixtures/field/pumping-station.dft';

const stepsOf = async (flags, text = '') =>
  (await json(`synth ${text ? '-' : STATION} ${flags}`, text)).scenarios.map(({ steps }) => steps.join('+'));

describe('a list', () => {
  test('takes both kinds, and counts them apart', async () => {
    const { out } = await aftermath(`synth ${STATION}`);
    expect(out).toMatch(/^5 attacks, cheapest 200, fastest 1; 2 accidents\n/);
    expect(out).toContain('steps cut cable, generator fault (fault)\n');
    expect(await json(`synth ${STATION}`)).toMatchObject({
      count: '7',
      cheapest: '0',
      attacks: { possible: true, count: '5', cheapest: '200', fastest: '1' },
      accidents: { possible: true, count: '2' },
    });
  });

  test('takes one kind, or few faults', async () => {
    expect(await stepsOf('--kind accident')).toEqual([
      'duty pump+standby pump',
      'grid fault+generator fault',
    ]);
    expect(await stepsOf('--kind attack --limit 1')).toEqual(['generator fault+cut cable']);
    expect(await stepsOf('--faults 0 --limit 1')).toEqual(['cut cable+drain fuel']);
    expect(await stepsOf('--kind accident --faults 1')).toEqual([]);
  });

  test('has no attack whose faults would do without the rest, unless a bound rules them out', async () => {
    const text = 'toplevel T; T or f G b; G and f a; f prob=0.1; a cost=1 damage=5; b cost=90;';
    expect(await stepsOf('--kind attack --all', text)).toEqual(['b']);
    expect((await json('synth -', text)).attacks.cheapest).toBe('90');
    expect((await aftermath('synth - --all', text)).out).toMatch(
      /^3 scenarios, among them 1 attack, cheapest 90; 1 accident/,
    );
    expect(await stepsOf('--kind attack --where total_damage>=5', text)).toEqual(['f+a']);
  });

  test('of one kind has its schedules', async () => {
    const { scenarios } = await json(`synth ${STATION} --kind attack --faults 1 --schedule --limit 1`);
    expect(scenarios).toMatchObject([
      { faults: ['generator fault'], accident: false, schedule: { time: '1' } },
    ]);
  });

  test('of a model that is not mixed is as ever, unless a kind is asked for', async () => {
    const text = 'toplevel T; T or a b; a prob=0.1; b prob=0.2;';
    expect((await aftermath('synth -', text)).out).toMatch(/^2 scenarios\n(?![^]*\(fault\))/);
    expect((await aftermath('synth - --kind attack', text)).out).toMatch(/^No attack; 2 accidents/);
  });
});

describe('one rare fault', () => {
  test('does not hide what a defense does', async () => {
    expect(await json('defend -', OUTAGE)).toMatchObject({
      plans: [{ cheapest: '100' }, { deploy: ['mfa'], cheapest: '5000' }],
      neverHelp: [],
      accidentsLeft: { possible: true, count: '1' },
    });
    expect((await aftermath('defend - --budget 10', OUTAGE)).out).toContain(
      'the cheapest attack then costs 5,000, up from 100, and 1 accident remains.',
    );
    expect((await json('defend - --kind all', OUTAGE)).neverHelp).toEqual(['mfa']);
  });

  test('does not hide a front or a threshold', async () => {
    expect((await json('pareto -', OUTAGE)).points).toMatchObject([{ cost: '100' }]);
    const open = `param p; ${OUTAGE.replace('cost=100', 'cost=p')}`;
    expect((await json('synth -', open)).thresholds[0].stretches.map(({ to }) => to)).toEqual([
      '5000',
      'inf',
    ]);
    expect((await aftermath('synth -', open)).out).toContain('The thresholds below leave out 1 accident');
  });

  test('keeps "no attack" from passing for safety', async () => {
    const poor = '- --where total_cost<=50';
    expect((await aftermath(`synth ${poor} --fail-if-attack`, OUTAGE)).code).toBe(4);
    for (const command of ['pareto', 'defend', 'defend --budget 10 --by cost'])
      expect((await aftermath(`${command} ${poor}`, OUTAGE)).out).toMatch(
        /^No attack is possible within these bounds, but 1 accident remains\./,
      );
    expect((await json(`defend ${poor} --budget 10 --by cost`, OUTAGE)).recommendation.verdict).toBe(
      'nothing',
    );
  });

  test('is counted after the plan, which may stop it', async () => {
    const text = OUTAGE.replace('blocks phish', 'blocks phish "disk fails"');
    expect(await json('defend -', text)).toMatchObject({
      accidents: { count: '1' },
      accidentsLeft: { possible: false },
    });
  });
});

test.each([
  ['synth - --kind luck', 'Allowed choices are attack, accident, all'],
  ['synth - --faults 1.5', 'Give a whole number of 0 or more'],
  ['defend - --by probability --kind attack', 'probabilities take every scenario'],
  ['pareto - --axes cost,probability --faults 1', 'probabilities take every scenario'],
])('`%s` is wrong usage', async (line, message) => {
  expect(await aftermath(line, OUTAGE)).toMatchObject({ code: 2, err: expect.stringContaining(message) });
});

test('hints tell the two apart, on the gates too', () => {
  const model = modelOf(`toplevel T; T or wear power hack; wear and f g; power or h cut; hack or key;
    f prob=0.5; g prob=0.5; h prob=0.5; cut cost=200 time=1; key cost=900 time=8;`);
  const { top, gates } = presentHints([...askHints(model, {}, true)].at(-1), true);
  expect(top).toContain('2 attacks, cheapest 200, fastest 1; 2 accidents');
  expect(['wear', 'power', 'hack'].map((name) => gates.get(name))).toEqual([
    'probability 0.25, only by accident',
    'probability 1, cost 200, time 1; or by accident',
    'probability 1, cost 900, time 8',
  ]);
});
