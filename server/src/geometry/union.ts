import type { Linear } from './linear';
import type { Polyhedron } from './polyhedron';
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
    // Depth first, to stop at the first part that nothing covers.
    for (let pending = [{ part: piece, next: 0 }], task; (task = pending.pop());) {
      if (task.next === outer.length) return false;
      for (const part of subtract(task.part, outer[task.next])) pending.push({ part, next: task.next + 1 });
    }
    return true;
  });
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
