import type { Engine, Structure } from '../../engine';
import type { Constraint } from '../../geometry';
import { type Defense, hasType, type NodeId, readsOrder, TOTAL_TIME, touchedBy } from '../../model';

export function isDeadline(filter: Constraint): boolean {
  return filter.isUpperBoundOn(TOTAL_TIME);
}

/**
 * The gates, from the top down, whose cheapest attack is made of the cheapest on their inputs.
 * A deadline holds for each input of a parallel gate by itself. No other filter can be shared out.
 */
export function splitGates(engine: Engine): Set<NodeId> {
  const { structure, problem } = engine;
  const { nodes } = structure.model;
  const hasDeadline = problem.filters.length > 0;
  if (!problem.filters.every(isDeadline)) return new Set();
  const { times, cost } = engine.undecided();
  const timeDecides =
    hasDeadline ||
    !structure.isTree ||
    structure.unaided.size > 0 ||
    structure.nodes.some((id) => readsOrder(nodes[id]));
  if (cost.size > 0 || (times.size > 0 && timeDecides)) return new Set();

  const splits = (id: NodeId): boolean =>
    structure.isPlain(id) &&
    !nodes[id].blocked &&
    !structure.isRace(id) &&
    (hasType(nodes[id], 'and', 'or', 'vot', 'fdep') ||
      (!hasDeadline && hasType(nodes[id], 'sand', 'spare', 'sor', 'xor')));
  const gates = new Set([structure.root].filter(splits));
  for (const id of gates) for (const child of structure.childrenOf(id)) if (splits(child)) gates.add(child);
  return gates;
}

/** The split gates that a defense blocks, and the modules just below the split gates in which it changes something. */
export function homesOf(defense: Defense, structure: Structure, parts: ReadonlySet<NodeId>): NodeId[] {
  const homes = touchedBy(defense).flatMap((node) => {
    for (let id = node; id >= 0; id = structure.parentOf(id))
      if (parts.has(id) || parts.has(structure.parentOf(id))) return id;
    return [];
  });
  return [...new Set(homes)];
}
