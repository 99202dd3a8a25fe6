import { appendTo } from '../../common';
import type { Engine } from '../../engine';
import { compareExtended, type Extended, type Rational } from '../../geometry';
import { blockedBy, type Defense, type Gate, type NodeId, successesNeeded } from '../../model';
import { engineDespite } from './blocking';
import { Helping } from './helping';
import { homesOf } from './splitting';

/**
 * Tells whether a defense makes the cheapest attack dearer when it is added to some set of the others, with no
 * search outside its own part. Undefined unless each defense acts in one part, and none can open an attack.
 * Shortcut: for "vote-defenses".
 */
export function treeHelping(
  engine: Engine,
  parts: ReadonlySet<NodeId>,
  defenses: readonly Defense[],
): ((defense: Defense) => boolean) | undefined {
  const { structure } = engine;
  const blocked = defenses.flatMap(blockedBy);
  // What lies below a blocked gate is not solved with every defense deployed.
  if (parts.size === 0 || blocked.some((id) => parts.has(id))) return undefined;
  const local = new Map<NodeId, Defense[]>();
  for (const defense of defenses) {
    const [home, other] = homesOf(defense, structure, parts);
    if (other !== undefined) return undefined;
    if (home !== undefined) appendTo(local, home, defense);
  }
  /** For the parts in which some defense does anything but block the whole. */
  const searches = new Map<NodeId, Helping>();
  for (const [home, own] of local) {
    if (own.every((defense) => blockedBy(defense).includes(home))) continue;
    const search = new Helping(engine.with({ model: structure.model }, home), own);
    if (!search.isMonotone) return undefined;
    searches.set(home, search);
  }
  const lowest = engine.cheapestOfModules();
  const highest = engineDespite(engine, defenses).cheapestOfModules();
  const inputs = [...parts].flatMap((id) => structure.childrenOf(id));
  if (![structure.root, ...inputs].every((id) => lowest(id) !== undefined && highest(id) !== undefined))
    return undefined;

  /** The least that a gate can cost while a rise in one input's cost, from `before`, would raise its own. */
  const leastWhileFelt = (id: NodeId, input: NodeId, before: Rational): Rational | null => {
    const others = structure.childrenOf(id).filter((child) => child !== input);
    const cannotYield = (child: NodeId): boolean => compareExtended(highest(child) ?? 'inf', before) <= 0;
    const cost = (child: NodeId): Extended => lowest(child) ?? 'inf';
    others.sort(
      (a, b) => Number(cannotYield(b)) - Number(cannotYield(a)) || compareExtended(cost(a), cost(b)),
    );
    const beside = successesNeeded(structure.model.nodes[id] as Gate) - 1;
    if (others.slice(beside).some(cannotYield)) return null;
    const costs = [engine.leastCostOf(id), ...others.slice(0, beside).map(cost)];
    return costs.every((each) => typeof each !== 'string')
      ? costs.reduce((sum, each) => sum.add(each), before)
      : null;
  };
  /** Whether a rise in a part's cost, from `before`, can raise that of the top. */
  const isFelt = (id: NodeId, before: Rational | null): boolean => {
    for (; before && id !== structure.root; id = structure.parentOf(id))
      before = leastWhileFelt(structure.parentOf(id), id, before);
    return before !== null;
  };
  return (defense) => {
    const [home] = homesOf(defense, structure, parts);
    if (home === undefined || !isFelt(home, lowest(home)!)) return false;
    if (blockedBy(defense).includes(home)) return true;
    const matters = (cheapest: Extended | null): boolean => isFelt(home, cheapest as Rational | null);
    return searches.get(home)!.companyOf(defense, [], matters) !== undefined;
  };
}
