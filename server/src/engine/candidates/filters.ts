import { type Constraint, type Linear, Polyhedron } from '../../geometry';
import { type Model, totalOf } from '../../model';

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

/** The filters on weights that only pick. */
export function pickingFilters({ weights }: Model, filters: readonly Constraint[]): readonly Constraint[] {
  const picking = weights.filter(({ onlyPicks }) => onlyPicks).map(({ name }) => totalOf(name));
  return filters.filter(({ variables }) => variables.some((name) => picking.includes(name)));
}

/** The other filters, among whose scenarios redundancy is judged. */
export function beforeRedundancy(model: Model, filters: readonly Constraint[]): readonly Constraint[] {
  const picks = pickingFilters(model, filters);
  return filters.filter((filter) => !picks.includes(filter));
}
