import { isSpareGate, type Model, type NodeId, Wiring } from '../../model';

/**
 * What can affect the top's probability. That is more than can affect a scenario, since an input of a MUTEX runs, and
 * a spare gate can wake what it shares, even where the top does not reach them.
 */
export function chanceWiring(model: Model): Wiring {
  return new Wiring(model, model.top, runningForChances(model));
}

export function runningForChances(model: Model): NodeId[] {
  return model.nodes.flatMap((node, id) => {
    if (node.kind === 'constraint') return node.inputs;
    return isSpareGate(node) ? [id] : [];
  });
}
