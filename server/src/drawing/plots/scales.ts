// Scales from values to shares of an axis, 0 to 1, and where their ticks go.
import { type ScaleContinuousNumeric, scaleLinear, scaleLog } from 'd3-scale';

export type Scale = ScaleContinuousNumeric<number, number>;

/** Values that span this factor are told apart by their ratios, and not by their differences. */
const WIDE = 100;
/** A stretch with less than this share of an axis is too narrow to read. */
const NARROW = 0.1;
/** How much of an axis is shared out equally when one is. */
const EQUAL = 0.6;

export function evenScale(ends: readonly number[]): Scale {
  return scaleLinear(ends, [0, 1]);
}

/** Logarithmic where the ends are positive and far apart, as those of rates and of small probabilities are. */
export function ratioScale([low, high]: readonly number[]): Scale | undefined {
  return low > 0 && high >= WIDE * low * (1 - 1e-9) ? scaleLog([low, high], [0, 1]) : undefined;
}

/** Even, unless that leaves two of the rising marks too close to read. Each stretch between marks is even. */
export function fairScale(marks: readonly number[]): Scale {
  const distinct = [...new Set(marks)];
  const [first, last, count] = [distinct[0], distinct.at(-1)!, distinct.length - 1];
  const shares = distinct.map((mark) => (mark - first) / (last - first));
  const least = Math.min(NARROW, EQUAL / count / 2);
  if (shares.slice(1).every((share, index) => share - shares[index] >= least))
    return evenScale([first, last]);
  const fair = shares.map((share, index) => (EQUAL * index) / count + (1 - EQUAL) * share);
  return scaleLinear(distinct, fair);
}

/** What the title of its axis has to add. */
export function noteOn(scale: Scale): string {
  return 'base' in scale ? ' (logarithmic)' : scale.domain().length > 2 ? ' (not to scale)' : '';
}

/** Round values that lie about `room` apart in the scale's range. */
export function ticksOf(scale: Scale, room: number): number[] {
  const [marks, places] = [scale.domain(), scale.range()];
  const countIn = (from: number, to: number): number => Math.floor(Math.abs(to - from) / room);
  if (!noteOn(scale)) return scale.ticks(Math.max(2, countIn(places[0], places[1])));
  const candidates =
    'base' in scale
      ? scale.ticks(1000).filter((tick) => /^1e/.test(tick.toExponential()))
      : [
          ...marks,
          ...marks
            .slice(1)
            .flatMap((to, at) => evenScale([marks[at], to]).ticks(countIn(places[at], places[at + 1]))),
        ];
  const kept: number[] = [];
  for (const tick of candidates)
    if (kept.every((other) => Math.abs(scale(other) - scale(tick)) >= 0.7 * room)) kept.push(tick);
  return kept;
}
