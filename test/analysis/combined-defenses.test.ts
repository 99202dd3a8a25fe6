// Defenses that harden or may not work, together with sure leaves and with the kinds of scenario.
import { expect, test } from 'vitest';
import { risk, riskAdvice } from '../../server/src/analysis';
import { parseConstraint } from '../../server/src/language';
import { askPlans } from '../../server/src/questions';
import { aftermath, json } from '../cli/support';
import { problemsOf } from '../language/check';
import { modelOf } from '../support/model';

const race = (guard, blocked) => `toplevel theft; theft por crack guard; crack time=10 cost=100;
  guard time=5 fails=never ${guard}; defense jam price=1 prob=0.25 blocks ${blocked};`;

test('a sure guard with a cost stays away only when the block works', () => {
  const model = modelOf(race('cost=2', 'guard'));
  expect(risk(model, { deploy: ['jam'] }).figure.probability).toBeCloseTo(0.25, 9);
  expect(riskAdvice(model, { deploy: ['jam'] }).baseline).toBeCloseTo(0.25, 9);
});

test('a block that may work lets the guard fail, but not from above the race', async () => {
  expect((await json('synth - --deploy jam', race('', 'theft'))).scenarios).toEqual([]);
  const { out } = await aftermath('synth - --deploy jam', race('', 'guard'));
  expect(out).toMatch(/^1 scenario/);
  expect(out).not.toContain('fails=never');
});

test('scenarios are refused where only a block that may work opens the attack', async () => {
  const text = `toplevel T; T por leak seen; leak sand login copy; seen or login;
    login cost=1 time=1; copy cost=2 time=1; defense mute prob=0.25 deployed blocks seen;`;
  expect((await aftermath('risk -', text)).out).toContain('0.25 (exact)');
  expect((await aftermath('synth -', text)).err).toContain('Its scenarios cannot be listed');
  expect((await json('synth - --undeploy mute --block seen', text)).scenarios).toHaveLength(1);
});

test('a lower chance makes no fault of a step', async () => {
  const text = `toplevel T; T or walk bribe wear; walk time=1; bribe cost=5; wear prob=0.1;
    defense fence deployed hardens walk wear prob*=0.5;`;
  const { scenarios } = await json('synth - --kind attack', text);
  expect(scenarios.map(({ steps }) => steps.join())).toEqual(['walk', 'bribe']);
});

test('plans against an attacker with a budget feel a lower rate', () => {
  const model = modelOf(`mission 1; toplevel T; T and wear bribe; wear lambda=1; bribe cost=5 prob=0.5;
    defense service price=1 hardens wear lambda*=0.1;`);
  const { plans } = riskAdvice(model, { where: [parseConstraint('total_cost <= 10')] });
  expect(plans.map(({ probability }) => probability)).toEqual(
    [1, 0.1].map((rate) => expect.closeTo(0.5 * (1 - Math.exp(-rate)), 9)),
  );
});

const MIXED = `param w in [1, 9]; toplevel T; T or wear bribe; wear prob=0.1 time=w; bribe cost=5;
  defense spare price=1 blocks wear; defense log deployed hardens bribe cost+=1;`;

test('plans never take accidents for attacks', async () => {
  expect((await aftermath('defend - --kind accident', MIXED)).err).toContain('Use --by probability');
  const { premises, plans } = askPlans(modelOf(MIXED), { kind: 'accident', aim: 'cost' });
  expect([premises.kind, plans.map(({ deploy }) => deploy)]).toEqual(['attack', [[]]]);
});

test('a front of accidents calls them so', async () => {
  const { out } = await aftermath('pareto - --kind accident', MIXED);
  expect(out).toContain('With no defense, there is an accident.');
  expect(out).not.toMatch(/\battack\b/);
});

test('so do thresholds, and their plots', async () => {
  const { out } = await aftermath('export - --to html --kind accident --where total_time<=5', MIXED);
  expect(out).toContain('Fastest accident by w');
  expect(out).toMatch(/no accident<\/text>/);
});

test('the note on a chance says that it marks a fault, in a mixed model', () => {
  expect(problemsOf(MIXED, 'note')).toContainEqual(
    expect.stringContaining('with a chance and no `cost` is a fault'),
  );
});
