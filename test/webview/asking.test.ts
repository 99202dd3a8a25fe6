import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { choicesOf } from '../../client/webview/state/session';
import { Stage } from './stage';

const IOT = `${readFileSync('examples/iot.dft', 'utf8')}\ndefense "Lock" price=5 blocks "access_LAN";`;
const value = (text: string) => ({ values: [{ name: 'CostFindLAN_AP', text }] });

test.each([
  ['sorting', { sort: 'time' }, ['scenarios']],
  ['listing more', { limit: 40 }, ['scenarios']],
  ['other axes', { axes: ['time', 'cost'] }, ['front']],
  ['a budget for defenses', { maxPrice: '3' }, ['advice']],
  ['an automaton', { automaton: 'find_WLAN' }, ['automaton']],
  ['a defense', { deploy: ['Lock'] }, ['outline', 'scenarios', 'front', 'thresholds']],
  ['a value', value('60'), ['scenarios', 'front', 'thresholds', 'advice']],
])('%s asks only for what depends on it', (_, change, parts) => {
  expect(new Stage().show(IOT).answer().amend(change).last('ask').request.parts).toEqual(parts);
});

test('a selection asks for its schedule alone, and marks its steps', () => {
  const stage = new Stage().show(IOT).answer().select(1);
  expect(stage.last('ask').request.parts).toEqual(['schedule']);
  expect(stage.textOf('schedule')[0]).toContain('break_WPA_keys');
  expect(stage.last('mark').steps.map(({ line }) => line)).toEqual([13, 16, 17, 18, 19]);
});

test('a selection made while other parts are awaited asks for those again, but not for the scenarios', () => {
  const stage = new Stage().show(IOT).answer(2).select(0);
  expect(stage.last('ask').request.parts).toEqual(['schedule', 'front', 'thresholds', 'advice']);
});

test('nothing is worked out for a closed section until it opens', () => {
  const stage = new Stage().show(IOT).answer();
  stage.store.actions.choose({ closed: ['front', 'thresholds', 'advice'] });
  expect(stage.amend(value('1')).last('ask').request.parts).toEqual(['scenarios']);
  stage.store.actions.choose({ closed: ['front', 'advice'] });
  expect(stage.last('ask').request.parts).toEqual(['thresholds']);
});

test('a dragged slider asks for its first and last values, and not for each between', () => {
  const stage = new Stage().show(IOT).answer();
  for (const text of ['1', '2', '3', '4']) stage.store.actions.amend(value(text));
  vi.runAllTimers();
  expect(stage.all('ask').map(({ request }) => request.question.values[0]?.text)).toEqual([
    undefined,
    '1',
    '4',
  ]);
});

test('the selection follows its steps through an edit and a change of order', () => {
  const stage = new Stage().show(IOT).answer().select(0).amend(value('100'));
  stage.show(`\n\n${IOT}`).answer();
  expect(stage.page.filter(({ attributes }) => attributes['aria-selected'] === 'true')[0].text).toMatch(
    /^2cost 280/,
  );
  expect(stage.last('mark').steps[0]).toEqual({ name: 'get_credentials', line: 15, forced: false });
});

test('each file keeps its own choices, also when the page loads again', () => {
  const stage = new Stage().show(IOT).answer().amend(value('7'));
  stage.store.actions.choose({ zoom: { x: 1, y: 2, k: 3 } });
  expect(stage.show(IOT, 'file:///b.dft').answer().textOf('answer')[0]).toContain('cheapest 180');
  const reloaded = new Stage(stage.saved).show(IOT).answer();
  expect(reloaded.textOf('answer')[0]).toContain('cheapest 187');
  expect(reloaded.page.some(({ attributes }) => attributes.transform === 'translate(1 2) scale(3)')).toBe(
    true,
  );
});

test('saved state that cannot be read is dropped', () => {
  expect(new Stage([['file:///a.dft', { question: 1 }]]).show(IOT).answer().textOf('scenario')).toHaveLength(
    2,
  );
});

test('a late answer for another file is ignored', () => {
  const stage = new Stage().show(IOT).answer();
  const part = stage.props.session.parts.scenarios;
  stage.store.actions.amend({ sort: 'time' });
  const { id } = stage.last('ask');
  stage.show('toplevel a; a;', 'file:///b.dft').store.receive({ type: 'part', id, part });
  expect(stage.props.session.parts).toEqual({});
});

test('errors and a cancel are not asked about again until something changes', () => {
  const stage = new Stage().show('toplevel a;').answer().answer();
  stage.show(IOT).answer(1).store.receive({ type: 'done', id: 2, cancelled: true });
  vi.runAllTimers();
  expect(stage.all('ask')).toHaveLength(2);
  stage.store.actions.again();
  expect(stage.answer().textOf('scenario')).toHaveLength(2);
});

test('after an edit that was not analysed, any question asks for everything', () => {
  const stage = new Stage().show(IOT).answer().select(0);
  stage.store.receive({ type: 'edited', uri: 'file:///a.dft' });
  expect(stage.last('mark').steps).toEqual([]);
  expect(stage.select(1).last('ask').request.parts).toContain('outline');
});

test.each([
  null,
  'file',
  { type: 'constructor' },
  { type: 'file', uri: 1 },
  { type: 'part', id: 1, part: { kind: 'scenarios', list: { rows: 'x' } } },
  {
    type: 'part',
    id: 1,
    part: { kind: 'outline', tree: { nodes: [], roots: [0] }, parameters: [], measures: [], defenses: [] },
  },
])('the message %j changes nothing', (message) => {
  const stage = new Stage().show(IOT);
  const before = stage.props.session;
  stage.store.receive(message);
  expect(stage.props.session).toBe(before);
});

test('a selection keeps the zoom, unless it unfolds other gates', () => {
  const leaves = Array.from({ length: 30 }, (_, index) => `x${index}`);
  const stage = new Stage().show(`toplevel T; T or ${leaves.join(' ')}; ${leaves.join('; ')};`).answer();
  const zoom = { x: 1, y: 2, k: 3 };
  stage.store.actions.choose({ zoom, found: 'x1' });
  expect(choicesOf(stage.select(0).props.session)).toMatchObject({ zoom, found: null });
  expect(choicesOf(stage.select(19).props.session).zoom).toBeNull();
});
