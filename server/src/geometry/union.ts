import type { Linear } from './linear';
import { Polyhedron } from './polyhedron';
import { compareExtended } from './rational';
import type { Infimum } from './simplex';

/** The points that lie in any of the polyhedra. */
export type Union = readonly Polyhedron[];

/** Disjoint, non-empty pieces of `from` that together are what lies outside `removed`. */
export function subtract(from: Polyhedron, removed: Polyhedron): Polyhedron[] {
  if (from.and(removed).isEmpty()) return from.isEmpty() ? [] : [from];
  const pieces: Polyhedron[] = [];
  let inside = from;
  for (const constraint of removed.constraints) {
    if (inside.implies(constraint)) continue;
    for (const outside of constraint.complement()) {
      const piece = inside.and([outside]);
      if (!piece.isEmpty()) pieces.push(piece);
    }
    inside = inside.and([constraint]);
  }
  return pieces;
}

export function unionIncludes(outer: Union, inner: Union): boolean {
  return inner.every((piece) => {
    if (piece.isEmpty() || outer.some((cover) => cover.includes(piece))) return true;
    const uncovered = outer.reduce((left, cover) => left.flatMap((part) => subtract(part, cover)), [piece]);
    return uncovered.length === 0;
  });
}

export function unionEquals(a: Union, b: Union): boolean {
  return unionIncludes(a, b) && unionIncludes(b, a);
}

/** Undefined when the union is empty. */
export function unionInfimum(union: Union, objective: Linear): Infimum | undefined {
  let best: Infimum | undefined;
  for (const piece of union) {
    const found = piece.infimum(objective);
    if (!found) continue;
    const order = best ? compareExtended(found.value, best.value) : -1;
    if (order < 0 || (order === 0 && found.attained)) best = found;
  }
  return best;
}

/** The union of non-empty pieces as one polyhedron, if it is convex (Bemporad, Fukuda and Torrisi's envelope). */
export function convexUnion(pieces: Union): Polyhedron | undefined {
  const bounds = pieces.flatMap(({ constraints }) => constraints.flatMap((each) => each.inequalities()));
  const closed = bounds.filter(({ relation }) => relation === '>').map((bound) => bound.withRelation('>='));
  const candidates = Polyhedron.of([...bounds, ...closed]).constraints;
  const envelope = Polyhedron.of(candidates.filter((bound) => pieces.every((piece) => piece.implies(bound))));
  return unionIncludes(pieces, [envelope]) ? envelope : undefined;
}

/**
 * The same set within `context`: no piece empty or covered by the others, no two whose union is convex,
 * and no redundant constraint.
 */
export function simplifyUnion(union: Union, context: Polyhedron = Polyhedron.universe): Polyhedron[] {
  if (union.length === 1) return [union[0].simplified(context)].filter((piece) => piece !== Polyhedron.empty);
  if (context.isEmpty()) return [];
  const around = context.about(union.flatMap(({ variables }) => [...variables]));
  let pieces: Polyhedron[] = [];
  for (const piece of new Map(union.map((each) => [each.key, each.and(around)])).values()) {
    if (piece.isEmpty() || pieces.some((other) => other.includes(piece))) continue;
    pieces = [...pieces.filter((other) => !piece.includes(other)), piece];
  }
  pieces = mergePairs(pieces);
  if (pieces.length > 2) {
    const whole = convexUnion(pieces);
    pieces = whole ? [whole] : dropCovered(pieces);
  }
  return pieces.map((piece) => piece.simplified(context));
}

function mergePairs(pieces: Union): Polyhedron[] {
  const done: Polyhedron[] = [];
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

function dropCovered(pieces: Union): Polyhedron[] {
  const kept = [...pieces];
  for (let index = kept.length - 1; index >= 0; index--) {
    if (unionIncludes(kept.toSpliced(index, 1), [kept[index]])) kept.splice(index, 1);
  }
  return kept;
}
