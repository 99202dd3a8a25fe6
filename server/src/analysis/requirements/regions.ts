// Sets of parameter values within a domain. A piece does not repeat the domain.
import { Polyhedron, simplifyUnion, subtract, type Union } from '../../geometry';

export function isPossible(piece: Polyhedron, domain: Polyhedron): boolean {
  return !piece.and(domain.about(piece.variables)).isEmpty();
}

export function without(pieces: Union, removed: Union, domain: Polyhedron): Union {
  return removed.reduce(
    (left: Union, each) =>
      left.flatMap((piece) =>
        isPossible(piece.and(each), domain)
          ? subtract(piece, each).filter((part) => isPossible(part, domain))
          : piece,
      ),
    pieces,
  );
}

export function intersection(a: Union, b: Union, domain: Polyhedron): Union {
  return a.flatMap((one) => b.map((other) => one.and(other))).filter((piece) => isPossible(piece, domain));
}

/**
 * What lies outside a union, with no constraint that a piece can do without. So the outside of `a < 1 and b < 1` is
 * `a >= 1` or `b >= 1`, where disjoint pieces would need a third constraint.
 */
export function outside(union: Union, domain: Polyhedron): Union {
  const isClear = (piece: Polyhedron): boolean => intersection([piece], union, domain).length === 0;
  const widened = without([Polyhedron.universe], union, domain).map((piece) =>
    piece.constraints
      .toSorted((a, b) => b.variables.length - a.variables.length)
      .reduce((kept, constraint) => {
        const wider = Polyhedron.of(kept.constraints.filter((other) => other !== constraint));
        return isClear(wider) ? wider : kept;
      }, piece),
  );
  return simplifyUnion(widened, domain);
}

/** The values that one parameter has in a union, with the domain's bounds on it. */
export function projection(union: Union, name: string, domain: Polyhedron): Union {
  return union.map((piece) => {
    const whole = piece.and(domain.about([name, ...piece.variables]));
    return whole.eliminate([...whole.variables].filter((other) => other !== name));
  });
}
