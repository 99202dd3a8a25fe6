import { type Constraint, type Linear, Polyhedron } from '../../geometry';
import { STEPS_WANTED, totalOf } from '../../model';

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

/** Those among whose scenarios redundancy is judged. One on `STEPS_WANTED` only picks from what is then left. */
export function beforeRedundancy(filters: readonly Constraint[]): readonly Constraint[] {
  return filters.filter(({ variables }) => !variables.includes(totalOf(STEPS_WANTED)));
}
