import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { synthesize } from '../../../server/src/analysis';
import {
  FIRST_QUESTION,
  type Part,
  PART_KINDS,
  ViewPart,
  type ViewQuestion,
} from '../../../server/src/lsp/protocol';
import { viewParts } from '../../../server/src/lsp/view';
import { pack, unpack } from '../../../server/src/lsp/view/packing';
import { modelOf } from '../../support/model';
import * as v from 'valibot';

const IOT = readFileSync('examples/iot.dft', 'utf8');

/** Each part has been through JSON and the view's check. */
function ask(text: string, change: Partial<ViewQuestion> = {}, limits = {}) {
  const request = { question: { ...FIRST_QUESTION, ...change }, parts: [...PART_KINDS] };
  const parts = [...viewParts(modelOf(text), request, limits)].map((part) =>
    v.parse(ViewPart, JSON.parse(JSON.stringify(part))),
  );
  return Object.fromEntries(parts.map((part) => [part.kind, part])) as {
    [Kind in ViewPart['kind']]: Part<Kind>;
  };
}

test('the parts come quickest first', () => {
  expect(Object.keys(ask(IOT, { automaton: 'find_WLAN' }))).toEqual(PART_KINDS);
});

test('a cancel ends the parts, and a time limit does not', () => {
  expect(Object.keys(ask(IOT, {}, { interrupt: () => 'cancelled' }))).toEqual(['outline', 'scenarios']);
  const { scenarios, front, thresholds, advice } = ask(IOT, {}, { seconds: 0 });
  expect([scenarios, front, thresholds, advice].map(({ stopped }) => stopped)).toEqual(Array(4).fill('time'));
});

test('a slider starts where the assumptions do and spans twice the largest like value, unless unused', () => {
  expect(ask(`param idle; ${IOT}`).outline.parameters).toEqual([
    {
      name: 'CostFindLAN_AP',
      range: 'CostFindLAN_AP >= 0',
      low: 0,
      high: 2 * 80,
      openBelow: false,
      openAbove: true,
    },
    {
      name: 'tMax_Break',
      range: 'tMax_Break >= 2',
      low: 2,
      high: 2 + 2 * 10,
      openBelow: false,
      openAbove: true,
    },
  ]);
});

test('a budget is a ceiling on cost and time, and a floor on any other weight', () => {
  const text =
    'toplevel T; T or a b c d; a time=1 cost=9 damage=9; b time=9 cost=1 damage=9; c time=1 cost=1; d time=1 cost=1 damage=9;';
  const budgets = ['cost', 'time', 'damage'].map((name) => ({ name, text: '5' }));
  expect(ask(text, { budgets }).scenarios.list.rows.map(({ steps }) => steps)).toEqual([['d']]);
});

test('a condition on parameters is shown with its scenario', () => {
  const { rows } = ask('param t; toplevel T; T pand a b; a time=t; b time=3;').scenarios.list;
  expect(rows.map(({ measures, conditions }) => [measures[1].total, conditions])).toEqual([
    ['3', ['when t <= 3']],
  ]);
});

test('choices that name what the model lacks play no part', () => {
  const gone = [{ name: '__proto__', text: 'x' }];
  const change = {
    values: gone,
    budgets: gone,
    deploy: ['gone'],
    sort: 'gone',
    axes: ['gone', 'time'],
    selected: 'gone',
    maxPrice: 'x',
  };
  const { scenarios, front, schedule, refusal } = ask(IOT, change as ViewQuestion);
  expect([scenarios.list.count, front.front.axes, schedule.run, refusal]).toEqual([
    '2',
    ['cost', 'time'],
    null,
    undefined,
  ]);
});

