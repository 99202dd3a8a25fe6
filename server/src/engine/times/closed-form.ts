import {
  compareExtended,
  Compound,
  Constraint,
  type Extended,
  type Formula,
  Linear,
  max,
  negate,
  partsOf,
  Polyhedron,
  simplifyUnion,
  sizeOf,
  termsOf,
  type Union,
  variablesOf,
} from '../../geometry';
import { TOTAL_TIME } from '../../model';
import type { Problem } from '../problem';
import { lowest } from './comparisons';
import { inDomain, limitsOnTime, regionsOf, TIME_VARIABLE, timeSetOf, timesInclude } from './regions';
import type { Span, TimeSet } from './span';
import type { Timing } from './timing';

/**
 * The times from `from` to `to`, where `when` holds. It constrains the parameters, and has any strict bound on time.
 */
export interface TimeRange {
  readonly from: Formula;
  /** Null when it has no end. */
  readonly to: Formula | null;
  readonly when: Polyhedron;
}

/** One set of parameter values and times, within the assumptions, in two forms. */
export interface TimeForms {
  /** A union of ranges, for people. Their ends may use `max` and `min`, which keeps them few. */
  readonly time: readonly TimeRange[];
  /** A union of polyhedra over `total_time` and the parameters. Null when that takes more than `MOST_REGIONS`. */
  readonly regions: Union | null;
}

const MOST_REGIONS = 1000;
/** Trying whether more regions than this are one range costs more than it is likely to save the reader. */
const MOST_REGIONS_JOINED = 12;

/** The times of a scenario that meet the bounds, in their simplest forms. */
export function timeFormsOf(times: TimeSet, bounds: Polyhedron, problem: Problem, timing: Timing): TimeForms {
  const { assumptions, narrowing } = problem;
  const asked = bounds.and(narrowing);
  const clipped = (spans: TimeSet): TimeRange[] =>
    spans.flatMap((span) => clippedRange(span, asked, problem, timing));
  const pieces = times.reduce((sum, { from, to }) => sum + Math.max(sizeOf(from), to ? sizeOf(to) : 1), 0);
  if (pieces > MOST_REGIONS && !times.every(({ from, to }) => isFlat(from) && (!to || to instanceof Linear)))
    return { time: clipped(times), regions: null };

  const raw = regionsOf(times).map((region) => region.and(asked));
  timing.budget.tick(100 * raw.length);
  const areApart =
    bounds === Polyhedron.universe && times.length === 1 && needsEveryTerm(times[0], timing.domain);
  const areSimple = areApart && asked === Polyhedron.universe && needsEveryBound(times[0], timing.domain);
  const regions = areApart
    ? raw.map((region) => (areSimple ? paired(region) : region.simplified(assumptions)))
    : simplifyUnion(raw, assumptions);
  const plain = (): TimeRange[] => regions.map((region) => rangeOf(region, assumptions));
  if (regions.length <= 1 || limitsOnTime(bounds).lows.length > 0) return { time: plain(), regions };
  const spans =
    times.length > 1 && regions.length <= MOST_REGIONS_JOINED ? (asOneSpan(times, timing) ?? times) : times;
  const ranges = clipped(spans);
  return { time: ranges.length < regions.length ? ranges : plain(), regions };
}

function isFlat(formula: Formula): boolean {
  return partsOf(formula, 'max').every((part) => part instanceof Linear);
}

/**
 * Whether each term of the span's end is the only greatest somewhere, so that no two of its regions can be merged.
 * That is so for a sum of maxima whose terms share no parameter, not even through the domain.
 * Shortcut: for "open-durations".
 */
function needsEveryTerm({ to, guard }: Span, domain: Polyhedron): boolean {
  if (!(to instanceof Compound) || guard !== Polyhedron.universe) return false;
  const maxima = partsOf(to, 'sum').filter((part) => part instanceof Compound);
  return (
    maxima.every(isFlat) &&
    areIndependent(
      maxima.flatMap(({ parts }) => parts),
      domain,
    )
  );
}

/**
 * Whether no bound of a region of the span is redundant. That is so between two maxima of independent terms, when each
 * term but a number at the start can exceed the least time, and such a number decides that time alone.
 * Shortcut: for "open-stages".
 */
