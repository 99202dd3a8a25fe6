import {
  Constraint,
  type Formula,
  Linear,
  Polyhedron,
  type Rational,
  sizeOf,
  termsOf,
  type Union,
  unionIncludes,
  unionInfimum,
} from '../../geometry';
import { TOTAL_TIME } from '../../model';
import { ANYTIME, isInterval, mergeIntervals, numericEarliest, type TimeSet, timeSetKey } from './span';
import type { Timing } from './timing';

export const TIME_VARIABLE = Linear.variable(TOTAL_TIME);

/** A lower bound with more terms than this is not multiplied out where helper variables can stand for its parts. */
const MOST_PLAIN_TERMS = 64;

/** The set as polyhedra over the parameters and `total_time`. */
export function regionsOf(times: TimeSet): Polyhedron[] {
  return regions(times, (from) => termsOf(from).map((low) => Constraint.of(TIME_VARIABLE, '>=', low)));
}

/**
 * Polyhedra that may have helper variables, and are the set once those are eliminated. They are for finding
 * best values, where a sum of maxima would otherwise need exponentially many constraints.
 */
function compactRegionsOf(times: TimeSet): Polyhedron[] {
  return regions(times, (from) => notBefore(TIME_VARIABLE, from));
}

/**
 * Whether a variable of a region is a parameter, and not the time or a helper. Only helpers have a space in their
 * names.
 */
export function isParameter(name: string): boolean {
  return name !== TOTAL_TIME && !name.includes(' ');
}

function regions(times: TimeSet, lowerBounds: (from: Formula) => Constraint[]): Polyhedron[] {
  return times.flatMap(({ from, to, guard }) => {
    const begun = guard.and(lowerBounds(from));
    return to ? termsOf(to).map((high) => begun.and([Constraint.of(TIME_VARIABLE, '<=', high)])) : [begun];
  });
}

function notBefore(time: Linear, from: Formula): Constraint[] {
  if (from instanceof Linear || sizeOf(from) <= MOST_PLAIN_TERMS)
    return termsOf(from).map((low) => Constraint.of(time, '>=', low));
  if (from.operator === 'max') return from.parts.flatMap((part) => notBefore(time, part));
  const helpers = from.parts.map(({ key }) => Linear.variable(`at least ${key}`));
  return [
    Constraint.of(time, '>=', Linear.sum(helpers)),
    ...from.parts.flatMap((part, index) => notBefore(helpers[index], part)),
  ];
}

/** What the constraints say of `total_time` from below and from above. */
export function limitsOnTime({ constraints }: Polyhedron): { lows: Linear[]; highs: Linear[] } {
  const bounds = constraints.flatMap((constraint) => constraint.inequalities());
  const limits = (side: bigint): Linear[] =>
    bounds
      .filter((bound) => bound.coefficient(TOTAL_TIME) * side > 0n)
      .map((bound) => bound.limitOf(TOTAL_TIME));
  return { lows: limits(1n), highs: limits(-1n) };
}

/** For regions whose union is closed in `total_time`, as the times of runs are. */
export function timeSetOf(union: Union, timing: Timing): TimeSet {
  return timing.union(
    union.map((region) => {
      const { lows, highs } = limitsOnTime(region);
      return timing.bounded(lows, highs, region.eliminate([TOTAL_TIME]).constraints);
    }),
  );
}

/** Each region with the part of the domain that bears on it and on `more` variables. */
export function inDomain(union: Union, domain: Polyhedron, more: Iterable<string> = []): Polyhedron[] {
  const about = domain.about([...union.flatMap(({ variables }) => [...variables]), ...more]);
  return union.map((region) => region.and(about));
}

/** The part of a set that meets the bounds, as compact regions that are right about the earliest times and no more. */
export function earlyRegions(times: TimeSet, bounds: Polyhedron, timing: Timing): Polyhedron[] {
  const mayDelay = limitsOnTime(bounds).lows.length > 0;
  return compactRegionsOf(mayDelay ? times : timing.relaxed(times, 'earliest')).map((region) =>
    region.and(bounds),
  );
}

export function meets(times: TimeSet, bounds: Polyhedron, timing: Timing): boolean {
  if (bounds === Polyhedron.universe || bounds === Polyhedron.empty)
    return bounds === Polyhedron.universe && times.length > 0;
  return earliest(times, timing, bounds) !== undefined;
}

/** The infimum of the times that meet the bounds, if any does. */
export function earliest(times: TimeSet, timing: Timing, bounds = Polyhedron.universe): Rational | undefined {
  const low = bounds === Polyhedron.universe && numericEarliest(times);
  if (low) return low;
  timing.budget.tick(30 * times.length);
  const union = inDomain(earlyRegions(times, bounds, timing), timing.domain);
  // No time is negative, so there is a least.
  return unionInfimum(union, TIME_VARIABLE)?.value as Rational | undefined;
}

export function timesInclude(outer: TimeSet, inner: TimeSet, timing: Timing): boolean {
  if (outer === inner || outer === ANYTIME || inner.length === 0) return true;
  if (outer.length === 0) return false;
  if (outer.every(isInterval) && inner.every(isInterval)) {
    timing.budget.tick();
    return timeSetKey(mergeIntervals([...outer, ...inner])) === timeSetKey(mergeIntervals(outer));
  }
  timing.budget.tick(50);
  const cover = regionsOf(outer);
  const variables = cover.flatMap((region) => [...region.variables]);
  return unionIncludes(cover, inDomain(regionsOf(inner), timing.domain, variables));
}
