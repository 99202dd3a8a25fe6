import {
  canBeTaken,
  cannotFail,
  type Gate,
  hasType,
  type Leaf,
  type NodeId,
  readsFailures,
  runInputs,
  successesNeeded,
  type Wiring,
} from '../../model';
import type { Ending } from '../pwta';
import { isChain } from '../translation/head-starts';
import { layoutOf } from '../translation/layout';

/** The outcomes of a node that can bear on the top's success. Any other outcome is as good as never ending. */
export type Needs = Record<Ending, boolean>;

export function needsOf(wiring: Wiring, steps?: ReadonlySet<NodeId>): Map<NodeId, Needs> {
  const possible = possibleSuccesses(wiring, steps);
  const needs = new Map(wiring.nodes.map((id) => [id, { success: false, failure: false }]));
  for (const id of [wiring.top, ...[...layoutOf(wiring).mutexes.values()].flat()])
    needs.get(id)!.success = true;
  for (const id of wiring.nodes.flatMap((each) => wiring.heldBy(each)))
    needs.set(id, { success: true, failure: true });
  for (const id of wiring.nodes.toReversed()) {
    const [node, own] = [wiring.model.nodes[id], needs.get(id)!];
    own.success = node.kind === 'dependency' || (own.success && possible.has(id));
    runInputs(node).forEach((input, index) => {
      const wanted = node.kind === 'gate' ? inputNeeds(node, own, index) : own;
      needs.get(input)!.success ||= wanted.success;
      needs.get(input)!.failure ||= wanted.failure;
    });
  }
  return needs;
}

/**
 * Which outcomes of an input matter to its gate. In a sequence, the one that starts the next input always does, since
 * that may start a shared node.
 */
function inputNeeds(gate: Gate, { success, failure }: Needs, index: number): Needs {
  if (gate.type === 'por') return { success: success || failure, failure: failure && index === 0 };
  const isLast = index === runInputs(gate).length - 1;
  const failsBySuccess = gate.blocked === true || hasType(gate, 'pand', 'xor');
  return {
    success: success || (failure && failsBySuccess) || (isChain(gate) && !isLast),
    failure: failure || (gate.type === 'sor' ? !isLast : success && readsFailures(gate)),
  };
}

/** Whether a leaf may succeed by itself, in a search that allows only these `steps` if it names any. */
export function mayBeStep(leaf: Leaf, id: NodeId, steps?: ReadonlySet<NodeId>): boolean {
  return canBeTaken(leaf) && (cannotFail(leaf) || steps?.has(id) !== false);
}

/** Leaves out the nodes that cannot succeed whatever the times are. */
function possibleSuccesses(wiring: Wiring, steps?: ReadonlySet<NodeId>): Set<NodeId> {
  const possible = new Set<NodeId>();
  for (const id of wiring.nodes) {
    const node = wiring.model.nodes[id];
    if (node.blocked) continue;
    if (node.kind === 'leaf' && (mayBeStep(node, id, steps) || wiring.forcersOf(id).length > 0))
      possible.add(id);
    if (node.kind !== 'gate') continue;
    const least = node.type === 'claim' ? 1 : successesNeeded(node);
    if (runInputs(node).filter((input) => possible.has(input)).length >= least) possible.add(id);
  }
  return possible;
}
