// What both layouts of a tree give.
import type { Position, Size } from '../canvas';
import type { Label } from './labels';
import type { Slot } from './unfold';

/** Between a label and the edges of its box. */
export const PADDING = { x: 5, y: 2 };
export const MARGIN = 6;
/** The side of the square that holds a symbol at its full size. */
export const SYMBOL = 26;

/** A slot in its place. `x` and `y` are the top left corner of its box. */
export interface Placed extends Size {
  readonly slot: Slot;
  readonly label: Label;
  readonly parent?: Placed;
  readonly children: Placed[];
  readonly depth: number;
  x: number;
  y: number;
}

/** Where the parts of a node are, from the corner of its box. */
export interface Parts {
  /** The middle of the symbol's top. */
  readonly symbol: Position;
  readonly fold: Position;
  /** The left of a line of that width. */
  readonly textLeft: (width: number) => number;
}

export interface TreeLayout extends Size {
  readonly direction: 'down' | 'right';
  /** In reading order: each node, then all that is below it. */
  readonly placed: readonly Placed[];
  readonly symbolScale: number;
  readonly partsOf: (placed: Placed) => Parts;
  /** The path from the parent, and the path that goes on from its end to draw an arrowhead. */
  readonly linkTo: (child: Placed) => string;
  readonly arrowhead: string;
}

/** The slots of one root in reading order, each with its box, and not yet moved to its place. */
export function boxesOf(root: Slot, boxOf: (slot: Slot, depth: number) => Size & { label: Label }): Placed[] {
  const all: Placed[] = [];
  const stack: { slot: Slot; parent?: Placed }[] = [{ slot: root }];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const { slot, parent } = next;
    const depth = parent ? parent.depth + 1 : 0;
    const placed: Placed = { ...boxOf(slot, depth), slot, parent, children: [], depth, x: 0, y: 0 };
    all.push(placed);
    parent?.children.push(placed);
    for (const child of slot.children.toReversed()) stack.push({ slot: child, parent: placed });
  }
  return all;
}

/** From the top of the highest box to the foot of the lowest box or symbol. */
export function spanOf(layout: TreeLayout, some: readonly Placed[]): { top: number; height: number } {
  let [top, foot] = [layout.height, 0];
  for (const placed of some) {
    const symbolFoot = layout.partsOf(placed).symbol.y + SYMBOL * layout.symbolScale;
    top = Math.min(top, placed.y);
    foot = Math.max(foot, placed.y + Math.max(placed.height, symbolFoot));
  }
  return { top, height: Math.max(foot - top, 0) };
}

export function canFold({ kind, hidden, children }: Slot): boolean {
  return kind === 'node' && (hidden > 0 || children.length > 0);
}
