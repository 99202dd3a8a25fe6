import type { Tree } from '../../presentation/pictures';

/** One place in the picture. A shared node is drawn once, and referred to from its other places. */
export interface Slot {
  /** For `more`, the gate whose inputs are left out; null for roots that are left out. */
  readonly node: number | null;
  /** A `continued` is a gate too deep for the width, which is drawn again as a root. */
  readonly kind: 'node' | 'reference' | 'continued' | 'more';
  readonly children: Slot[];
  /** How many inputs are not drawn: of a folded gate, or behind a `more`. */
  hidden: number;
}

export interface Folding {
  /** Gates open by themselves, from the top down, while the picture has no more places than this. */
  readonly room: number;
  /** How many places the picture may fill without being asked to by `shown`. */
  readonly capacity: number;
  /** How many inputs the analyst asked to see of a gate, or roots for null. Zero folds it. */
  readonly shown?: ReadonlyMap<number | null, number>;
  /** With these, only the gates on the ways to them open. */
  readonly wanted?: ReadonlySet<number>;
  /** On the way to a wanted node, a gate of no more inputs than this shows them all. */
  readonly fewInputs?: number;
}

/** The part of the room that the roots may take from the top's tree. */
const ROOTS_SHARE = 1 / 4;

/** How many of its first inputs a gate shows, or the picture of its roots for null. */
type Opening = (parent: number | null, count: number, needed: number, used: number) => number;

/** The places of the picture, as one tree for each root that is drawn. */
export function unfold(tree: Tree, { room, capacity, shown, wanted, fewInputs = 0 }: Folding): Slot[] {
  const ways = wanted ? waysTo(tree, wanted) : new Set<number>();
  const unasked = expand(tree, ways, capacity, (parent, count, needed, used) => {
    if (parent === null) return wanted ? 1 : Math.ceil(room * ROOTS_SHARE);
    if (wanted) return needed > 0 && count <= fewInputs ? count : 0;
    if (used + count <= room) return count;
    // The top opens however many inputs it has.
    return parent === tree.roots[0] ? room - used : 0;
  });
  if (!shown?.size) return unasked.roots;
  // Folding one gate must not make room for another to spring open, nor the other way round.
  const folded = (id: number): boolean => shown.get(id) === 0;
  const opening: Opening = (parent) => shown.get(parent) ?? unasked.opened.get(parent) ?? 0;
  return expand(tree, ways, capacity, opening, folded).roots;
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
  let used = 0;

  function chosenOf(parent: number | null, inputs: readonly number[]): readonly number[] {
    if (parent !== null && isFolded?.(parent)) return [];
    const onTheWay = parent === null || ways.has(parent) ? inputs.filter((id) => ways.has(id)) : [];
    const needed = new Set(onTheWay.slice(0, Math.max(capacity - used, 0)));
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
    used += slots.length;
    return slots;
  }

  const roots = slotsOf(null, tree.roots);
  // The top is first to claim the nodes that the roots share.
  for (const root of roots) {
    const queue = [root];
    for (const slot of queue) {
      if (slot.kind !== 'node' || slot.node === null) continue;
      const { inputs } = tree.nodes[slot.node];
      for (const child of slotsOf(slot.node, inputs)) {
        slot.children.push(child);
        queue.push(child);
      }
      if (slot.children.length === 0) slot.hidden = inputs.length;
    }
  }
  return { roots, opened };
}
