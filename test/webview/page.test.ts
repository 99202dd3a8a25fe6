import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { having, HOSTILE_MODEL, HOSTILE_NAMES, textsOf } from '../drawing/markup';
import { Stage } from './stage';

const IOT = readFileSync('examples/iot.dft', 'utf8');
const budget = (text: string) => ({ budgets: [{ name: 'cost', text }] });

test('the answer comes first, then the scenarios with their formulas', () => {
  const stage = new Stage().show(IOT).answer();
  expect(stage.textOf('answer')).toEqual(['2 scenarios · cheapest 180 · fastest 11.5']);
  expect(stage.textOf('scenario')).toEqual([
    expect.stringContaining('cost 180 + CostFindLAN_AP time 11.5 get_credentials find_LAN_access_port'),
    expect.stringMatching(/cost 232 time 11.5 to max\(11.5, 1.5 \+ tMax_Break\)/),
  ]);
  expect(stage.textOf('scenarios')[0]).toContain('tMax_Break >= 2.');
  expect(having(stage.page, 'data-threshold').map(({ text }) => text)).toContain('52');
  expect(stage.textOf('working')).toEqual([]);
});

test('the scenarios show while the rest is being worked out, with a way to cancel', () => {
  const stage = new Stage().show(IOT).answer(2);
  expect(stage.textOf('scenario')).toHaveLength(2);
  expect(stage.textOf('working')).toEqual(['Finding the Pareto front…Cancel']);
});

test('a selected scenario lights its nodes', () => {
  const lit = having(new Stage().show(IOT).answer().select(0).page, 'data-lit', 'step');
  expect(lit.map(({ attributes }) => attributes['data-node']).sort()).toEqual([
    'exploit_software_vulnerability',
    'find_LAN_access_port',
    'get_credentials',
    'run_malicious_script',
    'spoof_MAC_address',
  ]);
});

test('a budget that no attack meets is said to be the reason, and its answer goes with it', () => {
  const stage = new Stage().show(IOT).answer().amend(budget('100'));
  expect(stage.textOf('answer')).toEqual(['No attack is possible under these conditions']);
  expect(stage.textOf('conditions')).toEqual(['with cost ≤ 100Reset']);
  stage.store.actions.amend({ budgets: [] });
  expect(stage.textOf('answer')).toEqual(['Working…']);
});

test('errors link to their lines, and the last answer stays, faded', () => {
  const stage = new Stage().show(IOT).answer().select(0).show(`${IOT}x or missing;`).answer();
  expect(stage.textOf('answer')).toEqual(['The file has errors']);
  expect(stage.textOf('errors')[0]).toMatch(new RegExp(`^Line ${IOT.split('\n').length}: .*missing`));
  expect(having(stage.page, 'class', 'result stale')[0].text).toContain('180 + CostFindLAN_AP');
  expect(stage.last('mark').steps).toEqual([]);
});

test('a field that holds no number is named, until it is mended', () => {
  const stage = new Stage().show(IOT).answer().amend(budget('lots'));
  expect([stage.textOf('answer')[0], stage.textOf('refusal')[0]]).toEqual([
    'No answer',
    expect.stringMatching(/^The budget for cost: /),
  ]);
  expect(textsOf(stage.page, 'code')).toContain('lots');
  expect(stage.amend({ budgets: [] }).textOf('refusal')).toEqual([]);
});

test('a model that cannot be analysed is still drawn', () => {
  const stage = new Stage().show('toplevel T;\nT por-excl a b; a; b;').answer();
  expect(stage.textOf('refusal')[0]).toMatch(/^Line 2: .*por/);
  expect(having(stage.page, 'role', 'treeitem')).toHaveLength(3);
});

test('a search that stopped says so, and never says that there is no attack', () => {
  const stage = new Stage();
  stage.limits = { seconds: 0 };
  stage.show(IOT).answer();
  expect(stage.textOf('stopped')[0]).toContain('stopped at the time limit');
  expect(stage.textOf('front')[0]).toContain('this is incomplete');
  expect(stage.page[0].text).not.toMatch(/no attack/i);
});

