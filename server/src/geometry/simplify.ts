import type { Point } from './linear';
import { poll } from './polling';
import { Polyhedron } from './polyhedron';
import { ZERO } from './rational';
import { type Union, unionIncludes } from './union';

/** A polyhedron with a point inside it, which settles most questions about it without a linear program. */
interface Piece {
  readonly set: Polyhedron;
  readonly inside: Point;
}

/**
 * The same set within `context`: no piece empty or covered by the others, no two whose union is convex,
 * and no redundant constraint.
 */
export function simplifyUnion(union: Union, context = Polyhedron.universe): Polyhedron[] {
  if (union.length === 1) return [union[0].simplified(context)].filter((set) => set !== Polyhedron.empty);
  if (context.isEmpty()) return [];
  const around = context.about(union.flatMap(({ variables }) => [...variables]));
  const covers = (a: Piece, b: Piece): boolean => a.set.contains(b.inside) && a.set.includes(b.set);
  let pieces: Piece[] = [];
  for (const set of new Map(union.map((each) => [each.key, each.and(around)])).values()) {
    if (set.isEmpty()) continue;
    const piece = { set, inside: set.innerPoint() };
    if (!pieces.some((other) => covers(other, piece)))
      pieces = [...pieces.filter((other) => !covers(piece, other)), piece];
  }
  pieces = mergedPairs(pieces);
  if (pieces.length > 2) {
    const whole = convexUnion(pieces);
    pieces = whole ? [whole] : withoutCovered(pieces);
  }
  return pieces.map(({ set }) => set.simplified(context));
}

/** The union as one polyhedron, if it is convex (Bemporad, Fukuda and Torrisi's envelope). */
function convexUnion(pieces: readonly Piece[]): Piece | undefined {
  const sets = pieces.map(({ set }) => set);
  const [{ inside }] = pieces;
  poll();
  const middles = pieces.slice(1).map((other) => midpoint(inside, other.inside));
  if (!middles.every((middle) => sets.some((set) => set.contains(middle)))) return undefined;
  const bounds = sets.flatMap(({ constraints }) => constraints.flatMap((each) => each.inequalities()));
  const closed = bounds.filter(({ relation }) => relation === '>').map((bound) => bound.withRelation('>='));
  const candidates = Polyhedron.of([...bounds, ...closed]).constraints;
  const envelope = Polyhedron.of(candidates.filter((bound) => sets.every((set) => set.implies(bound))));
  return unionIncludes(sets, [envelope]) ? { set: envelope, inside: middles[0] } : undefined;
}

function midpoint(a: Point, b: Point): Point {
  const names = new Set([...a.keys(), ...b.keys()]);
  return new Map([...names].map((name) => [name, (a.get(name) ?? ZERO).add(b.get(name) ?? ZERO).div(2n)]));
}

function mergedPairs(pieces: readonly Piece[]): Piece[] {
  const done: Piece[] = [];
  for (let piece of pieces) {
    for (let index = 0; index < done.length; index++) {
      const merged = convexUnion([done[index], piece]);
      if (!merged) continue;
      piece = merged;
      done.splice(index, 1);
      index = -1;
    }
    done.push(piece);
  }
  return done;
}

function withoutCovered(pieces: readonly Piece[]): Piece[] {
  const kept = [...pieces];
  for (let index = kept.length - 1; index >= 0; index--) {
    const { set, inside } = kept[index];
    const others = kept.toSpliced(index, 1).map((other) => other.set);
    if (others.some((other) => other.contains(inside)) && unionIncludes(others, [set])) kept.splice(index, 1);
  }
  return kept;
}
