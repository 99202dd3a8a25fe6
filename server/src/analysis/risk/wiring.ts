import { appendTo } from '../../common';
import {
  actedOnBy,
  isInspection,
  isRateDependency,
  isSpareGate,
  type Model,
  type ModelNode,
  type NodeId,
  Wiring,
} from '../../model';

/**
 * What can affect the top's probability. That is more than can affect a scenario, since an input of a MUTEX runs, and
 * a spare gate can wake what it shares, even where the top does not reach them. So can the trigger of an `rdep`, and
 * all that signals to an inspection.
 */
export function chanceWiring(model: Model): Wiring {
  const couplings = new Map<NodeId, NodeId[]>();
  model.nodes.forEach((node, id) => {
    for (const leaf of actedOnBy(model, id))
      for (const cause of watchedBy(node)) if (cause !== leaf) appendTo(couplings, leaf, cause);
  });
  return new Wiring(model, model.top, runningForChances(model), couplings);
}

export function runningForChances(model: Model): NodeId[] {
  return model.nodes.flatMap((node, id) => {
    if (node.kind === 'constraint') return node.inputs;
    return isSpareGate(node) ? [id] : watchedBy(node);
  });
}

function watchedBy(node: ModelNode): readonly NodeId[] {
  return isInspection(node) ? node.inputs : isRateDependency(node) ? node.inputs.slice(0, 1) : [];
}
