import type { Engine } from '../../engine';
import { compareExtended, type Extended, type Rational } from '../../geometry';
import { type Defense, type Gate, type NodeId, successesNeeded } from '../../model';
import { engineWithout } from './blocking';
import { homesOf } from './splitting';

/**
 * Tells whether a defense makes the cheapest attack dearer when it is added to some set of the others, with no
 * search. Undefined unless each defense blocks one node, and none but split gates are above that.
 * Shortcut: for "stage-defenses".
 */
export function treeHelping(
  engine: Engine,
  parts: ReadonlySet<NodeId>,
  defenses: readonly Defense[],
): ((defense: Defense) => boolean) | undefined {
  const { structure } = engine;
  const isSimple = (defense: Defense): boolean => {
    const homes = homesOf(defense, structure, parts);
    return homes.length <= 1 && homes.every((home) => defense.blocks.includes(home));
  };
  if (parts.size === 0 || !defenses.every(isSimple)) return undefined;
  const lowest = engine.cheapestOfModules();
  const highest = engineWithout(
    engine,
    defenses.flatMap(({ blocks }) => blocks),
  ).cheapestOfModules();
  const inputs = [...parts].flatMap((id) => structure.childrenOf(id));
  const allBlocked = new Set(defenses.flatMap(({ blocks }) => blocks));
  if (![structure.root, ...inputs].every((id) => lowest.has(id))) return undefined;
  // What lies below a blocked gate is not solved with every defense deployed.
  if ([...parts].some((id) => allBlocked.has(id))) return undefined;

  /** The least that a gate can cost while a rise in one input's cost, from `before`, would raise its own. */
  const leastWhileFelt = (id: NodeId, input: NodeId, before: Rational): Rational | null => {
    const others = structure.childrenOf(id).filter((child) => child !== input);
    const cannotYield = (child: NodeId): boolean => compareExtended(highest.get(child) ?? 'inf', before) <= 0;
    const cost = (child: NodeId): Extended => lowest.get(child) ?? 'inf';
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
  return (defense) => {
    let [id] = homesOf(defense, structure, parts);
    let before = id === undefined ? null : lowest.get(id)!;
    for (; before && id !== structure.root; id = structure.parentOf(id))
      before = leastWhileFelt(structure.parentOf(id), id, before);
    return before !== null;
  };
}