test.each([
  [{ values: [{ name: 'tMax_Break', text: '1/' }] }, /^The value of tMax_Break: /],
  [{ values: [{ name: 'tMax_Break', text: '1' }] }, /tMax_Break/],
  [{ where: 'total_cost <= 5; total_cost' }, /^Other bounds: /],
  [{ where: 'nonsense <= 5' }, /nonsense/],
])('%j is refused with its cause', (change, message) => {
  const parts = ask(IOT, change);
  expect(Object.keys(parts)).toEqual(['outline', 'refusal']);
  expect(parts.refusal.message).toMatch(message);
});

test('a parameter that is set keeps its whole curve', () => {
  const { curves } = ask(IOT, { values: [{ name: 'CostFindLAN_AP', text: '10' }] }).thresholds;
  const curve = curves.find(
    ({ parameter, measure }) => parameter === 'CostFindLAN_AP' && measure === 'cost',
  )!;
  expect(curve.stretches.map(({ range, best }) => [range, best!.formula])).toEqual([
    ['0 <= CostFindLAN_AP <= 52', '180 + CostFindLAN_AP'],
    ['CostFindLAN_AP > 52', '232'],
  ]);
});

test('the plans do not depend on which defenses are on', () => {
  const text = `${IOT} defense A price=5 blocks access_LAN; defense B price=7 blocks find_WLAN;`;
  expect(ask(text, { deploy: ['B'], maxPrice: '6' }).advice.advice.plans).toEqual([
    { deploy: [], price: '0', cheapest: '180' },
    { deploy: ['A'], price: '5', cheapest: '232' },
  ]);
});

test.each([
  ['gone', /no node/],
  ['P', /not analysed/],
  ['T', /locations.*too large/],
])('the automaton of %s says why it is not drawn', (automaton, summary) => {
  const leaves = Array.from({ length: 200 }, (_, index) => `x${index}`);
  const text = `toplevel T; T or ${leaves.join(' ')}; ${leaves.join('; ')}; P por-excl y z; y; z;`;
  const request = { question: { ...FIRST_QUESTION, automaton }, parts: ['automaton' as const] };
  expect([...viewParts(modelOf(text), request, {})]).toMatchObject([
    { diagram: null, summary: expect.stringMatching(summary) },
  ]);
});

test('a packed scenario comes back exactly, and a damaged or outdated one not at all', () => {
  const model = modelOf(
    'param t; param c in [-inf, 3]; toplevel T; T pand a b; a mintime=1/3 maxtime=t cost=c/7; b mintime=2;',
  );
  const [scenario] = synthesize(model, {}).scenarios;
  const packed = pack(model, scenario);
  const back = unpack(model, packed)!;
  expect([back.steps, back.gates, back.best.get('cost')]).toEqual([scenario.steps, scenario.gates, '-inf']);
  expect(back.totals.get('cost')!.key).toBe(scenario.totals.get('cost')!.key);
  expect(back.bestRegions.map(({ key }) => key)).toEqual(scenario.regions.map(({ key }) => key));
  expect([unpack(model, packed.slice(1)), unpack(modelOf('toplevel a; a;'), packed)]).toEqual([
    undefined,
    undefined,
  ]);
});

test('a time is given in closed form, and of several ranges the soonest is named first', () => {
  const timeOf = (text) =>
    ask(text)
      .scenarios.list.rows.map((row) => [row.measures[1].total, ...row.conditions])
      .at(-1);
  expect(timeOf('param t; toplevel T; T and a b; a mintime=1 maxtime=t; b time=5;')).toEqual([
    '5 to max(5, t)',
  ]);
  expect(
    timeOf('param t in [9, 20]; toplevel T; T sor G c; G and a b; a time=t; b time=2; c time=1 cost=1;'),
  ).toEqual(['3', 'or time 1 + t']);
});

test("one outlying constant does not stretch a parameter's slider", () => {
  const model = modelOf('param p; toplevel T; T and a b c d; a cost=p; b cost=10; c cost=30; d cost=20000;');
  const [outline] = viewParts(model, { question: FIRST_QUESTION, parts: ['outline'] }, {});
  expect(outline).toMatchObject({ parameters: [{ low: 0, high: 60 }] });
});
