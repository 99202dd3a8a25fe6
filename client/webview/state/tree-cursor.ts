// The node of the tree that the keys act on.
import type { Tree } from '../../../server/src/presentation/pictures';
import type { Placed, TreeLayout } from '../../../server/src/drawing/live';

/** Goes by name, since the places are made anew with each layout. */
export interface Cursor {
  readonly name: string | null;
  /** Which of the node's places. Without it, the one where the node is drawn in full. */
  readonly nth?: number;
}

function nameAt({ nodes }: Tree, { slot }: Placed): string | null {
  return slot.node === null ? null : nodes[slot.node].name;
}

function placesOf(tree: Tree, { placed }: TreeLayout, name: string | null): Placed[] {
  return placed.filter((each) => nameAt(tree, each) === name);
}

export function cursorAt(tree: Tree, layout: TreeLayout, placed: Placed): Cursor {
  const name = nameAt(tree, placed);
  return placed.slot.kind === 'node' ? { name } : { name, nth: placesOf(tree, layout, name).indexOf(placed) };
}

export function placeOf(tree: Tree, layout: TreeLayout, { name, nth }: Cursor): Placed | undefined {
  const places = placesOf(tree, layout, name);
  return places[nth ?? -1] ?? places.find(({ slot }) => slot.kind === 'node');
}

/**
 * Where a key leads, or `toggle` when it folds or unfolds. The arrows move as they point. From left to right they
 * also work as in any outline. Nothing for another key.
 */
export function moveOf(
  { placed, direction }: TreeLayout,
  from: Placed,
  key: string,
): Placed | 'toggle' | undefined {
  const { slot, parent, children, depth } = from;
  const along = (line: readonly Placed[], step: number): Placed => line[line.indexOf(from) + step] ?? from;
  const inward = (): Placed | 'toggle' => {
    if (slot.hidden > 0) return 'toggle';
    return (
      children.at(0) ?? placed.find((each) => each.slot.kind === 'node' && each.slot.node === slot.node)!
    );
  };
  const row = (): Placed[] => placed.filter((each) => each.depth === depth);
  const down = direction === 'down';
  switch (key) {
    case 'ArrowUp':
      return down ? (parent ?? from) : along(placed, -1);
    case 'ArrowDown':
      return down ? inward() : along(placed, 1);
    case 'ArrowLeft':
      return down ? along(row(), -1) : children.length > 0 ? 'toggle' : (parent ?? from);
    case 'ArrowRight':
      return down ? along(row(), 1) : inward();
    case 'Home':
      return placed[0];
    case 'End':
      return placed.at(-1);
    case ' ':
      return 'toggle';
    default:
      return undefined;
  }
}
