import { isMonotone, type Leaf, type ModelNode, type NodeId, readsOrder, TIME } from '../../model';
import type { Structure } from '../structure';
import { bestCaseInstance, type Instance, Wishes } from '../times/instance';
import type { Timing } from '../times/timing';
import type { Focus } from './query';

/**
 * The model with each parameter fixed at the value that is best for the attacker, where one value is best in all
 * its uses. That changes neither which step sets succeed nor their best values, and the search then has numbers.
 * `racesMatter` says that some module is asked which of its rival steps can come first.
 * Shortcut: for "1,000 leaves, the front".
 */
export function bestCase(structure: Structure, timing: Timing, focus: Focus, racesMatter: boolean): Instance {
  const wishes = new Wishes();
  if (timing.domain.constraints.length === 0) return bestCaseInstance(timing, wishes);
  const { nodes } = structure.model;
  const isOpen = (node: ModelNode): boolean =>
    node.kind === 'leaf' && (!node.minTime.isConstant || node.maxTime?.isConstant === false);
  const open = structure.nodes.filter((id) => isOpen(nodes[id]));
  if (open.length > 0) {
    const slowness =
      racesMatter || focus.pulls.get(TIME)?.high ? undefined : whereSlownessHelps(structure, open);
    wishes.addDurations(
      open.map((id) => nodes[id] as Leaf),
      (leaf) => slowness?.has(leaf) ?? true,
    );
  }
  for (const [measure, { low, high }] of focus.pulls) {
    if (measure === TIME) continue;
    for (const id of structure.nodes) wishes.add(structure.weight(id, measure), Number(high) - Number(low));
  }
  for (const filter of focus.filters) wishes.add(filter.expression, 0);
  return bestCaseInstance(timing, wishes);
}

/**
 * Which of the leaves can help an attack by taking longer, or undefined for all. In a tree, they are those below a
 * PAND or POR, and those in a part that may be unable to fail.
 */
function whereSlownessHelps(structure: Structure, leaves: readonly NodeId[]): Set<ModelNode> | undefined {
  const { model, wiring, unaided } = structure;
  const mayRace = (id: NodeId): boolean =>
    unaided.has(id) || wiring.excludersOf(id).length > 0 || !isMonotone(model.nodes[id]);
  if (!structure.isTree) return structure.nodes.some(mayRace) ? undefined : new Set();
  const below = new Set<ModelNode>();
  for (const id of structure.modulesAbove(leaves).reverse()) {
    const node = model.nodes[id];
    if (unaided.has(id)) below.add(node);
    if (below.has(node) || readsOrder(node))
      for (const child of structure.childrenOf(id)) below.add(model.nodes[child]);
  }
  return below;
}
