import { postOrder } from '../../common';
import type { Engine } from '../../engine';
import { COST, hasType, type ModelNode, type NodeId, readsFailures, TIME } from '../../model';
import type { StepEffect } from '../answers';
import {
  blockableLeaves,
  byHarm,
  engineWithout,
  filteredDependents,
  isPlainlyMonotone,
  unsettlingNodes,
} from './blocking';

/** For a model that has an attack. Blocking a step that is in neither best attack leaves both. */
export function* stepEffects(engine: Engine): Generator<StepEffect, void> {
  const cheapest = engine.best()!;
  const quickest = engine.best(TIME)!;
  const dependents = filteredDependents(engine);
  const doubtful = isPlainlyMonotone(engine) ? [] : [...unsettlingNodes(engine), ...dependents];
  const [inCheapest, inQuickest] = [cheapest, quickest].map(
    ({ steps, counted }) => new Set([...steps, ...counted, ...doubtful]),
  );
  // The times of failures can change without any attack becoming impossible.
  const timesFailures = engine.structure.nodes.some((id) => readsFailures(engine.structure.model.nodes[id]));
  const indispensable = indispensableNodes(engine);
  for (const step of blockableLeaves(engine)) {
    if (indispensable.has(step)) {
      yield { step, cheapest: null, fastest: null };
      continue;
    }
    if (!inCheapest.has(step) && !inQuickest.has(step) && !timesFailures) continue;
    const without = engineWithout(engine, [step]);
    const left = inCheapest.has(step) ? without.best() : cheapest;
    if (!left) {
      yield { step, cheapest: null, fastest: null };
      continue;
    }
    const effect = {
      step,
      cheapest: left.best(COST),
      fastest: inQuickest.has(step) || timesFailures ? (without.fastest() ?? null) : quickest.best(TIME),
    };
    if (
      byHarm(effect.cheapest, cheapest.best(COST)) !== 0 ||
      byHarm(effect.fastest, quickest.best(TIME)) !== 0
    )
      yield effect;
  }
}

/**
 * The nodes that only gates which need all their inputs separate from the top.
 * Shortcut: blocking one of them needs no search, for "a sequence of 2,000 steps, ranked".
 */
function indispensableNodes({ structure }: Engine): Set<NodeId> {
  const needed = (node: ModelNode): readonly NodeId[] =>
    hasType(node, 'and', 'sand', 'spare', 'pand') ? node.inputs : [];
  return new Set(postOrder([structure.root], (id) => needed(structure.model.nodes[id])));
}
