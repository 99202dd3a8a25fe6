import { expect, test } from 'vitest';
import { having, HOSTILE_MODEL, HOSTILE_NAMES, textsOf } from '../drawing/markup';
import { example, opened, Stage } from './stage';

const IOT = example('iot');
const budget = (text: string) => ({ budgets: [{ name: 'cost', text }] });

test('the best attack shows while the rest is being worked out, with a way to cancel', () => {
  const stage = new Stage().show(IOT).answerOnce().answerOnce(1);
  expect(stage.textOf('answer')).toEqual(['2 scenarios: cheapest 180, fastest 11.5']);
  expect(stage.textOf('working')).toEqual(['Choosing what to buy…Cancel']);
});

test('a budget that no attack meets is said to be the reason, and its answer goes with it', () => {
  const stage = opened(IOT).amend(budget('100'));
  expect(stage.textOf('answer')).toEqual(['No attack is possible within these bounds']);
  stage.store.actions.amend({ budgets: [] });
  expect(stage.textOf('answer')).toEqual(['Working…']);
});

test('errors link to their lines, and the last answer stays, faded', () => {
  const stage = opened(IOT).select(0).show(`${IOT}x or missing;`).answer();
  expect(stage.textOf('answer')).toEqual(['The file has errors']);
  expect(stage.textOf('errors')[0]).toMatch(new RegExp(`^Line ${IOT.split('\n').length}: .*missing`));
  expect(having(stage.page, 'class', 'result stale')[0].text).toContain('180 + CostFindLAN_AP');
  expect(stage.last('mark').steps).toEqual([]);
});

test.each(['summary', 'tree'])(
  'on the %s, a field that holds no number is named once, until it is mended',
  (page) => {
    const stage = opened(IOT, page).amend(budget('lots'));
    expect(stage.textOf('answer')).toEqual(['No answer']);
    expect(stage.textOf('refusal')[0].match(/The budget for cost: /g)).toHaveLength(1);
    expect(textsOf(stage.page, 'code')).toContain('lots');
    expect(stage.amend({ budgets: [] }).textOf('refusal')).toEqual([]);
  },
);

test('a budget for defenses that is no number leaves its field and the other answers', () => {
  const stage = opened(example('hospital')).amend({ maxPrice: '10,00' });
  expect(stage.textOf('refusal')[0]).toMatch(/^The budget for defenses: /);
  expect(stage.textOf('answer')[0]).toMatch(/^45 scenarios/);
  expect(having(stage.page, 'aria-label', 'Budget for defenses')).toHaveLength(1);
});

test('a model that cannot be analysed is still drawn', () => {
  const stage = opened('toplevel T;\nT por-excl a b; a; b;', 'tree');
  expect(stage.textOf('refusal')[0]).toMatch(/^Line 2: .*por/);
  expect(having(stage.page, 'role', 'treeitem')).toHaveLength(3);
});

test.each(['summary', 'scenarios', 'tree', 'trade-offs', 'defenses'])(
  'on the page %s, a search that stopped says so, and never that there is no attack',
  (page) => {
    const stage = new Stage();
    stage.limits = { seconds: 0 };
    stage.show(IOT).open(page);
    expect(stage.textOf('stopped')[0]).toContain('stopped at the time limit');
    expect(stage.page[0].text).not.toMatch(/no attack|no scenario/i);
  },
);

test('a deployed defense is on, and changes the answer', () => {
  const stage = opened(`${IOT}defense Lock price=5 blocks access_LAN;`, 'defenses').amend({
    deploy: ['Lock'],
  });
  expect(having(stage.page, 'role', 'switch')[0].attributes).toHaveProperty('checked');
  expect(stage.textOf('answer')[0]).toContain('1 scenario: cheapest 232');
  expect(textsOf(stage.page, 'tr')).toContain('5232Lock  (recommended)Deployed');
});

test('the link in a hover opens the automaton', () => {
  const stage = opened(IOT);
  stage.store.receive({ type: 'showAutomaton', uri: 'file:///a.dft', node: 'break_WPA_keys' });
  expect(stage.answer().textOf('automaton')[0]).toContain('x ≤ tMax_Break');
});

test('hostile names stay text, and nothing needs what the content security policy forbids', () => {
  const stage = opened(HOSTILE_MODEL).select(2).amend({ automaton: '<b>' });
  const page = stage.tabs.flatMap((tab) => stage.open(tab.toLowerCase()).page);
  expect(textsOf(page, 'bdi')).toEqual(expect.arrayContaining([...HOSTILE_NAMES, '<i>']));
  expect(textsOf(page, 'option')).toContain('<b>');
  expect(page.filter(({ name }) => ['script', 'style', 'a', 'i', 'img'].includes(name))).toEqual([]);
  expect(['style', 'href', 'src'].flatMap((attribute) => having(page, attribute))).toEqual([]);
});

test('the value of a parameter that has lost its field plays no part', () => {
  const stage = opened('param p in [0, 100]; toplevel a; a cost=p;').amend({
    values: [{ name: 'p', text: '50' }],
  });
  stage.show('param p in [0, 10]; toplevel a; a cost=5;').answer();
  expect(stage.textOf('answer')).toEqual(['1 scenario: cheapest 5']);
});

test('a bound takes a number as the view writes it', () => {
  const stage = opened('toplevel T; T or a b; a cost=10000; b cost=10001;').amend({
    where: 'total_cost <= 10,000',
  });
  expect(stage.textOf('answer')).toEqual(['1 scenario: cheapest 10,000']);
});
