import type { NodeId } from '../../model';
import type { Structure } from './structure';

export interface Folding {
  /** The `seq` statements that are folded. */
  readonly folded: Set<NodeId>;
  /** For each AND that becomes a SAND, its inputs in their new order. */
  readonly orders: Map<NodeId, readonly NodeId[]>;
}

/** A `seq` with no parent, over exactly the inputs of an `and`, turns that `and` into a SAND. */
export function foldSequences(structure: Structure): Folding {
  const { constructs, inputs } = structure;
  const folding: Folding = { folded: new Set(), orders: new Map() };
  const isLoose = (id: NodeId): boolean => constructs[id] === 'seq' && !structure.isPlaced(id);
  const sequences = [...constructs.keys()].filter(isLoose);
  if (sequences.length === 0) return folding;

  const keyOf = (id: NodeId): string => inputs[id].toSorted((a, b) => a - b).join();
  const ands = new Map<string, NodeId[]>(sequences.map((id) => [keyOf(id), []]));
  constructs.forEach((construct, id) => construct === 'and' && ands.get(keyOf(id))?.push(id));
  for (const id of sequences) {
    const matches = ands.get(keyOf(id))!;
    if (matches.length === 0 || new Set(inputs[id]).size < inputs[id].length) continue;
    const earlier = folding.orders.get(matches[0]);
    // A second order for the same AND contradicts the first, and so stays without a meaning.
    if (earlier && earlier.join() !== inputs[id].join()) continue;
    folding.folded.add(id);
    if (!earlier) for (const and of matches) folding.orders.set(and, inputs[id]);
  }
  return folding;
}
