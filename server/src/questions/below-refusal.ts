import { Budget, countdown, type Model, type NodeId, relevantNodes, rootedAt, untilStopped } from '../model';
import type { Asked } from './asked';

/**
 * Takes each gate that can affect the top as a top of its own, highest first, unless an earlier one has answered for
 * it. `solve` gives figures for the gates at and below a top, or none where it is refused.
 */
export function belowRefusal<Value>(
  model: Model,
  asked: Asked,
  solve: (goal: Model, asked: Asked) => Iterable<readonly [NodeId, Value]>,
): Map<NodeId, Value> {
  const [found, left] = [new Map<NodeId, Value>(), countdown(asked.limits)];
  const budget = new Budget(asked.limits);
  untilStopped(budget, () => {
    for (const id of relevantNodes(model).reverse()) {
      if (id === model.top || model.nodes[id].kind !== 'gate' || found.has(id)) continue;
      budget.poll();
      for (const [gate, value] of solve(rootedAt(model, id), { ...asked, limits: left(1 / 2) }))
        if (!found.has(gate)) found.set(gate, value);
    }
  });
  return found;
}
