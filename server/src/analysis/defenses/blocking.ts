import { ascending, postOrder } from '../../common';
import type { Engine } from '../../engine';
import { compareExtended, type Extended, ZERO } from '../../geometry';
import {
  applyDefenses,
  cannotFail,
  COST,
  type Defense,
  isMonotone,
  type ModelNode,
  type NodeId,
  readsFailures,
  readsOrder,
  TIME,
  TOTAL_TIME,
  totalOf,
  weightNames,
  withBlocked,
} from '../../model';

/** Negative when `a` is the worse score for the attacker. Null is no attack. */
export function byHarm(a: Extended | null, b: Extended | null): number {
  return compareExtended(b ?? 'inf', a ?? 'inf');
}

export function engineDespite(engine: Engine, defenses: readonly Defense[]): Engine {
  return engine.with({ model: applyDefenses(engine.problem.model, defenses) });
}

export function engineWithout(engine: Engine, blocked: readonly NodeId[]): Engine {
  return engine.with({ model: withBlocked(engine.problem.model, blocked) });
}

/** The leaves whose blocking can matter: those that run, in file order, and then the filtered dependents. */
export function blockableLeaves(engine: Engine): NodeId[] {
  const { nodes, model } = engine.structure;
  return [...ascending(nodes.filter((id) => model.nodes[id].kind === 'leaf')), ...filteredDependents(engine)];
}

/**
 * Whether the cheapest attack is the cheapest set of steps that the gates' logic allows, and the fastest is the run in
 * which all succeeds at once. Blocking then only takes attacks away, and just those in which the node counts.
 * Shortcut: for "layers-power", whose dependents race with their trigger.
 */
export function isPlainlyMonotone(engine: Engine): boolean {
  const { structure, problem } = engine;
  const isPlain = (id: NodeId): boolean => {
    const node = structure.model.nodes[id];
    if (!isMonotone(node) || cannotFail(node) || structure.wiring.isRestrained(id)) return false;
    const mayCost = node.kind === 'leaf' || structure.modules.has(id);
    return mayCost ? compareExtended(engine.leastCostOf(id), ZERO) >= 0 : structure.weight(id, COST).isZero;
  };
  return problem.filters.length === 0 && !problem.uncoveredWithin && structure.nodes.every(isPlain);
}

/**
 * The nodes whose blocking can end an attack in which they do not count, or open a new one: by changing a failure
 * that a gate reads, by changing who wins a race that takes time, or by changing whether its faults would do alone.
 * @param slowed The leaves to which a defense may add time.
 */
export function unsettlingNodes(
  { structure, problem }: Engine,
  measure = COST,
  slowed: ReadonlySet<NodeId> = new Set(),
): Set<NodeId> {
  const { wiring, model, modules, isTree } = structure;
  const some = (test: (node: ModelNode, id: NodeId) => boolean): NodeId[] =>
    structure.nodes.filter((id) => test(model.nodes[id], id));
  const isPlain = (id: NodeId): boolean => modules.has(id) && structure.isPlain(id);
  const below = (roots: readonly NodeId[]): NodeId[] => postOrder(roots, (id) => wiring.causes(id));
  const timed = some(
    (node, id) => node.kind === 'leaf' && (slowed.has(id) || node.maxTime !== null || !node.minTime.isZero),
  );
  if (timed.some((id) => wiring.forcersOf(id).length > 0)) return new Set(structure.nodes);

  const readers = some(readsFailures);
  const readsTimes =
    measure === TIME ||
    some(readsOrder).length > 0 ||
    structure.unaided.size > 0 ||
    problem.filters.some(({ variables }) => variables.includes(TOTAL_TIME));
  // What may be unable to fail can get in the way of an attack, or be kept out of it by a node below.
  const inTheWay = below([...structure.unaided]);
  if (readers.length > 0 && (readsTimes || !readers.every(isPlain)))
    return new Set(
      isTree ? [...inTheWay, ...below(readers.flatMap((id) => wiring.causes(id)))] : structure.nodes,
    );
  const racing = some((node, id) => (!isMonotone(node) && !isPlain(id)) || wiring.excludersOf(id).length > 0);
  const covering = problem.uncoveredWithin ? some((_, id) => !modules.has(id)) : [];
  return new Set([...inTheWay, ...(timed.length > 0 ? below(racing) : []), ...covering]);
}

/**
 * Further nodes whose blocking can open an attack: a gate that the steps of a slower rival would make succeed,
 * a leaf whose forced weights are read, and for any measure but cost a leaf that is forced in the place of a better one.
 */
export function openingNodes(engine: Engine, measure: string): Set<NodeId> {
  const { nodes, model, modules, wiring } = engine.structure;
  const forced = measure === COST ? [] : nodes.filter((id) => wiring.forcersOf(id).length > 0);
  const rivals = nodes.filter((id) => model.nodes[id].kind === 'gate' && !modules.has(id));
  return new Set([...rivals, ...forced, ...filteredDependents(engine, measure)]);
}

/** The leaves that an FDEP in tree form forces never run, and matter only by weights that are read. */
export function filteredDependents({ structure, problem }: Engine, measure = COST): NodeId[] {
  const isRead = (leaf: NodeId, weight: string): boolean =>
    !structure.forcedWeight(leaf, weight).isZero &&
    (weight === measure || problem.filters.some(({ variables }) => variables.includes(totalOf(weight))));
  const forced = structure.nodes.flatMap((id) => structure.forcedBy(id));
  return forced.filter((leaf) => weightNames(problem.model).some((weight) => isRead(leaf, weight)));
}
