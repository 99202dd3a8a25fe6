import { GAUSS, KRONROD, POINTS } from './kronrod';

/** Where a chance bends: at the `lead` times, which end at `start`, and then at the same offsets in every period. */
export interface Rhythm {
  readonly lead: readonly number[];
  readonly start: number;
  readonly period: number;
  /** Rising. The last is the period. */
  readonly offsets: readonly number[];
}

const TOLERANCE = 1e-8;
const DEEPEST = 60;
/** The share of half a span that lies before the first point. */
const UNSEEN = 1 - POINTS[0];
const MOST_PERIODS = 2 ** 50;

/**
 * The integral from 0 to infinity of a falling chance that tests bend again and again. Its integral over one period
 * is smooth in the number of that period, so few periods are read. Infinite if the chance does not die away.
 * @param reach No part of the chance takes much longer than this to die away.
 */
export function periodicIntegralOf(
  chanceAt: (time: number) => number,
  { lead, start, period, offsets }: Rhythm,
  reach: number,
): number {
  const over = (from: number, cuts: readonly number[]): number =>
    cuts.reduce((sum, cut, place) => sum + spanOf(chanceAt, from + (cuts[place - 1] ?? 0), from + cut), 0);
  const ofPeriod = (count: number): number => over(start + count * period, offsets);
  let atFirst = ofPeriod(0);
  let total = over(0, lead) + atFirst / 2;
  for (let first = 0, last = 1; last < MOST_PERIODS; first = last, last *= 2) {
    const atLast = ofPeriod(last);
    total += trapezoidSum(ofPeriod, first, last, (atFirst + atLast) / 2, TOLERANCE * total);
    if (atLast * Math.max(last, reach / period) <= TOLERANCE * total) return total;
    atFirst = atLast;
  }
  return Infinity;
}

/**
 * The sum of the terms from `first` to `last`, of which those two count half. Their distance is a power of 2.
 * As in Romberg's method, sums with longer strides are extrapolated, but to a stride of 1.
 */
function trapezoidSum(
  termAt: (count: number) => number,
  first: number,
  last: number,
  ends: number,
  error: number,
): number {
  const table: number[] = [];
  for (let [stride, sum] = [last - first, ends]; ; stride /= 2) {
    const [before] = table;
    table.push(stride * sum);
    for (let earlier = table.length - 2, longer = 2 * stride; earlier >= 0; earlier--, longer *= 2)
      table[earlier] =
        table[earlier + 1] +
        ((table[earlier + 1] - table[earlier]) * (stride ** 2 - 1)) / (longer ** 2 - stride ** 2);
    if (stride === 1 || (table.length > 2 && Math.abs(table[0] - before) <= error)) return table[0];
    for (let count = first + stride / 2; count < last; count += stride) sum += termAt(count);
  }
}

function spanOf(
  chanceAt: (time: number) => number,
  from: number,
  to: number,
  depth = 0,
  error?: number,
): number {
  const [middle, half] = [(from + to) / 2, (to - from) / 2];
  const atStart = chanceAt(from);
  let [fine, coarse, atFirstPoint] = [0, 0, 0];
  // From left to right, which is the cheapest order for a chain.
  for (let place = 0; place <= 20; place++) {
    const index = Math.min(place, 20 - place);
    const chance = chanceAt(middle + Math.sign(place - 10) * POINTS[index] * half);
    if (place === 0) atFirstPoint = chance;
    fine += KRONROD[index] * chance * half;
    coarse += GAUSS[index] * chance * half;
  }
  error ??= TOLERANCE * fine;
  // A steep fall can hide before the first point. It is far steeper there than on the whole.
  const isSeen =
    atStart - atFirstPoint <= 0.1 * (atStart - fine / (2 * half)) ||
    (atStart - atFirstPoint) * half * UNSEEN <= error;
  if (depth === DEEPEST || (isSeen && Math.abs(fine - coarse) <= error)) return fine;
  const halfOf = (start: number, end: number): number =>
    spanOf(chanceAt, start, end, depth + 1, Math.abs(fine - coarse) < fine / 100 ? error : undefined);
  return halfOf(from, middle) + halfOf(middle, to);
}
