import { appendTo, NONE } from '../common';
import { cannotFail, runInputs, successesNeeded } from './gates';
import type { Gate, NodeId } from './model';
import type { Wiring } from './wiring';

/**
 * The nodes that may succeed even though every leaf that can fail does. Any other node can simply be left to fail.
 * Times and blocked gates are not looked at, so these may be too many, and are never too few.
 */
export function unaidedNodes(wiring: Wiring): ReadonlySet<NodeId> {
  const { nodes } = wiring.model;
  if (!nodes.some(cannotFail)) return new Set();
  const [parents, dependents] = [new Map<NodeId, NodeId[]>(), new Map<NodeId, NodeId[]>()];
  for (const id of wiring.nodes) {
    const node = nodes[id];
    for (const forcer of wiring.forcersOf(id)) appendTo(dependents, nodes[forcer].inputs[0], id);
    if (node.kind !== 'gate') continue;
    for (const input of node.type === 'por' ? node.inputs.slice(0, 1) : runInputs(node))
      appendTo(parents, input, id);
  }
  const found = new Set(wiring.nodes.filter((id) => cannotFail(nodes[id])));
  const heard = new Map<NodeId, number>();
  for (const id of found) {
    for (const dependent of dependents.get(id) ?? NONE) found.add(dependent);
    for (const parent of parents.get(id) ?? NONE) {
      const gate = nodes[parent] as Gate;
      heard.set(parent, (heard.get(parent) ?? 0) + 1);
      if (gate.type === 'claim' || heard.get(parent)! >= successesNeeded(gate)) found.add(parent);
    }
  }
  return found;
}
