// The usual picture of a fault tree: a row for each level, and each symbol under its box.
import { hierarchy, tree as tidyTree } from 'd3-hierarchy';
import { round, type Size } from '../canvas';
import { labelAt } from './labels';
import { boxesOf, MARGIN, PADDING, type Placed, SYMBOL, type TreeLayout } from './places';
import type { Scene } from './scene';
import type { Slot } from './unfold';

const TEXT_WIDTH = 104;
const MIN_WIDTH = 64;
const STEM = 5;
const ROW_GAP = 18;
const COLUMN_GAP = 8;
const ROOT_GAP = 24;

const middleOf = ({ x, width }: Placed): number => round(x + width / 2);

/** The top comes first, and the other roots fill rows of the given width. One root may be wider than that. */
export function layOutDown(scene: Scene, roots: readonly Slot[], room: number): TreeLayout {
  const blocks = roots.map((root) => layOutRoot(scene, root));
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const block of blocks) {
    if (x > 0 && x + block.width + 2 * MARGIN > room) [x, y] = [0, height + ROOT_GAP];
    for (const placed of block.placed) {
      placed.x += x + MARGIN;
      placed.y += y + MARGIN;
    }
    width = Math.max(width, x + block.width);
    height = Math.max(height, y + block.height);
    x += block.width + ROOT_GAP;
  }
  return {
    direction: 'down',
    placed: blocks.flatMap((block) => block.placed),
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN,
    symbolScale: 1,
    partsOf: (box) => ({
      symbol: { x: box.width / 2, y: box.height + STEM },
      fold: { x: box.width / 2 - SYMBOL, y: box.height + STEM + SYMBOL / 2 },
      textLeft: (text) => (box.width - text) / 2,
    }),
    linkTo: (child) => {
      const parent = child.parent!;
      const foot = parent.y + parent.height + STEM + SYMBOL;
      return `M${middleOf(parent)} ${foot}V${child.y - ROW_GAP / 2}H${middleOf(child)}V${child.y}`;
    },
    arrowhead: 'm-4-6l4 6l4-6',
  };
}

function layOutRoot(scene: Scene, root: Slot): Size & { placed: Placed[] } {
  const placed = boxesOf(root, (slot) => {
    const label = labelAt(scene, slot, TEXT_WIDTH);
    const width = Math.max(MIN_WIDTH, label.width + 2 * PADDING.x);
    return { label, width, height: label.height + 2 * PADDING.y };
  });
  const rowHeights: number[] = [];
  for (const { depth, height } of placed) rowHeights[depth] = Math.max(rowHeights[depth] ?? 0, height);
  const tops = [0];
  rowHeights.forEach((height, depth) => tops.push(tops[depth] + height + STEM + SYMBOL + ROW_GAP));

  const tidy = tidyTree<Placed>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + COLUMN_GAP * (a.parent === b.parent ? 1 : 2));
  for (const { data, x } of tidy(hierarchy(placed[0])).descendants())
    [data.x, data.y] = [x - data.width / 2, tops[data.depth]];

  const left = placed.reduce((least, { x }) => Math.min(least, x), 0);
  for (const each of placed) each.x -= left;
  const width = placed.reduce((most, each) => Math.max(most, each.x + each.width), 0);
  return { placed, width, height: tops[tops.length - 1] - ROW_GAP };
}
