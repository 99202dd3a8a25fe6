import type { Tree } from '../data';

/** One place in the picture. A shared node is drawn once, and referred to from its other places. */
export interface Slot {
  /** For `more`, the gate whose inputs are left out; null for roots that are left out. */
  readonly node: number | null;
  readonly kind: 'node' | 'reference' | 'more';
  readonly children: Slot[];
  /** How many inputs are not drawn: of a folded gate, or behind a `more`. */
  hidden: number;
}

export interface Folding {
  /** Gates open by themselves, from the top down, while the picture is no wider than this many nodes. */
  readonly columns: number;
  /** How many places the picture may fill without being asked to by `shown`. */
  readonly capacity: number;
  /** How many inputs the analyst asked to see of a gate, or roots for null. Zero folds it. */
  readonly shown?: ReadonlyMap<number | null, number>;
  /** Nodes to bring into the picture. When the whole tree does not fit, only the ways to these open. */
  readonly wanted?: ReadonlySet<number>;
}

/** On the way to a wanted node, a gate of no more inputs than this shows them all. */
const FEW_INPUTS = 2;

export const UNFOLDED: Folding = { columns: Infinity, capacity: Infinity };

/** How many of its first inputs a gate shows, or the picture of its roots for null. */
type Opening = (parent: number | null, count: number, needed: number, used: Used) => number;

interface Used {
  columns: number;
  places: number;
}

/** The places of the picture, as one tree for each root that is drawn. */
export function unfold(tree: Tree, folding: Folding): Slot[] {
  const plain = unfoldAlong(tree, folding, new Set());
  const wanted = folding.wanted ?? new Set();
  const showsAll = [...wanted].every((id) => plain.drawn.has(id));
  return showsAll ? plain.roots : unfoldAlong(tree, folding, waysTo(tree, wanted)).roots;
}

function unfoldAlong(tree: Tree, { columns, capacity, shown }: Folding, ways: ReadonlySet<number>): Picture {
  const unasked = expand(tree, ways, capacity, (parent, count, needed, used) => {
    const room = capacity - used.places;
    if (parent === null) return ways.size > 0 ? 1 : Math.min(columns, capacity);
    if (ways.size > 0) return needed > 0 && count <= FEW_INPUTS ? count : 0;
    if (used.columns + count - 1 <= columns && count <= room) return count;
    // The top opens whatever its width.
    return parent === tree.roots[0] ? Math.min(columns - 1, room) : 0;
  });
  if (!shown?.size) return unasked;
  // Folding one gate must not make room for another to spring open, nor the other way round.
  const folded = (id: number): boolean => shown.get(id) === 0;
  const opening: Opening = (parent) => shown.get(parent) ?? unasked.opened.get(parent) ?? 0;
  return expand(tree, ways, capacity, opening, folded);
}

/** The wanted nodes, and the nodes on a shortest way to each from a root or from another wanted node. */
function waysTo({ nodes, roots }: Tree, wanted: ReadonlySet<number>): Set<number> {
  const parents = new Map<number, number | null>();
  for (const root of roots) {
    parents.set(root, null);
    const queue = new Set([root]);
    for (const id of queue) {
      for (const input of nodes[id].inputs) {
        if (parents.has(input)) continue;
        parents.set(input, id);
        queue.add(input);
      }
    }
  }
  for (const id of wanted)
    for (const input of nodes[id].inputs) if (wanted.has(input)) parents.set(input, id);
  const ways = new Set(wanted);
  for (const id of ways) ways.add(parents.get(id) ?? id);
  return ways;
}

interface Picture {
  readonly roots: Slot[];
  readonly drawn: ReadonlySet<number>;
  readonly opened: ReadonlyMap<number | null, number>;
}

function expand(
  tree: Tree,
  ways: ReadonlySet<number>,
  capacity: number,
  opening: Opening,
  isFolded?: (id: number) => boolean,
): Picture {
  const drawn = new Set<number>();
  const opened = new Map<number | null, number>();
  const used: Used = { columns: 0, places: 0 };

  function chosenOf(parent: number | null, inputs: readonly number[]): readonly number[] {
    if (parent !== null && isFolded?.(parent)) return [];
    const onTheWay = parent === null || ways.has(parent) ? inputs.filter((id) => ways.has(id)) : [];
    const needed = new Set(onTheWay.slice(0, Math.max(capacity - used.places, 0)));
    const first = opening(parent, inputs.length, needed.size, used);
    opened.set(parent, first);
    const chosen = inputs.filter((id, position) => position < first || needed.has(id));
    // A `more` in place of one input would save nothing.
    return chosen.length > 0 && chosen.length === inputs.length - 1 ? inputs : chosen;
  }

  function slotsOf(parent: number | null, inputs: readonly number[]): Slot[] {
    const slots = chosenOf(parent, inputs).map((node): Slot => {
      const kind = drawn.has(node) ? 'reference' : 'node';
      drawn.add(node);
      return { node, kind, children: [], hidden: 0 };
    });
    const hidden = inputs.length - slots.length;
    if (slots.length > 0 && hidden > 0) slots.push({ node: parent, kind: 'more', children: [], hidden });
    used.places += slots.length;
    return slots;
  }

  const roots = slotsOf(null, tree.roots);
  // The top is first to claim the nodes that the roots share.
  for (const root of roots) {
    used.columns = 1;
    const queue = [root];
    for (const slot of queue) {
      if (slot.kind !== 'node' || slot.node === null) continue;
      const { inputs } = tree.nodes[slot.node];
      for (const child of slotsOf(slot.node, inputs)) {
        slot.children.push(child);
        queue.push(child);
      }
      if (slot.children.length === 0) slot.hidden = inputs.length;
      else used.columns += slot.children.length - 1;
    }
  }
  return { roots, drawn, opened };
}
