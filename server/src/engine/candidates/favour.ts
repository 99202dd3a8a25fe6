import { hasType, isMonotone, type Leaf, type ModelNode, type NodeId, TIME } from '../../model';
import type { Structure } from '../structure';
import { favouredInstance, type Instance, Wishes } from '../times/instance';
import type { Timing } from '../times/timing';
import type { Focus } from './query';

/**
 * The instance in which the same step sets pass as in the model, with the same best values.
 * `racesMatter` says that some module is asked which of its rival steps can come first.
 * Shortcut: it lets numbers stand for most parameters, for "an edit to fresh hints".
 */
export function favoured(structure: Structure, timing: Timing, focus: Focus, racesMatter: boolean): Instance {
  const wishes = new Wishes();
  if (timing.domain.constraints.length === 0) return favouredInstance(timing, wishes);
  const nodes = structure.nodes.map((id) => structure.model.nodes[id]);
  const isOpen = (leaf: Leaf): boolean => !leaf.minTime.isConstant || leaf.maxTime?.isConstant === false;
  const open = nodes.filter((node) => node.kind === 'leaf').filter(isOpen);
  if (open.length > 0) {
    const slowness = racesMatter || focus.pulls.get(TIME)?.high ? undefined : whereSlownessHelps(structure);
    wishes.addDurations(open, (leaf) => slowness?.has(leaf) ?? true);
  }
  for (const [measure, { low, high }] of focus.pulls) {
    if (measure === TIME) continue;
    for (const id of structure.nodes) wishes.add(structure.weight(id, measure), Number(high) - Number(low));
  }
  for (const filter of focus.filters) wishes.add(filter.expression, 0);
  return favouredInstance(timing, wishes);
}

/** The nodes that can help an attack by taking longer: in a tree, those below a PAND or POR. Undefined for all. */
function whereSlownessHelps(structure: Structure): Set<ModelNode> | undefined {
  const { model, wiring } = structure;
  const mayRace = (id: NodeId): boolean => {
    const node = model.nodes[id];
    if (wiring.excludersOf(id).length > 0) return true;
    return node.kind === 'leaf'
      ? node.maxTime !== null && wiring.forcersOf(id).length > 0
      : !isMonotone(node);
  };
  if (!structure.isTree) return structure.nodes.some(mayRace) ? undefined : new Set();
  const below = new Set<ModelNode>();
  for (const id of structure.order.toReversed()) {
    const node = model.nodes[id];
    if (below.has(node) || hasType(node, 'pand', 'por'))
      for (const child of structure.childrenOf(id)) below.add(model.nodes[child]);
  }
  return below;
}
