import { compare, Linear, Polyhedron, type Rational } from '../../geometry';

/**
 * The times from the greatest of `lows` to the greatest of `highs`, for the parameter values in `guard`.
 * It is empty for none of those values.
 */
export interface Span {
  readonly lows: readonly Linear[];
  /** Null when it has no end. */
  readonly highs: readonly Linear[] | null;
  readonly guard: Polyhedron;
}

/** When something can happen, relative to its start: in any of the spans. */
export type TimeSet = readonly Span[];

/** What a reader of a time set can tell apart: only whether it is empty, its least, its greatest, or all of it. */
export type Need = 'none' | 'low' | 'high' | 'full';

export const NEVER: TimeSet = [];
export const FROM_ZERO: readonly Linear[] = [Linear.zero];
export const ANYTIME: TimeSet = [{ lows: FROM_ZERO, highs: null, guard: Polyhedron.universe }];
export const AT_ONCE: TimeSet = between(Linear.zero, Linear.zero);

export function between(low: Linear, high: Linear | null): TimeSet {
  return [{ lows: [low], highs: high && [high], guard: Polyhedron.universe }];
}

export function needOf(low: boolean, high: boolean): Need {
  return low ? (high ? 'full' : 'low') : high ? 'high' : 'none';
}

export function isNumeric({ lows, highs, guard }: Span): boolean {
  const isNumber = (bounds: readonly Linear[]): boolean => bounds.length === 1 && bounds[0].isConstant;
  return guard === Polyhedron.universe && isNumber(lows) && (!highs || isNumber(highs));
}

/** The least time of a set that is not empty and holds no parameter. */
export function numericLow(times: TimeSet): Rational | undefined {
  return times.length > 0 && times.every(isNumeric) ? times[0].lows[0].constant : undefined;
}

export function timeSetKey(times: TimeSet): string {
  if (times === ANYTIME) return '';
  const keys = (bounds: readonly Linear[] | null): string =>
    bounds
      ?.map(({ key }) => key)
      .sort()
      .join() ?? '';
  return times
    .map(({ lows, highs, guard }) => `${keys(lows)}:${keys(highs)}:${guard.key}`)
    .sort()
    .join('|');
}

/** Numeric spans as rising, disjoint intervals. */
export function mergeNumeric(spans: readonly Span[]): TimeSet {
  const merged: Span[] = [];
  for (const span of spans.toSorted((a, b) => compare(a.lows[0].constant, b.lows[0].constant))) {
    const last = merged.at(-1);
    if (last && !last.highs) break;
    const end = last?.highs![0].constant;
    if (!end || compare(end, span.lows[0].constant) < 0) merged.push(span);
    else if (!span.highs || compare(end, span.highs[0].constant) < 0) {
      merged[merged.length - 1] = { ...last, highs: span.highs };
    }
  }
  return merged;
}
