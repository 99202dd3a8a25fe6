import type { Scenario } from '../engine';
import { compareExtended, Constraint, Linear, type Point, type Polyhedron } from '../geometry';
import { type Measure, TIME, TOTAL_TIME, turnedLinear } from '../model';

/** Values of the parameters and `total_time` that a scenario can have, the best for each of the measures in turn. */
export function bestPoint(
  { bestRegions, totals }: Pick<Scenario, 'bestRegions' | 'totals'>,
  assumptions: Polyhedron,
  measures: readonly Measure[],
): Point {
  let sets = bestRegions.map((region) => region.and(assumptions));
  for (const measure of measures) {
    const objective = turnedLinear(
      measure,
      measure.name === TIME ? Linear.variable(TOTAL_TIME) : totals.get(measure.name)!,
    );
    if (objective.isConstant) continue;
    const lows = sets.map((set) => set.infimum(objective)!).filter(({ attained }) => attained);
    const [least] = lows.map(({ value }) => value).sort(compareExtended);
    if (typeof least !== 'object') continue;
    sets = sets
      .map((set) => set.and([Constraint.of(objective, '=', Linear.of(least))]))
      .filter((set) => !set.isEmpty());
  }
  return sets[0].point()!;
}
