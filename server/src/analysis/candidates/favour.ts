import { hasType, type Leaf, type ModelNode, TIME } from '../../model';
import type { Engine } from '../engine';
import { isMonotone } from '../structure/wiring';
import { favouredInstance, type Instance, Wishes } from '../timing/instance';
import type { Focus } from './focus';

/**
 * The instance in which the same step sets pass as in the model, with the same best values.
 * `racesMatter` says that in some module with sharing, more is asked than how soon minimal cut sets succeed.
 */
export function favoured(engine: Engine, focus: Focus, racesMatter: boolean): Instance {
  const { structure } = engine;
  const { nodes } = structure.model;
  const wishes = new Wishes();
  if (engine.domain.constraints.length > 0) {
    const isTimed = (leaf: Leaf): boolean => !leaf.minTime.isConstant || leaf.maxTime?.isConstant === false;
    const timed = structure.wiring.order
      .map((id) => nodes[id])
      .filter((node) => node.kind === 'leaf')
      .filter(isTimed);
    const everywhere =
      racesMatter ||
      focus.pulls.get(TIME)?.high ||
      (!structure.isTree && !structure.wiring.order.every((id) => isMonotone(nodes[id])));
    const ordered = everywhere || timed.length === 0 ? undefined : belowPand(engine);
    wishes.addDurations(timed, (leaf) => ordered?.has(leaf) ?? true);

    for (const [measure, { low, high }] of focus.pulls) {
      if (measure === TIME) continue;
      for (const id of structure.wiring.order)
        wishes.add(structure.weight(id, measure), Number(high) - Number(low));
    }
    for (const filter of focus.filters) wishes.add(filter.expression, 0);
  }
  return favouredInstance(engine.timing, wishes);
}

/** Only a PAND can gain by an input's being slow. */
function belowPand({ structure }: Engine): Set<ModelNode> {
  const { nodes } = structure.model;
  const below = structure.partsBelow(({ id }) => hasType(nodes[id], 'pand'));
  return new Set([...below].map((id) => nodes[id]));
}
