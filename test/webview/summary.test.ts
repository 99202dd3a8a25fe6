// The first screen.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { conditionsOf } from '../../client/webview/state/conditions';
import { having, textsOf } from '../drawing/markup';
import { example, opened, Stage } from './stage';

const [IOT, HOSPITAL, PUMPS] = ['iot', 'hospital', 'pumping-station'].map(example);
const sectionsOf = ({ page }) =>
  page.filter(({ name }) => name === 'section').map(({ attributes }) => attributes['data-testid']);

/** Goals g0, g1, ... of falling risk, each with a defense. */
function goals(count) {
  const each = Array.from(
    { length: count },
    (_, at) => `g${at} or s${at} impact=${at === 0 ? 'severe' : 'major'}; s${at} expertise=proficient;
      defense d${at} price=1 blocks s${at};`,
  );
  return `${readFileSync('library/iso21434.dft', 'utf8')} toplevel g0; ${each.join('\n')}`;
}

describe('a small model', () => {
  test('has all its scenarios, also as constraints', () => {
    const stage = opened(IOT);
    expect(stage.textOf('scenario')).toHaveLength(2);
    expect(textsOf(stage.page, 'tr').slice(1)).toEqual([
      '1total_cost = 180 + CostFindLAN_AP and total_time = 11.5',
      '2total_cost = 232 and total_time = 11.5',
      'ortotal_cost = 232 and total_time ≥ 11.5 and total_time ≤ 1.5 + tMax_Break',
      'allCostFindLAN_AP ≥ 0 and tMax_Break ≥ 2',
    ]);
    expect(stage.textOf('best')[0]).toContain('Show the automata');
  });

  test("has the paper's own constraints on a page that says how they differ, if it is a tree", () => {
    const [paper] = opened(IOT, 'paper').textOf('paper');
    expect(paper).toContain('real attacks can be missing');
    expect(paper).toContain('total_cost = 180 + CostFindLAN_AP and tMax_Break ≥ 11.5 and total_time = 11.5');
    const shared = 'param p; toplevel T; T or G a; G and a b; a cost=p; b cost=1;';
    expect(opened(shared).textOf('best')[0]).toMatch(/Show the automata$/);
  });

  test('has no constraints where nothing is open', () => {
    expect(opened('toplevel T; T or a b; a cost=1; b cost=2;').textOf('best')[0]).not.toMatch(
      /constraint|automata/,
    );
  });

  test('has a tab for defenses only while a link has led there', () => {
    expect(opened(IOT, 'defenses').tabs).toContain('Defenses');
  });
});

test('a scenario of a larger model has its constraints once it is selected', () => {
  const stage = opened(HOSPITAL);
  expect(stage.textOf('best')[0]).not.toContain('constraints');
  expect(stage.select(0).textOf('selection')[0]).toContain('total_cost = 10,000 + insider_price');
});

test.each([
  ['goals', `${goals(2)} require R g0 risk <= 3;`, ['assessment', 'recommendation', 'requirements', 'best']],
  [
    'a measure',
    'mission 1; measure pfd; toplevel a; a lambda=1 test=0.5; require R a pfd < 0.5;',
    ['requirements', 'probability', 'best'],
  ],
  ['attacks and faults', PUMPS, ['best', 'probability', 'recommendation']],
])('a model with %s has its own answer first', (_, text, sections) => {
  expect(sectionsOf(opened(text))).toEqual(sections);
});

test('many goals leave room for the advice, which names the gravest', () => {
  const stage = opened(goals(6));
  expect(stage.textOf('assessment')[0]).toMatch(/Cg2 major4 \(high, 3\)and 3 more/);
  expect(stage.textOf('recommendation')[0]).toContain(
    'falls from 5 to 0 for “g0”, from 4 to 0 for “g1” and for 4 other goals.',
  );
  expect(stage.open('risks').textOf('assessment')[0]).toMatch(/01111keygoal.*Fg5 major/);
});

test('advice that leaves the highest risk says so', () => {
  const stage = opened(goals(2).replace('d0 price=1', 'd0 price=9')).amend({ maxPrice: '1' });
  expect(stage.textOf('recommendation')[0]).toContain('from 4 to 0 for “g1”. The highest stays 5.');
});

test('the verdicts are folded, and what they rest on is not', () => {
  const stage = opened('param p; toplevel a; a cost=p; require R a cost >= 5;');
  expect(textsOf(stage.page, 'details')[0]).toMatch(/^Each verdict.*depends/);
  expect(having(stage.page, 'class', 'note')[0].text).toContain('for all values of the open parameters');
});

describe('"What if"', () => {
  test('has no control until it is opened', () => {
    const stage = new Stage().show(HOSPITAL).answer();
    expect([stage.textOf('conditions'), having(stage.page, 'role', 'switch')]).toEqual([[], []]);
    expect(having(stage.unfold().page, 'role', 'switch')).toHaveLength(5);
  });

  test('names all that is set, and takes back one at a time', () => {
    const stage = new Stage().show(PUMPS).amend({
      values: [{ name: 'response', text: '2' }],
      budgets: [{ name: 'cost', text: '5000' }],
      where: 'total_time <= 99',
      kind: 'attack',
      faults: '1',
      deploy: ['training', 'fuel lock'],
      block: ['cut cable'],
      time: '24',
    });
    const set = () => conditionsOf(stage.props.session);
    const texts = set().map(({ text }) => text);
    expect(texts).toEqual([
      'response = 2',
      'cost <= 5,000',
      'total_time <= 99',
      'attacks only',
      'faults <= 1',
      'fuel lock deployed',
      'training deployed',
      'cut cable blocked',
      'a mission time of 24',
    ]);
    while (texts.shift()) {
      stage.amend(set()[0].undo);
      expect(set().map(({ text }) => text)).toEqual(texts);
    }
  });
});
