import { expect, test } from 'vitest';
import { opened } from './stage';

const MODEL = 'unit time h; weight noise; toplevel T; T or a b; a cost=1 time=30 noise=5; b cost=9 time=1;';

test.each([
  ['cost <= 5', 'cheapest 1,'],
  ['time < 1d', 'cheapest 9,'],
  ['2*noise + cost >= 11; total_cost < 9', 'cheapest 1,'],
])('"Other bounds" takes %s, as the fields beside it name the totals', (where, answer) => {
  expect(opened(MODEL).amend({ where }).textOf('answer')[0]).toContain(`1 scenario: ${answer}`);
});

test('a parameter that is named like a total keeps its name there', () => {
  const stage = opened('param damage in [0, 9]; toplevel T; T cost=damage;');
  expect(stage.amend({ where: 'damage >= 4' }).textOf('answer')[0]).toContain('cheapest 4');
});

test.each([
  ['cost <= 0', /^No attack/],
  ['cost <= 5', /^No scenario uses/],
])('with a filter and the bound %s, an empty list blames the right one', (where, sentence) => {
  const stage = opened(MODEL, 'scenarios').amend({ uses: ['b'], where });
  expect(stage.props.session.parts.scenarios.blocks[0].line[0]).toMatch(sentence);
});
