import { compare, type Formula, Linear, Polyhedron, type Rational } from '../../geometry';

/**
 * The times from `from` to `to`, for the parameter values in `guard`. It is empty for none of those values.
 * Its formulas have sums and maxima only.
 */
export interface Span {
  readonly from: Formula;
  /** Null when it has no end. */
  readonly to: Formula | null;
  readonly guard: Polyhedron;
}

/** A span that holds no parameter. */
export interface Interval extends Span {
  readonly from: Linear;
  readonly to: Linear | null;
}

/** When something can happen, relative to its start: in any of the spans. */
export type TimeSet = readonly Span[];

/**
 * How much of a time set matters: its earliest time, its latest, all of it, or with `none` only the parameter values
 * for which it is not empty. With less precision more sets are equal, and they take less work.
 */
export type Precision = 'none' | 'earliest' | 'latest' | 'all';

export const NEVER: TimeSet = [];
export const ANYTIME: TimeSet = between(Linear.zero, null);
export const AT_ONCE: TimeSet = between(Linear.zero, Linear.zero);

export function between(from: Formula, to: Formula | null): TimeSet {
  return [{ from, to, guard: Polyhedron.universe }];
}

export function precisionOf(earliest: boolean, latest: boolean): Precision {
  return earliest ? (latest ? 'all' : 'earliest') : latest ? 'latest' : 'none';
}

export function readsEarliest(precision: Precision): boolean {
  return precision === 'earliest' || precision === 'all';
}

export function readsLatest(precision: Precision): boolean {
  return precision === 'latest' || precision === 'all';
}

function isNumber(formula: Formula): formula is Linear {
  return formula instanceof Linear && formula.isConstant;
}

export function isInterval(span: Span): span is Interval {
  return span.guard === Polyhedron.universe && isNumber(span.from) && (!span.to || isNumber(span.to));
}

/** The least time of a set that is not empty and holds no parameter. */
export function numericEarliest(times: TimeSet): Rational | undefined {
  return times.length > 0 && times.every(isInterval) ? times[0].from.constant : undefined;
}

export function timeSetKey(times: TimeSet): string {
  if (times === ANYTIME) return '';
  return times
    .map(({ from, to, guard }) => `${from.key}:${to?.key ?? ''}:${guard.key}`)
    .sort()
    .join('|');
}

/** The same times, rising and disjoint. */
export function mergeIntervals(intervals: readonly Interval[]): TimeSet {
  const merged: Interval[] = [];
  for (const next of intervals.toSorted((a, b) => compare(a.from.constant, b.from.constant))) {
    const last = merged.at(-1);
    if (last && !last.to) break;
    const end = last?.to!.constant;
    if (!end || compare(end, next.from.constant) < 0) merged.push(next);
    else if (!next.to || compare(end, next.to.constant) < 0)
      merged[merged.length - 1] = { ...last, to: next.to };
  }
  return merged;
}
