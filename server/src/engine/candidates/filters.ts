import { type Constraint, type Linear, Polyhedron } from '../../geometry';
import { totalOf } from '../../model';

/** What filters on totals ask of the time and the parameters, when the weights add up to these totals. */
export function boundsFor(
  filters: readonly Constraint[],
  weights: readonly string[],
  totals: readonly Linear[],
): Polyhedron {
  if (filters.length === 0) return Polyhedron.universe;
  const values = new Map(weights.map((name, index) => [totalOf(name), totals[index]]));
  return Polyhedron.of(filters.map((filter) => filter.substitute(values)));
}
