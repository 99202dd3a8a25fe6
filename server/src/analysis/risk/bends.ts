// More points for a curve that is to be drawn, where a straight line between two would misstate it.
import { compare, type Rational, roundedTo, toNumber } from '../../geometry';
import type { Risk } from './answers';

type Curve = NonNullable<Risk['curve']>;
type Point = Curve[number];

/** How far a line may stray from the curve, as a share of the curve's height. */
const STRAY = 0.005;
/** A stretch so many times shorter than the axis is less than a pixel wide, so a jump within it is drawn upright. */
const NARROW = 2000n;

/** Splits each stretch for as long as the curve leaves its line. */
export function withBends(curve: Curve, pointsAt: (times: readonly Rational[]) => Curve): Curve {
  const heights = curve.map(heightOf);
  const stray = STRAY * (Math.max(...heights) - Math.min(...heights));
  const narrow = curve.at(-1)!.time.div(NARROW);
  const points = [...curve];
  let stretches = curve.slice(1).map((to, at) => [curve[at], to]);
  while (stretches.length > 0 && !points.some(({ figure }) => figure.stopped)) {
    const open = stretches.filter(
      ([from, to]) => to.time.sub(from.time).gt(narrow) && Math.abs(heightOf(to) - heightOf(from)) > stray,
    );
    const probes = pointsAt(open.map(([from, to]) => roundTimeBetween(from.time, to.time)));
    stretches = open.flatMap(([from, to], at) => {
      const probe = probes[at];
      if (!probe.figure.stopped && isNearLine(from, probe, to, stray)) return [];
      points.push(probe);
      return [
        [from, probe],
        [probe, to],
      ];
    });
  }
  return points.sort((a, b) => compare(a.time, b.time));
}

function heightOf({ figure }: Point): number {
  return figure.probability;
}

/** The doubt of a figure that is not exact is no bend. */
function isNearLine(from: Point, probe: Point, to: Point, stray: number): boolean {
  const share = toNumber(probe.time.sub(from.time).div(to.time.sub(from.time)));
  const onLine = heightOf(from) + share * (heightOf(to) - heightOf(from));
  const [low, high] = probe.figure.range;
  return onLine >= low - stray && onLine <= high + stray;
}

/** The time with the fewest digits that is at most a quarter of the stretch before its middle. */
function roundTimeBetween(from: Rational, to: Rational): Rational {
  const middle = from.add(to).div(2n);
  for (let digits = 1; ; digits++) {
    const time = roundedTo(middle, digits, 'down');
    if (!time.lt(from.add(middle).div(2n))) return time;
  }
}
