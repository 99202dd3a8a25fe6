// The small modules that differ between two models are listed whole, which compares them exactly.
import type { Linear } from '../../geometry';
import { COST, type Leaf, type NodeId } from '../../model';
import { type Shape, timeParametersOf } from './shape';

const MOST_SCENARIOS = 500;
const LISTING_WORK = 200_000;

interface StepSet {
  /** In the order of their names. */
  readonly steps: readonly string[];
  readonly cost: Linear;
  /** Whether the module has these steps in the other model too. */
  readonly isCommon: boolean;
}

export interface ListedModule {
  readonly id: NodeId;
  /** The module and all that is below it. */
  readonly nodes: readonly NodeId[];
  readonly sets: readonly StepSet[];
}

type Pair<T> = readonly [T, T];

/**
 * For each model, the outermost modules that both have under one name, that differ, and that can be listed.
 * @param mostNodes The size up to which a module with no race is worth a try.
 */
export function listChanged(shapes: Pair<Shape>, mostNodes: number): Pair<ListedModule[]> {
  const [first, second] = shapes;
  const sizes = shapes.map(sizesOf);
  const counterparts = new Map(second.structure.order.map((id) => [second.labelOf(id), id]));
  const listed: Pair<ListedModule[]> = [[], []];
  const taken = [new Set<NodeId>(), new Set<NodeId>()];
  for (const id of first.structure.order.toReversed()) {
    const ids = [id, counterparts.get(first.labelOf(id))!];
    const forBoth = (test: (shape: Shape, id: NodeId, side: number) => boolean): boolean =>
      shapes.every((shape, side) => test(shape, ids[side], side));
    if (
      ids[1] === undefined ||
      !forBoth((shape, own, side) => !shape.isBelowRace(own) && !taken[side].has(own))
    )
      continue;
    const isWorthIt =
      !forBoth((shape, own) => !shape.isTimed(own)) ||
      forBoth((_, own, side) => sizes[side][own] <= mostNodes);
    if (!isWorthIt || first.termAt(id) === second.termAt(ids[1])) continue;
    const below = shapes.map(({ structure }, side) => structure.nodesBelow(ids[side]));
    if (!forBoth((_, __, side) => below[side].every((node) => !taken[side].has(node)))) continue;
    const own = stepSetsOf(first, id, below[0]);
    const lists = [own!, (own && stepSetsOf(second, ids[1], below[1]))!];
    if (!lists[1]) continue;
    for (const [side, list] of lists.entries()) {
      const others = new Set(lists[1 - side].map(({ steps }) => JSON.stringify(steps)));
      const sets = list.map((set) => ({ ...set, isCommon: others.has(JSON.stringify(set.steps)) }));
      listed[side].push({ id: ids[side], nodes: below[side], sets });
      for (const node of below[side]) taken[side].add(node);
    }
  }
  return listed;
}

/** For each module, its number of nodes. */
export function sizesOf({ structure }: Shape): Int32Array {
  const sizes = new Int32Array(structure.model.nodes.length);
  for (const id of structure.nodes) sizes[structure.modules.has(id) ? id : structure.parentOf(id)]++;
  for (const id of structure.order.slice(0, -1)) sizes[structure.parentOf(id)] += sizes[id];
  return sizes;
}

/** Undefined where they are too many, or where it hangs on the rest of the model which of them are redundant. */
function stepSetsOf(
  shape: Shape,
  id: NodeId,
  below: readonly NodeId[],
): Omit<StepSet, 'isCommon'>[] | undefined {
  const { engine, structure } = shape;
  const { model } = structure;
  const inside = new Set(below);
  const parametersOf = (isInside: boolean): string[] =>
    [...shape.leaves.values()]
      .filter((leaf) => inside.has(leaf) === isInside && shape.isTimed(leaf))
      .flatMap((leaf) => timeParametersOf(model.nodes[leaf] as Leaf));
  const own = parametersOf(true);
  const tied = new Set([...own, ...engine.domain.about(own).variables]);
  if (tied.size > 0 && parametersOf(false).some((name) => tied.has(name))) return undefined;
  const sets: Omit<StepSet, 'isCommon'>[] = [];
  const listing = engine.budget.strictAttempt(LISTING_WORK, () =>
    engine.with({ model }, id).list({ goal: 'irredundant', sort: COST, wanted: MOST_SCENARIOS }, (attack) =>
      sets.push({
        steps: attack.steps.map((step) => model.nodes[step].name).sort(),
        cost: attack.total(COST),
      }),
    ),
  );
  // With parameters, a set and one within it can both be scenarios, for different values.
  const holdsAnother = ({ steps }: (typeof sets)[number]): boolean =>
    sets.some(
      (other) => other.steps.length < steps.length && other.steps.every((step) => steps.includes(step)),
    );
  return listing?.more === false && !(tied.size > 0 && sets.some(holdsAnother)) ? sets : undefined;
}
