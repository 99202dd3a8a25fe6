import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { having } from '../drawing/markup';
import { ofKind } from '../support/blocks';
import { example, opened } from './stage';

const [IOT, PUMPS] = ['iot', 'pumping-station'].map(example);
const rings = (stage) => having(stage.page, 'r', '9');

/** Presses Select in a row of a part's table. */
function selectRow(stage, topic, at) {
  const [{ rows }] = ofKind('table', stage.props.session.parts[topic].blocks);
  return stage.amend(rows.at(at).option);
}

test('of two points of one scenario, the chosen one is ringed, with its values', () => {
  const text = readFileSync('test/fixtures/field/unreachable-point.dft', 'utf8');
  const stage = opened(text, 'trade-offs').amend({ axes: ['cost', 'damage'] });
  const places = [
    [0, 'size = 1.'],
    [2, 'size = 10.'],
  ].map(([at, values]) => {
    expect(selectRow(stage, 'front', at).textOf('selected')[0]).toMatch(new RegExp(`${values}.*flood`));
    expect(stage.textOf('front')[0].match(/Selected/g)).toHaveLength(1);
    expect(rings(stage)).toHaveLength(1);
    return JSON.stringify(rings(stage));
  });
  expect(places[0]).not.toBe(places[1]);
});

test('the only point of a front has a card', () => {
  const stage = opened('toplevel T; T or a b; a cost=1 time=1; b cost=2 time=2;', 'trade-offs');
  expect(selectRow(stage, 'front', 0).textOf('selected')[0]).toMatch(/The selected scenario.*cost 1/);
});

test('an attempt is selected under Trade-offs, lit in the tree, and said to be gone', () => {
  const stage = selectRow(opened(PUMPS, 'trade-offs'), 'attempts', 3);
  expect(stage.textOf('selected')).toEqual([
    expect.stringMatching(/The selected attempt.*cost 700.*cut cable.*drain fuel/),
  ]);
  expect(rings(stage)).toHaveLength(1);
  const lit = (role) => having(stage.page, 'data-lit', role).length;
  stage.open('tree');
  // From the top: power lost, grid down, generator down and fuel gone.
  expect([lit('step'), lit('gate')]).toEqual([2, 5]);
  expect(stage.amend({ deploy: ['fuel lock'] }).textOf('unseen')[0]).toContain(
    'The selected attempt is not among the best with fuel lock deployed.',
  );
});

test.each([
  ['scenarios', { avoids: ['spoof_MAC_address'] }, 'is not listed, as it uses spoof_MAC_address.'],
  ['scenarios', { uses: ['find_WLAN'] }, 'is not listed, as it does not use find_WLAN.'],
  ['scenarios', { block: ['access_LAN'] }, 'is not possible with access_LAN blocked.'],
  ['tree', { block: ['access_LAN'] }, 'is not possible with access_LAN blocked.'],
  ['tree', { budgets: [{ name: 'cost', text: '5' }] }, 'is not possible with cost ≤ 5.'],
])('on the page %s, after %j, the selected scenario %s', (page, change, reason) => {
  const stage = opened(IOT).select(0).open(page);
  expect(stage.textOf('unseen')).toEqual([]);
  expect(stage.amend(change).textOf('unseen')).toEqual([`The selected scenario ${reason} Clear it`]);
});

test('a selection that an edit removes is said to be gone', () => {
  const stage = opened('toplevel T; T or a b; a cost=1; b cost=2;').select(0);
  stage.show('toplevel T; T or b; b cost=2;').answer();
  expect(stage.textOf('unseen')[0]).toContain('is not possible in the model as it now is.');
});
