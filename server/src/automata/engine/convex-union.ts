import { type Constraint, Polyhedron } from '../../geometry';

/**
 * The union of two non-empty sets, if it is convex: one of the two itself when it includes the other.
 * The search asks this far more than anything else and mostly hears no, so it stops at the first point that neither
 * covers. Unlike `simplifyUnion`, it may miss a union that needs a strict bound closed, which costs only time.
 */
export function join(a: Polyhedron, b: Polyhedron): Polyhedron | undefined {
  const [commonOfA, onlyA] = boundsOf(a, b);
  if (onlyA.length === 0) return a;
  const [commonOfB, onlyB] = boundsOf(b, a);
  if (onlyB.length === 0) return b;
  const envelope = Polyhedron.of([...commonOfA, ...commonOfB]);
  const covered = onlyA.every((bound) => {
    const outsideA = envelope.and(bound.complement());
    return onlyB.every((other) => outsideA.implies(other));
  });
  return covered ? envelope.simplified() : undefined;
}

/** The bounds of `set` that hold throughout `other` too, and the rest. */
function boundsOf(set: Polyhedron, other: Polyhedron): [Constraint[], Constraint[]] {
  const parts: [Constraint[], Constraint[]] = [[], []];
  for (const constraint of set.constraints) {
    const isCommon = other.constraints.some(({ key }) => key === constraint.key);
    for (const bound of constraint.inequalities())
      parts[isCommon || other.implies(bound) ? 0 : 1].push(bound);
  }
  return parts;
}