function needsEveryBound({ from, to }: Span, domain: Polyhedron): boolean {
  if (!isFlat(from) || !isFlat(to!)) return false;
  const [lows, highs] = [termsOf(from), termsOf(to!)];
  const [numbers, open] = [true, false].map((wanted) =>
    lows.filter(({ isConstant }) => isConstant === wanted),
  );
  const ofOpen = open.map((term) => lowest(term, domain)).reduce<Extended>(max, '-inf');
  const least = numbers.map(({ constant }) => constant).reduce<Extended>(max, ofOpen);
  const terms = [...new Map([...open, ...highs].map((term) => [term.key, term])).values()];
  return (
    numbers.length <= Number(compareExtended(least, ofOpen) > 0) &&
    terms.every((term) => compareExtended(negate(lowest(term.negated(), domain)), least) > 0) &&
    areIndependent(terms, domain)
  );
}

/** No two share a parameter, not even through the domain. */
function areIndependent(terms: readonly Formula[], domain: Polyhedron): boolean {
  const ties = terms.flatMap((term) => {
    const own = [...variablesOf(term)];
    return [...new Set([...own, ...domain.about(own).variables])];
  });
  return new Set(ties).size === ties.length;
}

/** The same set, with one equality for each two opposite bounds. */
function paired({ constraints }: Polyhedron): Polyhedron {
  const keys = new Set(constraints.map(({ key }) => key));
  return Polyhedron.of(
    constraints.map((bound) => (keys.has(bound.opposite('>=').key) ? bound.withRelation('=') : bound)),
  );
}

export function rangeOf(region: Polyhedron, assumptions: Polyhedron): TimeRange {
  const equality = region.constraints.find(
    (each) => each.relation === '=' && each.variables.includes(TOTAL_TIME),
  );
  const { closed, strict } = boundsOnTime(equality ? Polyhedron.of([equality]) : region);
  const { lows, highs } = limitsOnTime(closed);
  return {
    from: lows.length > 0 ? Compound.of('max', lows) : Linear.zero,
    to: highs.length > 0 ? Compound.of('min', highs) : null,
    when: region.eliminate([TOTAL_TIME]).simplified(assumptions).and(strict),
  };
}

function boundsOnTime({ constraints }: Polyhedron): { closed: Polyhedron; strict: Constraint[] } {
  const onTime = constraints.filter(({ variables }) => variables.includes(TOTAL_TIME));
  return {
    closed: Polyhedron.of(onTime.filter(({ relation }) => relation !== '>')),
    strict: onTime.filter(({ relation }) => relation === '>'),
  };
}

/** None when the bounds leave nothing of the span. */
function clippedRange(
  span: Span,
  bounds: Polyhedron,
  { assumptions }: Problem,
  { order }: Timing,
): TimeRange[] {
  const { closed, strict } = boundsOnTime(bounds);
  const { lows, highs } = limitsOnTime(closed);
  const starts = sizeOf(span.from) <= MOST_REGIONS ? termsOf(span.from) : [];
  const begun = span.guard.and(bounds).and(starts.map((low) => Constraint.of(TIME_VARIABLE, '>=', low)));
  const when = begun.eliminate([TOTAL_TIME]).simplified(assumptions);
  if (when === Polyhedron.empty) return [];
  let ends: Formula[] = span.to ? [span.to] : [];
  for (const high of highs) {
    if (!ends.some((end) => order.atMost(end, high)))
      ends = [...ends.filter((end) => !order.atMost(high, end)), high];
  }
  return [
    {
      from: order.maximum([...partsOf(span.from, 'max'), ...lows]),
      to: ends.length > 0 ? Compound.of('min', ends) : null,
      when: when.and(strict),
    },
  ];
}

/** The span from the starts that all spans respect to the latest of their ends, if that is the same set. */
function asOneSpan(times: TimeSet, timing: Timing): TimeSet | undefined {
  const { order, domain } = timing;
  const regions = inDomain(regionsOf(times), domain).filter((region) => !region.isEmpty());
  const bounds = regionsOf(times).flatMap(({ constraints }) =>
    constraints.flatMap((each) => each.inequalities()),
  );
  const common = bounds.filter(
    (bound) => bound.coefficient(TOTAL_TIME) >= 0n && regions.every((region) => region.implies(bound)),
  );
  const [begun] = timeSetOf([Polyhedron.of(common)], timing);
  if (!begun) return undefined;
  const ends = times.map(({ to }) => to);
  const to = ends.every((end) => end !== null) ? order.maximum([begun.from, ...ends].flatMap(termsOf)) : null;
  const hull = [{ ...begun, to }];
  return timesInclude(times, hull, timing) ? hull : undefined;
}
