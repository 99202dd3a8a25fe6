import { hierarchy, tree as tidyTree } from 'd3-hierarchy';
import { grouped } from '../../common';
import { lineHeight, type Size } from '../canvas';
import type { Tree } from '../data';
import { typeset, widest, wrap } from '../text';
import type { Slot } from './unfold';

export const NAME_SIZE = 12;
export const FACT_SIZE = 10;
export const PADDING = 4;
/** From the foot of a box to the foot of its symbol. */
export const SYMBOL_HEIGHT = 32;
export const ROW_GAP = 20;
const TEXT_WIDTH = 96;
const MIN_WIDTH = 76;
const COLUMN_GAP = 8;
const ROOT_GAP = 32;
const MARGIN = 12;
const MAX_NOTES = 4;

interface Box extends Size {
  readonly name: readonly string[];
  readonly facts: readonly string[];
  readonly defenses: readonly string[];
}

/** A slot in its place: `x` is the middle of its box, and `y` the top. */
export interface Placed extends Box {
  readonly slot: Slot;
  readonly parent?: Placed;
  readonly children: Placed[];
  readonly depth: number;
  x: number;
  y: number;
}

export interface TreeLayout extends Size {
  /** Each after its parent. */
  readonly placed: readonly Placed[];
}

/** The top comes first, and the other roots fill rows below it. */
export function layOutTree(tree: Tree, roots: readonly Slot[]): TreeLayout {
  const blocks = roots.map((root) => layOutRoot(tree, root));
  const area = blocks.reduce((sum, block) => sum + block.width * block.height, 0);
  const rowWidth = Math.max(blocks[0].width, Math.sqrt(area), 480);
  let [x, y, width, height] = [0, 0, 0, 0];
  for (const block of blocks) {
    if (x > 0 && x + block.width > rowWidth) [x, y] = [0, height + ROOT_GAP];
    for (const placed of block.placed) {
      placed.x += x + MARGIN;
      placed.y += y + MARGIN;
    }
    width = Math.max(width, x + block.width);
    height = Math.max(height, y + block.height);
    x += block.width + ROOT_GAP;
  }
  const placed = blocks.flatMap((block) => block.placed);
  return { placed, width: width + 2 * MARGIN, height: height + 2 * MARGIN };
}

function layOutRoot(tree: Tree, root: Slot): TreeLayout {
  const placed: Placed[] = [{ ...boxOf(tree, root), slot: root, children: [], depth: 0, x: 0, y: 0 }];
  const rowHeights: number[] = [];
  for (const parent of placed) {
    rowHeights[parent.depth] = Math.max(rowHeights[parent.depth] ?? 0, parent.height);
    for (const slot of parent.slot.children) {
      const child = { ...boxOf(tree, slot), slot, parent, children: [], depth: parent.depth + 1, x: 0, y: 0 };
      parent.children.push(child);
      placed.push(child);
    }
  }
  const tops = [0];
  rowHeights.forEach((height, depth) => tops.push(tops[depth] + height + SYMBOL_HEIGHT + ROW_GAP));

  const tidy = tidyTree<Placed>()
    .nodeSize([1, 1])
    .separation((a, b) => (a.data.width + b.data.width) / 2 + COLUMN_GAP * (a.parent === b.parent ? 1 : 2));
  for (const { data, x } of tidy(hierarchy(placed[0])).descendants())
    [data.x, data.y] = [x, tops[data.depth]];

  const left = placed.reduce((least, { x, width }) => Math.min(least, x - width / 2), 0);
  for (const each of placed) each.x -= left;
  const width = placed.reduce((most, each) => Math.max(most, each.x + each.width / 2), 0);
  return { placed, width, height: tops[tops.length - 1] - ROW_GAP };
}

function boxOf({ nodes }: Tree, { node, kind, hidden }: Slot): Box {
  if (kind === 'more' || node === null) return sized([`${grouped(hidden)} more…`], [], []);
  const { name, facts, defenses, blocked } = nodes[node];
  const title = wrap(name, TEXT_WIDTH, NAME_SIZE, 4);
  if (kind === 'reference') return sized(title, [], []);
  const guards = defenses.map((defense) => `defense ${defense}`);
  return sized(title, notes(facts.map(typeset)), [...notes(guards), ...(blocked ? ['BLOCKED'] : [])]);
}

function notes(all: readonly string[]): string[] {
  const kept = all.length > MAX_NOTES ? [...all.slice(0, MAX_NOTES - 1), '…'] : all;
  return kept.flatMap((note) => wrap(note, TEXT_WIDTH, FACT_SIZE, 3));
}

function sized(name: string[], facts: string[], defenses: string[]): Box {
  const small = [...facts, ...defenses];
  const width = Math.max(widest(name, NAME_SIZE), widest(small, FACT_SIZE)) + 2 * PADDING + 2;
  const height = name.length * lineHeight(NAME_SIZE) + small.length * lineHeight(FACT_SIZE) + 2 * PADDING;
  return { name, facts, defenses, width: Math.max(MIN_WIDTH, width), height };
}
