import { COST, hasType, type ModelNode, type NodeId, postOrder, TIME } from '../../model';
import type { StepEffect } from '../answers';
import type { Engine } from '../engine';
import { bestAttack, bestIn, fastest } from '../scenarios/best';
import { readsFailures } from '../structure/wiring';
import { byHarm, engineWithout, filteredDependents, unsettlingNodes } from './blocking';

/** For a model that has an attack. Blocking a step that is in neither best attack leaves both. */
export function* stepEffects(engine: Engine): Generator<StepEffect, void> {
  const [cheapest, quickest] = [bestIn(engine, COST)!, bestAttack(engine, TIME)!];
  const dependents = filteredDependents(engine);
  const doubtful = [...unsettlingNodes(engine), ...dependents];
  const [inCheapest, inQuickest] = [cheapest, quickest].map(
    ({ steps, counted }) => new Set([...steps, ...counted, ...doubtful]),
  );
  // The times of failures can change without any attack becoming impossible.
  const timesFailures = engine.structure.wiring.order.some((id) =>
    readsFailures(engine.structure.model.nodes[id]),
  );
  const indispensable = indispensableNodes(engine);
  for (const step of [...engine.structure.leaves, ...dependents]) {
    if (indispensable.has(step)) {
      yield { step, cheapest: null, fastest: null };
      continue;
    }
    if (!inCheapest.has(step) && !inQuickest.has(step) && !timesFailures) continue;
    const without = engineWithout(engine, [step]);
    const effect = {
      step,
      cheapest: inCheapest.has(step) ? (bestIn(without, COST)?.best(COST) ?? null) : cheapest.best(COST),
      fastest: inQuickest.has(step) || timesFailures ? (fastest(without) ?? null) : quickest.best(TIME),
    };
    if (
      byHarm(effect.cheapest, cheapest.best(COST)) !== 0 ||
      byHarm(effect.fastest, quickest.best(TIME)) !== 0
    )
      yield effect;
  }
}

/** The nodes that only gates which need all their inputs separate from the top. */
function indispensableNodes({ structure }: Engine): Set<NodeId> {
  const needed = (node: ModelNode): readonly NodeId[] =>
    hasType(node, 'and', 'sand', 'spare', 'pand') ? node.inputs : [];
  return new Set(postOrder([structure.root], (id) => needed(structure.model.nodes[id])));
}
