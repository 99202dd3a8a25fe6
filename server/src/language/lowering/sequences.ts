import type { NodeId } from '../../model';
import type { Structure } from './structure';

export interface Folding {
  /** The `seq` statements that are folded. */
  readonly folded: Set<NodeId>;
  /** For each AND that becomes a SAND, its inputs in their new order. */
  readonly orders: Map<NodeId, readonly NodeId[]>;
}

/**
 * A `seq` with no parent, over exactly the inputs of an `and`, turns that `and` into a SAND,
 * unless something else can start one of its later inputs, and would so skip the order.
 */
export function foldSequences(structure: Structure): Folding {
  const { constructs, inputs, parents } = structure;
  const folding: Folding = { folded: new Set(), orders: new Map() };
  const isLoose = (id: NodeId): boolean => constructs[id] === 'seq' && !structure.isPlaced(id);
  const sequences = [...constructs.keys()].filter(isLoose);
  if (sequences.length === 0) return folding;

  const keyOf = (id: NodeId): string => inputs[id].toSorted((a, b) => a - b).join();
  const ands = new Map<string, NodeId[]>(sequences.map((id) => [keyOf(id), []]));
  constructs.forEach((construct, id) => construct === 'and' && ands.get(keyOf(id))?.push(id));
  for (const id of sequences) {
    const [matches, order] = [ands.get(keyOf(id))!, inputs[id]];
    if (matches.length === 0 || new Set(order).size < order.length) continue;
    const keepsOrder = (parent: NodeId): boolean =>
      matches.includes(parent) || (isLoose(parent) && inputs[parent].join() === order.join());
    const canSkip = (input: NodeId): boolean =>
      input === structure.top ||
      parents[input]!.some((parent) => canStart(structure, parent, input) && !keepsOrder(parent));
    if (order.slice(1).some(canSkip)) continue;
    folding.folded.add(id);
    for (const and of matches) folding.orders.set(and, order);
  }
  return folding;
}

function canStart({ constructs, inputs }: Structure, parent: NodeId, input: NodeId): boolean {
  switch (constructs[parent]) {
    case 'fdep':
    case 'pdep':
      return inputs[parent][0] === input;
    case 'mutex':
    case 'rdep':
    case 'inspection':
    case 'repair':
      return false;
    default:
      return true;
  }
}
