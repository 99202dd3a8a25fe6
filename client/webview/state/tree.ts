import type { Tree } from '../../../server/src/drawing/data';
import {
  layOutTree,
  type Placed,
  type Roles,
  type TreeLayout,
  unfold,
} from '../../../server/src/drawing/live';
import type { Choices } from './choices';

type Folds = Pick<Choices, 'shown' | 'unfolded' | 'found'>;

const AT_FIRST = { columns: 10, capacity: 400 };
/** More places than this would make panning slow. Past them, gates still open one by one. */
const UNFOLDED = { columns: 3000, capacity: 3000 };
const PAGE = 24;

export function layoutOf(tree: Tree, { shown, unfolded, found }: Folds, roles?: Roles): TreeLayout {
  const ids = new Map<string | null, number | null>(tree.nodes.map(({ name }, id) => [name, id]));
  const wanted = new Set(roles?.keys());
  const foundId = ids.get(found);
  if (typeof foundId === 'number') wanted.add(foundId);
  ids.set(null, null);
  const byId = new Map(
    shown.filter(([name]) => ids.has(name)).map(([name, count]) => [ids.get(name)!, count]),
  );
  return layOutTree(tree, unfold(tree, { ...(unfolded ? UNFOLDED : AT_FIRST), shown: byId, wanted }));
}

/** Folds or unfolds the gate at a place, or shows another page of inputs for a `more`. */
export function toggled(tree: Tree, shown: Folds['shown'], { slot }: Placed): Folds['shown'] {
  const gate = slot.node === null ? undefined : tree.nodes[slot.node];
  const name = gate?.name ?? null;
  const count = (gate?.inputs ?? tree.roots).length;
  const next = slot.hidden === 0 ? 0 : count - slot.hidden + PAGE;
  return [...shown.filter(([other]) => other !== name), [name, next]];
}

/** Where a node is drawn in full. */
export function homeOf(tree: Tree, { placed }: TreeLayout, name: string | null): Placed | undefined {
  return placed.find(({ slot }) => slot.kind === 'node' && tree.nodes[slot.node!].name === name);
}

/** The arrows move as they point: to the parent, to the first input, or along the row. */
export function neighbourOf({ placed }: TreeLayout, from: Placed, key: string): Placed | undefined {
  const row = (): Placed[] => placed.filter(({ depth }) => depth === from.depth);
  switch (key) {
    case 'ArrowUp':
      return from.parent;
    case 'ArrowDown':
      return from.children.at(0);
    case 'ArrowLeft':
      return row()[row().indexOf(from) - 1];
    case 'ArrowRight':
      return row()[row().indexOf(from) + 1];
    case 'Home':
      return placed[0];
    default:
      return undefined;
  }
}