test('a deployed defense is on, and changes the answer', () => {
  const stage = new Stage()
    .show(`${IOT}defense Lock price=5 blocks access_LAN;`)
    .answer()
    .amend({ deploy: ['Lock'] });
  expect(having(stage.page, 'role', 'switch')[0].attributes).toHaveProperty('checked');
  expect(stage.textOf('answer')[0]).toContain('1 scenario · cheapest 232');
  expect(textsOf(stage.page, 'tr')).toContain('5232Lock current');
});

test('a point of the front is selected, after budgets have brought it into the list', () => {
  const stage = new Stage()
    .show('toplevel T; T or a b; a time=9 cost=1; b time=1/3 cost=5;')
    .amend({ limit: 1 });
  const pickFastest = () => stage.store.actions.pick(stage.props.session.parts.front!.front.points.at(-1)!);
  expect(textsOf(stage.page, 'tr')).toEqual(expect.arrayContaining(['19a Select', '51/3b Narrow']));
  pickFastest();
  expect(stage.answer().textOf('conditions')).toEqual(['with cost ≤ 5, time ≤ 1/3Reset']);
  pickFastest();
  expect(stage.answer().last('mark').steps).toMatchObject([{ name: 'b' }]);
});

test('a list of steps that is cut short keeps those that few other lists have', () => {
  const long = 'c1 c2 c3 c4 c5 c6';
  const leaves = long.replace(/\w+/g, '$&;');
  const text = `param p; toplevel T; T or A z; A and ${long} B; B or x y; ${leaves} x cost=2*p; y cost=1+p; z cost=9;`;
  const [thresholds] = new Stage().show(text).answer().textOf('thresholds');
  expect(thresholds).toMatch(/c3 x and 3 more.*c3 y and 3 more/);
});

test('the link in a hover opens the automaton', () => {
  const stage = new Stage().show(IOT).answer();
  stage.store.receive({ type: 'showAutomaton', uri: 'file:///a.dft', node: 'break_WPA_keys' });
  expect(stage.answer().textOf('automaton')[0]).toContain('x ≤ tMax_Break');
});

test('hostile names stay text, and nothing needs what the content security policy forbids', () => {
  const { page } = new Stage().show(HOSTILE_MODEL).answer().select(2).amend({ automaton: '<b>' });
  expect(textsOf(page, 'bdi')).toEqual(expect.arrayContaining([...HOSTILE_NAMES, '<i>', '<b>']));
  expect(page.filter(({ name }) => ['script', 'style', 'a', 'i', 'img'].includes(name))).toEqual([]);
  expect(['style', 'href', 'src'].flatMap((attribute) => having(page, attribute))).toEqual([]);
});

test('a very long ranking is cut short, and says so', () => {
  const leaves = Array.from({ length: 120 }, (_, index) => `x${index}`);
  const { page } = new Stage().show(`toplevel T; T and ${leaves.join(' ')}; ${leaves.join('; ')};`).answer();
  expect(textsOf(page, 'tr').filter((row) => row.includes('no attack'))).toHaveLength(100);
  expect(textsOf(page, 'tr').at(-1)).toBe('The first 100 of 120 rows.');
});

test('a tree that is too wide is cropped around the selected scenario', () => {
  const others = Array.from({ length: 12 }, (_, index) => `x${index}`);
  const leaves = others.map((name) => `${name} cost=9;`).join(' ');
  const stage = new Stage().show(
    `toplevel T; T or G ${others.join(' ')}; G and a b c d e; a; b; c; d; e; ${leaves}`,
  );
  stage.store.actions.choose({ unfolded: true });
  const { page } = stage.answer().select(0);
  const numbersOf = ({ attributes }) => attributes.transform.match(/-?[\d.]+/g).map(Number);
  const [shift, , scale] = numbersOf(having(page, 'data-testid', 'zoom')[0]);
  const inSight = having(page, 'data-lit', 'step')
    .map((step) => shift + numbersOf(step)[0] * scale)
    .filter((x) => x > 0 && x < 480);
  expect(inSight).toHaveLength(5);
});

test('a scenario that would squeeze the front into a corner is drawn only once it is selected', () => {
  const stage = new Stage()
    .show('toplevel T; T or a b c; a time=2 cost=1; b time=1 cost=2; c time=2 cost=900;')
    .answer();
  expect(stage.textOf('front')[0]).toContain('1 far off, not drawn');
  expect(stage.textOf('front')[0]).not.toContain('cost 900');
  expect(stage.select(2).textOf('front')[0]).toContain('cost 900');
});
