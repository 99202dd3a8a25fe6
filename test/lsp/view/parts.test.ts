import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { FIRST_QUESTION, type ViewQuestion } from '../../../server/src/lsp/protocol';
import { viewParts } from '../../../server/src/lsp/view';
import { picturesIn, scenariosIn } from '../../../server/src/presentation/blocks';
import { lineText, ofKind, rowsOf } from '../../support/blocks';
import { modelOf } from '../../support/model';

const IOT = readFileSync('test/fixtures/bare/iot.dft', 'utf8');

const PARTS = ['outline', 'scenarios', 'selection', 'front', 'thresholds', 'plans'];

/** Each part has been through JSON. */
function ask(text: string, change: Partial<ViewQuestion> = {}, limits = {}) {
  const request = { question: { ...FIRST_QUESTION, ...change }, parts: PARTS };
  const parts = JSON.parse(JSON.stringify([...viewParts(modelOf(text), request, limits)]));
  return Object.fromEntries(parts.map((part) => [part.kind, part]));
}

const timesOf = ({ blocks }) =>
  ofKind('item', blocks).map(({ figures, lines }) =>
    [...figures, ...lines].map(lineText).filter((line) => line.includes('time')),
  );

test('the parts come in the order that is asked for', () => {
  expect(Object.keys(ask(IOT))).toEqual(PARTS);
});

test('a cancel ends the parts, and a time limit does not', () => {
  expect(Object.keys(ask(IOT, {}, { interrupt: () => 'cancelled' }))).toEqual(['outline', 'scenarios']);
  const { scenarios, front, thresholds, plans } = ask(IOT, {}, { seconds: 0 });
  expect([scenarios, front, thresholds, plans].map(({ stopped }) => stopped)).toEqual(Array(4).fill('time'));
});

