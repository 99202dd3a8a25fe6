import { NONE, reversed } from '../common';
import { cannotFail, countingInputs, successesNeeded } from './gates';
import type { Gate, NodeId } from './model';
import type { Wiring } from './wiring';

/**
 * The nodes that may succeed even though every leaf that can fail does. Any other node can simply be left to fail.
 * Times and blocked gates are not looked at, so these may be too many, and are never too few.
 */
export function unaidedNodes(wiring: Wiring): ReadonlySet<NodeId> {
  const { nodes } = wiring.model;
  if (!nodes.some(cannotFail)) return new Set();
  const gates = wiring.nodes.filter((id) => nodes[id].kind === 'gate');
  const parents = reversed(gates, (id) => countingInputs(nodes[id]));
  const dependents = reversed(wiring.nodes, (id) => wiring.triggersOf(id));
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
