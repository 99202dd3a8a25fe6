import { appendTo, NONE, postOrder, remembered } from '../common';
import { sign } from '../geometry';
import { hasType, runInputs } from './gates';
import type { Model, NodeId } from './model';

/** How the nodes of a model act on each other, other than as the inputs of gates. No list names a node twice. */
export interface Ties {
  /** For a leaf, the dependencies that can force it. */
  readonly forcers: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** For an input of a SEQ, the inputs to its left. */
  readonly preceding: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** Those of them that it waits for, where there are any. */
  readonly awaited: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** For an input of a MUTEX, the others. */
  readonly excluders: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** For an input of a `claim` gate, all such gates that have it. */
  readonly claimants: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** Of all dependencies. */
  readonly triggers: readonly NodeId[];
  /** The inputs of all SEQs. */
  readonly sequenced: readonly NodeId[];
}

// The gates of one model are wired one by one, and must not each pay for a pass over the whole.
const known = new WeakMap<Model, Ties>();

export function tiesOf(model: Model): Ties {
  return remembered(known, model, () => findTies(model));
}

/** Whether two spare gates compete for a node. */
export function isSharedSpare(model: Model, id: NodeId): boolean {
  return (tiesOf(model).claimants.get(id)?.length ?? 0) > 1;
}

/** A node, its inputs and what it waits for, then theirs, and so on. */
function neededBy({ nodes }: Model, awaited: Ties['awaited'], id: NodeId): Set<NodeId> {
  return new Set(postOrder([id], (each) => [...runInputs(nodes[each]), ...(awaited.get(each) ?? NONE)]));
}

function findTies(model: Model): Ties {
  const { nodes } = model;
  const [forcers, preceding, excluders, claimants] = [0, 1, 2, 3].map(() => new Map<NodeId, NodeId[]>());
  const [triggers, sequenced] = [new Set<NodeId>(), new Set<NodeId>()];
  nodes.forEach((node, id) => {
    if (node.kind === 'leaf') return;
    const { inputs } = node;
    if (hasType(node, 'claim')) for (const input of inputs) appendTo(claimants, input, id);
    if (node.kind === 'dependency') {
      triggers.add(inputs[0]);
      const dependents =
        node.chance && sign(node.chance) === 0 ? [] : inputs.filter((input) => input !== inputs[0]);
      for (const dependent of dependents) appendTo(forcers, dependent, id);
    }
    if (node.kind !== 'constraint') return;
    // An input that is named many times is tied once, at its last place.
    const [lastPlaces, earlier] = [new Map<NodeId, number>(), new Set<NodeId>()];
    inputs.forEach((input, place) => lastPlaces.set(input, place));
    inputs.forEach((input, place) => {
      if (node.type === 'seq') sequenced.add(input);
      earlier.add(input);
      if (place !== lastPlaces.get(input)) return;
      const [table, others] = node.type === 'seq' ? [preceding, earlier] : [excluders, lastPlaces.keys()];
      for (const other of others) if (other !== input) appendTo(table, input, other);
    });
  });
  for (const table of [forcers, preceding, excluders, claimants]) {
    for (const [id, list] of table) table.set(id, [...new Set(list)]);
  }
  const awaited = awaitedOf(model, preceding);
  return {
    forcers,
    preceding,
    awaited,
    excluders,
    claimants,
    triggers: [...triggers],
    sequenced: [...sequenced],
  };
}

/**
 * No node waits for a gate that depends on it, since neither could then end. They can keep the order all the same:
 * one leaf can make both succeed at once, and the gate can fail.
 */
function awaitedOf(model: Model, preceding: Ties['preceding']): Ties['awaited'] {
  const known = new Map<NodeId, ReadonlySet<NodeId>>();
  const needs = (gate: NodeId, id: NodeId): boolean =>
    remembered(known, gate, () => neededBy(model, preceding, gate)).has(id);
  const awaited = new Map<NodeId, NodeId[]>();
  for (const [id, list] of preceding)
    for (const earlier of list)
      if (model.nodes[earlier].kind !== 'gate' || !needs(earlier, id)) appendTo(awaited, id, earlier);
  return awaited;
}
