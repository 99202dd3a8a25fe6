import { ascending } from '../../common';
import type { Attack, Engine } from '../../engine';
import { compareExtended, type Extended } from '../../geometry';
import {
  type Defense,
  hasType,
  type NodeId,
  postOrder,
  readsFailures,
  TOTAL_TIME,
  totalOf,
} from '../../model';
import { withBlocked } from '../problem';

/** Negative when `a` is the worse cost or time for the attacker. Null is no attack. */
export function byHarm(a: Extended | null, b: Extended | null): number {
  return compareExtended(b ?? 'inf', a ?? 'inf');
}

/** What defenses can do, by their places in the list. */
export interface Effects {
  /** Those whose deployment may make a new attack possible. */
  readonly mayOpen: readonly number[];
  /** The attack stays as it is under any of the others. */
  readonly mayCut: (attack: Attack) => number[];
}

export function effectsOf(engine: Engine, defenses: readonly Defense[]): Effects {
  const unsettling = unsettlingNodes(engine);
  const blocking = (nodes: ReadonlySet<NodeId>): number[] =>
    [...defenses.keys()].filter((index) =>
      defenses[index].blocks.some((id) => unsettling.has(id) || nodes.has(id)),
    );
  return {
    mayOpen: blocking(openingNodes(engine)),
    mayCut: ({ steps, counted }) => blocking(new Set([...steps, ...counted])),
  };
}

export function cheapestDespite(engine: Engine, defenses: readonly Defense[]): Attack | undefined {
  return engineWithout(
    engine,
    defenses.flatMap(({ blocks }) => blocks),
  ).best();
}

export function engineWithout(engine: Engine, blocked: readonly NodeId[]): Engine {
  return engine.with({ model: withBlocked(engine.problem.model, blocked) });
}

/** The leaves whose blocking can matter: those that run, in file order, and then the filtered dependents. */
export function blockableLeaves(engine: Engine): NodeId[] {
  const { nodes, model } = engine.structure;
  return [...ascending(nodes.filter((id) => model.nodes[id].kind === 'leaf')), ...filteredDependents(engine)];
}

/** The nodes whose blocking can end an attack in which they do not count, or open a new one, by changing a failure. */
export function unsettlingNodes({ structure, problem }: Engine): Set<NodeId> {
  const { wiring, model, modules, isTree } = structure;
  const nodes = structure.nodes.map((id) => model.nodes[id]);
  const hasTimeouts = nodes.some(
    (node, index) =>
      node.kind === 'leaf' &&
      wiring.forcersOf(structure.nodes[index]).length > 0 &&
      (node.maxTime ?? !node.minTime.isZero),
  );
  if (hasTimeouts) return new Set(structure.nodes);
  const isTimed =
    nodes.some((node) => hasType(node, 'pand')) ||
    problem.filters.some(({ variables }) => variables.includes(TOTAL_TIME));
  if (
    !isTimed &&
    structure.nodes.every(
      (id) => !readsFailures(model.nodes[id]) || (modules.has(id) && structure.isPlain(id)),
    )
  )
    return new Set();
  const readers = nodes.filter(readsFailures);
  if (isTree)
    return new Set(
      postOrder(
        readers.flatMap(({ inputs }) => inputs),
        (id) => wiring.causes(id),
      ),
    );
  return new Set(readers.length > 0 ? structure.nodes : []);
}

/**
 * Further nodes whose blocking can open an attack: a gate that the steps of a slower rival would make succeed,
 * and a leaf whose forced weights a filter may read.
 */
function openingNodes(engine: Engine): Set<NodeId> {
  const { nodes, model, modules } = engine.structure;
  const rivals = nodes.filter((id) => model.nodes[id].kind === 'gate' && !modules.has(id));
  return new Set([...rivals, ...filteredDependents(engine)]);
}

/** The leaves that an FDEP in tree form forces never run, and matter only by weights that a filter may read. */
export function filteredDependents({ structure, problem }: Engine): NodeId[] {
  const isRead = (leaf: NodeId, weight: string): boolean =>
    !structure.forcedWeight(leaf, weight).isZero &&
    problem.filters.some(({ variables }) => variables.includes(totalOf(weight)));
  const forced = structure.nodes.flatMap((id) => structure.forcedBy(id));
  return forced.filter((leaf) => problem.model.weights.some((weight) => isRead(leaf, weight)));
}
