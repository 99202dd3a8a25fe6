import {
  Constraint,
  Linear,
  Polyhedron,
  type Rational,
  type Union,
  unionIncludes,
  unionInfimum,
} from '../../geometry';
import { TOTAL_TIME } from '../../model';
import { between, FROM_ZERO, NEVER, numericLow, type TimeSet } from './span';
import type { Timing } from './timing';

export const TIME_VARIABLE = Linear.variable(TOTAL_TIME);

/** The set as polyhedra over the parameters and a variable for the time. */
export function regionsOf(times: TimeSet, time: Linear = TIME_VARIABLE): Polyhedron[] {
  return times.flatMap(({ lows, highs, guard }) => {
    const begun = guard.and(lows.map((low) => Constraint.of(time, '>=', low)));
    return highs ? highs.map((high) => begun.and([Constraint.of(time, '<=', high)])) : [begun];
  });
}

/** For regions whose union is closed in `total_time`, as the times of runs are. */
export function timeSetOf(regions: Union, timing: Timing): TimeSet {
  return timing.union(
    regions.map((region) => {
      const guard = timing.order.guard(Polyhedron.universe, region.eliminate([TOTAL_TIME]).constraints);
      if (!guard) return NEVER;
      const bounds = region.constraints.flatMap((constraint) => constraint.inequalities());
      const limits = (side: bigint): Linear[] =>
        bounds
          .filter((bound) => bound.coefficient(TOTAL_TIME) * side > 0n)
          .map((bound) => bound.limitOf(TOTAL_TIME));
      const lows = timing.order.greatest([...FROM_ZERO, ...limits(1n)]);
      return limits(-1n).reduce<TimeSet>(
        (times, high) => timing.intersection(times, between(Linear.zero, high)),
        [{ lows, highs: null, guard }],
      );
    }),
  );
}

/** Each region with the part of the domain that bears on it and on `more` variables. */
export function inDomain(regions: Union, domain: Polyhedron, more: Iterable<string> = []): Polyhedron[] {
  const about = domain.about([...regions.flatMap(({ variables }) => [...variables]), ...more]);
  return regions.map((region) => region.and(about));
}

export function meets(times: TimeSet, bounds: Polyhedron, timing: Timing): boolean {
  if (bounds === Polyhedron.universe || bounds === Polyhedron.empty)
    return bounds === Polyhedron.universe && times.length > 0;
  return earliest(times, timing, bounds) !== undefined;
}

/** The infimum of the times that meet the bounds, if any does. */
export function earliest(times: TimeSet, timing: Timing, bounds = Polyhedron.universe): Rational | undefined {
  const low = bounds === Polyhedron.universe && numericLow(times);
  if (low) return low;
  timing.budget.tick(30 * times.length);
  const regions = regionsOf(times).map((region) => region.and(bounds));
  // No time is negative, so there is a least.
  return unionInfimum(inDomain(regions, timing.domain), TIME_VARIABLE)?.value as Rational | undefined;
}

export function timesInclude(outer: TimeSet, inner: TimeSet, timing: Timing): boolean {
  if (outer === inner) return true;
  timing.budget.tick(50);
  const cover = regionsOf(outer);
  const variables = cover.flatMap((region) => [...region.variables]);
  return unionIncludes(cover, inDomain(regionsOf(inner), timing.domain, variables));
}
