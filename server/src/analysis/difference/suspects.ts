// The steps of which a scenario must have one, if the other model is to lack it.
import { postOrder } from '../../common';
import { type NodeId, parentsOf } from '../../model';
import type { Listings, Shape } from './shape';
import type { ListedModule } from './small-modules';
import type { Terms } from './terms';

/** After so many comparisons, the suspects that are left all stay. More of them only slow the search. */
const MOST_COMPARISONS = 80;

export interface Side {
  readonly shape: Shape;
  readonly listed: readonly ListedModule[];
}

/**
 * Some leaves of `own`, by name, without which both models have the same term, and so the same scenarios. In that term,
 * a listed module has only the step sets that are common to both. They are few, and as near to a change as can be.
 */
export function suspectsOf(own: Side, other: Side, terms: Terms): Set<string> {
  const { leaves } = own.shape;
  if (own.shape.boundsKey !== other.shape.boundsKey) return new Set(leaves.keys());
  let comparisons = 0;
  const sides = [own, other].map(({ shape, listed }) => ({ shape, listings: commonSetsOf(listed) }));
  const agreeWithout = (names: readonly string[]): boolean => {
    const leftOut = new Set(names);
    const isLeftOut = (name: string): boolean => leftOut.has(name) || !leaves.has(name);
    const [a, b] = sides.map(({ shape, listings }) =>
      terms.numberOf(shape.termsOf(isLeftOut, listings)[shape.structure.root]),
    );
    comparisons++;
    return a === b;
  };
  /** Junker's QuickXplain: a minimal part of `open` that makes the terms agree when it is left out with `fixed`. */
  const fewest = (
    fixed: readonly string[],
    open: readonly string[],
    hasGrown: boolean,
  ): readonly string[] => {
    if (comparisons > MOST_COMPARISONS) return open;
    if (hasGrown && agreeWithout(fixed)) return [];
    if (open.length <= 1) return open;
    const [early, late] = [open.slice(0, open.length >> 1), open.slice(open.length >> 1)];
    const ofLate = fewest([...fixed, ...early], late, true);
    return [...fewest([...fixed, ...ofLate], early, ofLate.length > 0), ...ofLate];
  };
  if (agreeWithout([])) return new Set();
  const ranked = [...new Set([...byNearness(own.shape, other.shape), ...leaves.keys()])];
  return new Set(
    fewest(
      [],
      ranked.filter((name) => leaves.has(name)),
      false,
    ),
  );
}

function commonSetsOf(listed: readonly ListedModule[]): Listings {
  return new Map(
    listed.map(({ id, sets }) => [id, sets.filter(({ isCommon }) => isCommon).map(({ steps }) => steps)]),
  );
}

/** The leaves below the changed nodes, then those below their parents, and so on. Shared ones go last in each round. */
function* byNearness(...shapes: [Shape, Shape]): Generator<string> {
  const described = shapes.map((shape) => new Set(shape.structure.nodes.map((id) => shape.describe(id))));
  const rounds = shapes.map((shape, side) =>
    roundsFrom(
      shape,
      shape.structure.nodes.filter((id) => !described[1 - side].has(shape.describe(id))),
    ),
  );
  for (let round = 0; rounds.some(({ length }) => round < length); round++)
    for (const each of rounds) yield* each[round] ?? [];
}

function roundsFrom({ structure }: Shape, changed: readonly NodeId[]): string[][] {
  const { model, wiring } = structure;
  const [parents, running] = [parentsOf(model.nodes), new Set(structure.nodes)];
  const [reached, seen] = [new Set(changed), new Set<NodeId>()];
  const rounds: string[][] = [];
  for (let front = changed; front.length > 0;) {
    const unshared = postOrder(front, (id) =>
      seen.has(id) ? [] : wiring.causes(id).filter((cause) => !wiring.isShared(cause)),
    );
    const below = [...unshared, ...postOrder(front, (id) => (seen.has(id) ? [] : wiring.causes(id)))];
    rounds.push(below.filter((id) => model.nodes[id].kind === 'leaf').map((id) => model.nodes[id].name));
    for (const id of below) seen.add(id);
    front = [...new Set(front.flatMap((id) => parents.get(id) ?? []))].filter(
      (id) => running.has(id) && !reached.has(id),
    );
    for (const id of front) reached.add(id);
  }
  return rounds;
}