test('a slider starts where the assumptions do and spans twice the largest like value, unless unused', () => {
  expect(ask(`param idle; ${IOT}`).outline.parameters).toMatchObject([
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

test('bounds that no value meets give a plain message, and no list', () => {
  const parts = ask(IOT, { where: 'tMax_Break <= 1' });
  expect(parts.scenarios).toBeUndefined();
  expect(parts.refusal.message).toBe(
    'No value of the parameters meets the bounds: the model needs tMax_Break >= 2.',
  );
});

test('a chosen top says which steps before it are left out', () => {
  const { scenarios } = ask('toplevel b; T sand a b; a time=5; b time=1;', { top: 'b' });
  expect(JSON.stringify(scenarios)).toContain('In the whole tree, it starts only after: a.');
});

test('a budget is a ceiling on cost and time, and a floor on any other weight', () => {
  const text =
    'toplevel T; T or a b c d; a time=1 cost=9 damage=9; b time=9 cost=1 damage=9; c time=1 cost=1; d time=1 cost=1 damage=9;';
  const budgets = ['cost', 'time', 'damage'].map((name) => ({ name, text: '5' }));
  expect(scenariosIn(ask(text, { budgets }).scenarios.blocks).map(({ steps }) => steps)).toEqual([['d']]);
});

test('a condition on parameters is shown with its scenario', () => {
  const { scenarios } = ask('param t; toplevel T; T pand a b; a time=t; b time=3;');
  expect(timesOf(scenarios)).toEqual([['time 3']]);
  expect(ofKind('item', scenarios.blocks)[0].lines.map(lineText)).toContain('only if t <= 3');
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
  const { scenarios, front, selection, refusal } = ask(IOT, change as ViewQuestion);
  const { heads } = ofKind('table', front.blocks)[0];
  expect([scenariosIn(scenarios.blocks).length, heads, scenariosIn(selection.blocks), refusal]).toEqual([
    2,
    ['cost', 'time', 'steps'],
    [],
    undefined,
  ]);
});

test.each([
  [{ values: [{ name: 'tMax_Break', text: '1/' }] }, /^The value of tMax_Break: /],
  [{ values: [{ name: 'tMax_Break', text: '1' }] }, /tMax_Break/],
  [{ budgets: [{ name: 'cost', text: '0,500' }] }, /^The budget for cost: /],
  [{ where: 'total_cost <= 5; total_cost' }, /^Other bounds: /],
  [{ where: 'nonsense <= 5' }, /nonsense/],
])('%j is refused with its cause', (change, message) => {
  const parts = ask(IOT, change);
  expect(Object.keys(parts).filter((kind) => kind !== 'selection')).toEqual(['outline', 'refusal']);
  expect(parts.refusal.message).toMatch(message);
});

test('a parameter that is set keeps its whole curve', () => {
  const { blocks } = ask(IOT, { values: [{ name: 'CostFindLAN_AP', text: '10' }] }).thresholds;
  const curve = picturesIn('thresholds', blocks).find(
    ({ parameter, title }) => parameter === 'CostFindLAN_AP' && title === 'lowest cost',
  )!;
  expect(curve.stretches.map(({ range, best }) => [range, best!.formula])).toEqual([
    ['0 <= CostFindLAN_AP <= 52', '180 + CostFindLAN_AP'],
    ['CostFindLAN_AP > 52', '232'],
  ]);
});

test('the plans do not depend on which defenses are on', () => {
  const text = `${IOT} defense A price=5 blocks access_LAN; defense B price=7 blocks find_WLAN;`;
  expect(rowsOf(ask(text, { deploy: ['B'], maxPrice: '6' }).plans.blocks)).toEqual([
    ['0', '180', '(nothing)'],
    ['5', '232', 'A (recommended)'],
  ]);
});

test.each([
  ['gone', /no node/],
  ['P', /not analysed/],
  ['T', /states.*too large/],
])('the automaton of %s says why it is not drawn', (automaton, summary) => {
  const leaves = Array.from({ length: 200 }, (_, index) => `x${index}`);
  const text = `toplevel T; T or ${leaves.join(' ')}; ${leaves.join('; ')}; P por-excl y z; y; z;`;
  const request = { question: { ...FIRST_QUESTION, automaton }, parts: ['automaton' as const] };
  expect([...viewParts(modelOf(text), request, {})]).toMatchObject([
    { diagram: null, summary: expect.stringMatching(summary) },
  ]);
});

test('a selection is found however far down the list it is, and one that is no scenario is not', () => {
  const text = 'toplevel T; T or a G; G sand b c; a time=1 cost=1; b time=2 cost=5; c time=3;';
  const { identity } = scenariosIn(ask(text).scenarios.blocks)[1];
  const [item] = ask(text, { selected: identity, limit: 1 }).selection.blocks;
  expect(item.scenario).toMatchObject({ steps: ['b', 'c'], gates: expect.arrayContaining(['G']) });
  expect(picturesIn('timeline', item.details)[0].totalTime.text).toBe('5');
  for (const selected of [identity.slice(1), '[["b"]]', '[["G"]]', '[["gone"]]'])
    expect(ask(text, { selected }).selection.blocks).toMatchObject([
      { line: [expect.stringContaining('is not possible')] },
    ]);
});

test.each([
  ['1,500', 2],
  ['1,500.5', 2],
  ['1499', 1],
])('a field takes %s, as the view writes it', (text, count) => {
  const { blocks } = ask('toplevel T; T or a b; a cost=1 time=1; b cost=1500;', {
    budgets: [{ name: 'cost', text }],
  }).scenarios;
  expect(scenariosIn(blocks)).toHaveLength(count);
});

test('a time is given in closed form, and of several ranges the soonest is named first', () => {
  const timeOf = (text) => timesOf(ask(text).scenarios).at(-1);
  expect(timeOf('param t; toplevel T; T and a b; a mintime=1 maxtime=t; b time=5;')).toEqual([
    'time 5 to max(5, t)',
  ]);
  expect(
    timeOf('param t in [9, 20]; toplevel T; T sor G c; G and a b; a time=t; b time=2; c time=1 cost=1;'),
  ).toEqual(['time 3', 'or time 1 + t']);
});

test("one outlying constant does not stretch a parameter's slider", () => {
  const model = modelOf('param p; toplevel T; T and a b c d; a cost=p; b cost=10; c cost=30; d cost=20000;');
  const [outline] = viewParts(model, { question: FIRST_QUESTION, parts: ['outline'] }, {});
  expect(outline).toMatchObject({ parameters: [{ low: 0, high: 60 }] });
});
