import { compareExtended, type Extended } from '../../geometry';
import { COST, type Defense, hasType, type NodeId, postOrder, TOTAL_TIME, totalOf } from '../../model';
import { Engine } from '../engine';
import type { Attack } from '../scenarios/attack';
import { bestIn } from '../scenarios/best';
import { withBlocked } from '../setting';
import { readsFailures } from '../structure/wiring';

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
  return bestIn(
    engineWithout(
      engine,
      defenses.flatMap(({ blocks }) => blocks),
    ),
    COST,
  );
}

export function engineWithout({ setting, budget, options }: Engine, blocked: readonly NodeId[]): Engine {
  return new Engine({ ...setting, model: withBlocked(setting.model, blocked) }, budget, {
    root: options.root,
  });
}

/** The nodes whose blocking can end an attack in which they do not count, or open a new one, by changing a failure. */
export function unsettlingNodes({ structure, setting }: Engine): Set<NodeId> {
  const { wiring, model, parts, isTree } = structure;
  const nodes = wiring.order.map((id) => model.nodes[id]);
  const hasTimeouts = nodes.some(
    (node, index) =>
      node.kind === 'leaf' &&
      wiring.triggers.has(wiring.order[index]) &&
      (node.maxTime ?? !node.minTime.isZero),
  );
  if (hasTimeouts) return new Set(wiring.order);
  const isTimed =
    nodes.some((node) => hasType(node, 'pand')) ||
    setting.filters.some(({ variables }) => variables.includes(TOTAL_TIME));
  if (!isTimed && (isTree || parts.every(({ kind }) => kind !== 'automata'))) return new Set();
  const readers = nodes.filter(readsFailures);
  if (isTree)
    return new Set(
      postOrder(
        readers.flatMap(({ inputs }) => inputs),
        (id) => wiring.causes(id),
      ),
    );
  return new Set(readers.length > 0 ? wiring.order : []);
}

/**
 * Further nodes whose blocking can open an attack: a gate that the steps of a slower rival would make succeed,
 * and a leaf whose forced weights a filter may read.
 */
function openingNodes(engine: Engine): Set<NodeId> {
  const { wiring, model } = engine.structure;
  const rivals = wiring.order.filter((id) => model.nodes[id].kind === 'gate' && !wiring.isModule(id));
  return new Set([...rivals, ...filteredDependents(engine)]);
}

/** The leaves that an FDEP in tree form forces never run, and matter only by weights that a filter may read. */
export function filteredDependents({ structure, setting }: Engine): NodeId[] {
  const isRead = (leaf: NodeId, weight: string): boolean =>
    !structure.forcedWeight(leaf, weight).isZero &&
    setting.filters.some(({ variables }) => variables.includes(totalOf(weight)));
  const forced = structure.wiring.order.flatMap((id) => structure.forcedBy(id));
  return forced.filter((leaf) => setting.model.weights.some((weight) => isRead(leaf, weight)));
}
