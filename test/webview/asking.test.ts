import { expect, test, vi } from 'vitest';
import { having } from '../drawing/markup';
import { example, opened, Stage } from './stage';

const IOT = `${example('iot')}\ndefense "Lock" price=5 blocks "access_LAN";`;
const value = (text: string) => ({ values: [{ name: 'CostFindLAN_AP', text }] });

test.each([
  ['sorting', 'scenarios', { sort: 'time' }, ['scenarios']],
  ['listing more', 'scenarios', { limit: 40 }, ['scenarios']],
  ['narrowing', 'scenarios', { uses: ['find_WLAN'] }, ['scenarios']],
  ['other axes', 'trade-offs', { axes: ['time', 'cost'] }, ['front']],
  ['a budget for defenses', 'defenses', { maxPrice: '3' }, ['recommendation', 'plans']],
  ['an automaton', 'tree', { automaton: 'find_WLAN' }, ['automaton']],
  ['a defense', 'defenses', { deploy: ['Lock'] }, ['outline', 'best', 'thresholds']],
  ['a value', 'summary', value('60'), ['best', 'recommendation', 'thresholds']],
])('%s asks only for what depends on it, and is on the page', (_, page, change, parts) => {
  expect(opened(IOT, page).amend(change).asked).toEqual(parts);
});

test('a selection asks for nothing else, and marks its steps', () => {
  const stage = opened(IOT).select(1);
  expect(stage.asked).toEqual(['selection']);
  expect(stage.textOf('selection')[0]).toContain('break_WPA_keys');
  expect(stage.last('mark').steps.map(({ line }) => line)).toEqual([13, 16, 17, 18, 19]);
});

test('a page does not wait behind the parts of the page before it', () => {
  const stage = new Stage().show(IOT).unfold().answerOnce().answerOnce(1);
  expect(stage.asked).toEqual(['best', 'recommendation', 'thresholds']);
  stage.store.actions.choose({ page: 'tree' });
  expect(stage.asked).toEqual(['thresholds']);
});

test('parts that come in their order are not asked for again', () => {
  expect(opened(example('pumping-station'), 'probability').all('ask')).toHaveLength(2);
});

test('thresholds are worked out for the sliders only while those are in sight', () => {
  const stage = opened(IOT, 'tree');
  stage.store.actions.choose({ isWhatIfOpen: false });
  expect(stage.amend(value('1')).asked).toEqual(['best']);
  expect(stage.textOf('conditions')).toEqual(['CostFindLAN_AP = 1 ×']);
  stage.store.actions.choose({ isWhatIfOpen: true });
  expect(stage.asked).toEqual(['thresholds']);
});

test('a dragged slider asks for its first and last values, and not for each between', () => {
  const stage = opened(IOT);
  const before = stage.all('ask').length;
  for (const text of ['1', '2', '3', '4']) stage.store.actions.amend(value(text));
  vi.runAllTimers();
  const asks = stage.all('ask').slice(before);
  expect(asks.map(({ request }) => request.question.values[0].text)).toEqual(['1', '4']);
});

test('the selection follows its steps through an edit and a change of order', () => {
  const stage = opened(IOT).select(0).amend(value('100'));
  stage.show(`\n\n${IOT}`).answer();
  expect(having(stage.page, 'class', 'lit')[0].text).toMatch(/^2cost 280/);
  expect(stage.last('mark').steps[0]).toEqual({ name: 'get_credentials', line: 15, forced: false });
});

test('a selection that a defense blocks is not lit, and is again once the defense is off', () => {
  const stage = opened(IOT).select(0).open('tree');
  expect(having(stage.amend({ deploy: ['Lock'] }).page, 'data-lit')).toEqual([]);
  expect(having(stage.amend({ deploy: [] }).page, 'data-lit', 'step')).toHaveLength(5);
});

test('each file keeps its own choices, also for a new view, but for an open automaton', () => {
  const stage = opened(IOT, 'scenarios').amend({ ...value('7'), automaton: 'find_WLAN' });
  expect(stage.show(IOT, 'file:///b.dft').answer().textOf('answer')[0]).toContain('cheapest 180');
  const next = new Stage(stage.kept).show(IOT).answer();
  expect(next.textOf('answer')[0]).toContain('cheapest 187');
  expect([next.textOf('scenario').length, next.textOf('automaton')]).toEqual([2, []]);
});

test.each([
  [7, 180],
  [{ question: 1, page: 'gone' }, 180],
  [{ question: value('7'), tree: 1, closed: [] }, 187],
])('of the kept choices %j, what cannot be read starts afresh', (kept, cheapest) => {
  const stage = new Stage(new Map([['file:///a.dft', kept]])).show(IOT).answer();
  expect(stage.textOf('answer')[0]).toContain(`cheapest ${cheapest}`);
});

test('a late answer for another file is ignored', () => {
  const stage = opened(IOT, 'scenarios');
  const part = stage.props.session.parts.scenarios;
  stage.store.actions.amend({ sort: 'time' });
  const { id } = stage.last('ask');
  stage.show('toplevel a; a;', 'file:///b.dft').store.receive({ type: 'part', id, part });
  expect(stage.props.session.parts).toEqual({});
});

test('errors and a cancel are not asked about again until something changes', () => {
  const stage = opened('toplevel a;').answer();
  stage.show(IOT).answerOnce().answerOnce(1).store.receive({ type: 'done', id: 3, cancelled: true });
  vi.runAllTimers();
  expect(stage.all('ask')).toHaveLength(3);
  expect(stage.textOf('stopped')[0]).toContain('cancelled');
  stage.store.actions.again();
  expect(stage.answer().textOf('recommendation')[0]).toContain('Buy Lock');
});

test('after an edit that was not analysed, any question asks for everything', () => {
  const stage = opened(IOT).select(0);
  stage.store.receive({ type: 'edited', uri: 'file:///a.dft' });
  expect(stage.last('mark').steps).toEqual([]);
  expect(stage.select(1).asked).toContain('outline');
});

test.each([
  null,
  'file',
  { type: 'constructor' },
  { type: 'file', uri: 1 },
  { type: 'part', id: 1, part: { kind: 'scenarios', list: { rows: 'x' } } },
  { type: 'part', id: 1, part: { kind: 'outline', tree: { nodes: [], roots: [0] } } },
])('the message %j changes nothing', (message) => {
  const stage = new Stage().show(IOT);
  const before = stage.props.session;
  stage.store.receive(message);
  expect(stage.props.session).toBe(before);
});
