import { expect, test } from 'vitest';
import { choicesFor, FIRST_TREE_CHOICES, layoutOf, toggled } from '../../client/webview/state/tree';
import { cursorAt, moveOf, placeOf } from '../../client/webview/state/tree-cursor';
import { describeTree } from '../../server/src/presentation/tree';
import { modelOf } from '../support/model';

const NARROW = { width: 300, height: 600 };
const treeOf = (text) => describeTree(modelOf(text));
const titleOf = (placed) => placed?.label?.lines[0].phrases[0].text ?? placed;

function pictureOf(tree, choices = {}, space = NARROW) {
  const layout = layoutOf({ tree }, space, { ...FIRST_TREE_CHOICES, ...choices });
  return { layout, at: (name) => placeOf(tree, layout, { name }) };
}

const leaves = Array.from({ length: 200 }, (_, index) => `x${index}`);
const wide = treeOf(
  `toplevel T; T and G __proto__; G or a b; __proto__ or ${leaves.join(' ')}; a; b; ${leaves.join('; ')};`,
);

test('a gate folds, and a wide one opens a page at a time', () => {
  const { at } = pictureOf(wide);
  expect(at('a')).toBeDefined();
  expect(pictureOf(wide, { shown: toggled(wide, [], at('G')) }).at('a')).toBeUndefined();
  const shown = toggled(wide, [], at('__proto__'));
  const more = pictureOf(wide, { shown }).layout.placed.at(-1);
  expect([titleOf(more), toggled(wide, shown, more)]).toEqual(['176 more…', [['__proto__', 48]]]);
});

test('a node that is searched for is drawn', () => {
  expect(pictureOf(wide).at('x77')).toBeUndefined();
  expect(pictureOf(wide, { found: 'x77' }).at('x77')).toBeDefined();
});

test('folds hold only for the selection that they were made under', () => {
  const choices = { shaded: false, selected: 'one', shown: [['G', 0]], whole: true, found: 'a' };
  expect(choicesFor(choices, 'one')).toBe(choices);
  expect(choicesFor(choices, 'two')).toEqual({ ...FIRST_TREE_CHOICES, shaded: false, selected: 'two' });
});

const shared = treeOf('toplevel T; T and G H; G or a b c d e; H or f a; a; b; c; d; e; f;');

test.each([
  ['down', 2000, 'G', ['T', 'a', 'G', 'H']],
  ['right', 300, 'G', ['T', 'a', 'toggle', 'a']],
  ['right', 300, 'e', ['d', 'H', 'G', 'e']],
])('running %s in %i px, the arrows move as they point from %s', (direction, width, from, ends) => {
  const { layout, at } = pictureOf(shared, {}, { ...NARROW, width });
  const moves = ['Up', 'Down', 'Left', 'Right'].map((key) =>
    titleOf(moveOf(layout, at(from), `Arrow${key}`)),
  );
  expect([layout.direction, moves]).toEqual([direction, ends]);
});

test('the cursor can rest on a repeated node, and goes from there to where it is drawn in full', () => {
  const { layout, at } = pictureOf(shared);
  const repeated = layout.placed.at(-1);
  expect(placeOf(shared, layout, cursorAt(shared, layout, repeated))).toBe(repeated);
  expect(moveOf(layout, repeated, 'ArrowRight')).toBe(at('a'));
  expect(at('a')).not.toBe(repeated);
});
