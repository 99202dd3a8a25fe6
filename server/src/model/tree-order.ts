// The order in which people read steps: that of the tree, from left to right.
import { NONE, postOrder, remembered, reversed, strongComponents } from '../common';
import { hasType, startsInTurn } from './gates';
import { predecessorsIn } from './graph';
import type { Model, ModelNode, NodeId } from './model';

const known = new WeakMap<Model, Int32Array>();

/** The model is walked once, so a long list of scenarios pays only for sorting. */
export function inTreeOrder(model: Model, ids: readonly NodeId[]): readonly NodeId[] {
  if (ids.length < 2) return ids;
  const ranks = remembered(known, model, () => ranksOf(model));
  return ids.toSorted((a, b) => ranks[a] - ranks[b]);
}

/**
 * A shared node comes after all that any gate or SEQ puts before it. Where those contradict each other, it stands at
 * its leftmost place.
 */
function ranksOf({ nodes, top }: Model): Int32Array {
  const inputsOf = (id: NodeId): readonly NodeId[] => (nodes[id].kind === 'gate' ? nodes[id].inputs : NONE);
  const parents = reversed(nodes.keys(), inputsOf);
  const previous = predecessorsIn(nodes.filter(isOrdered));
  const roots = [...nodes.keys()].filter((id) => !parents.has(id));
  const walk = postOrder([top, ...roots, ...nodes.keys()], inputsOf);
  const { length } = walk;
  const places = new Int32Array(length);
  walk.forEach((id, place) => (places[id] = place));
  // Each node has two events, which lead to the events that must come first.
  const endOf = (id: NodeId): number => places[id];
  const startOf = (id: NodeId): number => length + places[id];
  const groups = strongComponents(2 * length, (event) => {
    const id = walk[event % length];
    return event < length
      ? [startOf(id), ...inputsOf(id).map(endOf)]
      : [...(parents.get(id) ?? NONE).map(startOf), ...(previous.get(id) ?? NONE).map(endOf)];
  });
  const ranks = new Int32Array(length);
  let rank = 0;
  for (const group of groups) for (const event of group) if (event < length) ranks[walk[event]] = rank++;
  return ranks;
}

function isOrdered(node: ModelNode): boolean {
  return startsInTurn(node) || hasType(node, 'pand') || (node.kind === 'constraint' && node.type === 'seq');
}
