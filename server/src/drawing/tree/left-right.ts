// The picture for a narrow space: a row for each node, and each level further to the right. It never exceeds its width.
import { round } from '../canvas';
import { labelAt } from './labels';
import { boxesOf, canFold, MARGIN, PADDING, type Placed, SYMBOL, type TreeLayout } from './places';
import type { Scene } from './scene';
import type { Slot } from './unfold';

const SCALE = 0.7;
const SYMBOL_SIDE = SYMBOL * SCALE;
/** From the middle of a symbol to its box. */
const REACH = 13;
const FOLD_WIDTH = 15;
const ROW_GAP = 3;
const ROOT_GAP = 14;
/** How far each level is to the right of the one before. */
const STEP = { least: 16, most: 44 };
/** The part of the width that the levels may take from the text, and what the text keeps at least. */
const STEPS_SHARE = 0.45;
const LEAST_TEXT = 80;

const insetOf = (slot: Slot): number => PADDING.x + (canFold(slot) ? FOLD_WIDTH : 0);

export function layOutRight(scene: Scene, roots: readonly Slot[], width: number): TreeLayout {
  const forSteps = width * STEPS_SHARE;
  const { pieces, depth } = cut(roots, Math.max(2, Math.floor(forSteps / STEP.least)));
  const step = Math.max(STEP.least, Math.min(STEP.most, Math.floor(forSteps / 1.5 / depth)));
  const leftAt = (level: number): number => MARGIN + SYMBOL_SIDE / 2 + REACH + level * step;

  const placed = pieces.flatMap((root) =>
    boxesOf(root, (slot, level) => {
      const frame = insetOf(slot) + PADDING.x;
      const label = labelAt(scene, slot, Math.max(LEAST_TEXT, width - MARGIN - leftAt(level) - frame));
      return { label, width: label.width + frame, height: label.height + 2 * PADDING.y };
    }),
  );
  let [y, right] = [MARGIN - ROOT_GAP - ROW_GAP, 0];
  for (const each of placed) {
    [each.x, each.y] = [leftAt(each.depth), y + ROW_GAP + (each.parent ? 0 : ROOT_GAP)];
    [y, right] = [each.y + each.height, Math.max(right, each.x + each.width)];
  }
  return {
    direction: 'right',
    placed,
    width: right + MARGIN,
    height: y + MARGIN,
    symbolScale: SCALE,
    partsOf: ({ slot }) => ({
      symbol: { x: -REACH, y: 0 },
      fold: { x: 10, y: 9.5 },
      textLeft: () => insetOf(slot),
    }),
    linkTo,
    arrowhead: 'm-5-3l5 3l-5 3',
  };
}

function linkTo(child: Placed): string {
  const { x, y } = child.parent!;
  const end = child.slot.kind === 'more' ? child.x : child.x - REACH - SYMBOL_SIDE / 2 + 1;
  return `M${round(x - REACH)} ${round(y + SYMBOL_SIDE)}V${child.y + 9.5}H${round(end)}`;
}

/** Each gate at the deepest level that has room goes on as a root of its own, after the tree that it is in. */
function cut(roots: readonly Slot[], deepest: number): { pieces: Slot[]; depth: number } {
  const pieces: Slot[] = [];
  const waiting = roots.toReversed();
  let depth = 1;
  // It recurses no deeper than the width allows.
  const copy = (slot: Slot, level: number, rest: Slot[]): Slot => {
    depth = Math.max(depth, level);
    if (level < deepest || slot.children.length === 0)
      return { ...slot, children: slot.children.map((child) => copy(child, level + 1, rest)) };
    rest.push(slot);
    return { node: slot.node, kind: 'continued', children: [], hidden: 0 };
  };
  for (let root = waiting.pop(); root; root = waiting.pop()) {
    const rest: Slot[] = [];
    pieces.push(copy(root, 0, rest));
    for (const slot of rest.reverse()) waiting.push(slot);
  }
  return { pieces, depth };
}
