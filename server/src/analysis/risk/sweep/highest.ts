// Samples prove a highest value only where the figure is monotone. Elsewhere each stretch between two needs a bound.
import Queue from 'tinyqueue';
import { type Rational, rounded, toNumber } from '../../../geometry';
import { untilStopped } from '../../../model';
import { unknownFigure } from '../../../probability/chance';
import type { Figure } from '../answers';
import { SearchEffort } from '../choices/effort';
import { upToCeiling, higher, lowerCeiling, reaches } from '../choices/figures';
import type { Study } from '../study';
import type { Ceiling } from './ceiling';
import type { Interval } from './enclosure';

/** The share of the extra work for this search. Each figure needs a new `Study`, so it costs more than in an arena. */
const SHARE = 1 / 3;

/** With no cheaper bound, each step takes two figures of the whole model. */
const SHARE_OF_WHOLE = 3;

/** A highest value that is only approached, as a rate nears 0, is followed this far. */
const NARROWEST = 1e-60;

/** Bounds that never close in are left once they are this near, unless they leave a verdict open. */
const NEAR = 1.005;

interface BoundedInterval {
  readonly interval: Interval;
  readonly bound: Figure;
  /** Whether `Ceiling.atCorner`, the costlier of the two bounds, has been tried on it. */
  readonly isCornered: boolean;
}

/**
 * Splits the stretch with the highest bound until no bound is above the best figure, or the effort runs out.
 * @param values Rising, from one end of the range to the other.
 */
export function highest(
  study: Study,
  ceilings: Ceiling,
  values: readonly Rational[],
  figureAt: (value: Rational) => Figure,
  limit?: number,
): Figure {
  let best = values.map(figureAt).reduce(higher);
  if (values.length === 1) return best;
  const effort = new SearchEffort(study.question, study.budget, ceilings.fromEnds ? SHARE : SHARE_OF_WHOLE);
  const counted = (find: () => Figure): Figure =>
    effort.charged(study.structure.wiring.nodes.length + 10, find);
  const stretchOf = (interval: Interval, outer: Figure): BoundedInterval => {
    const bound = ceilings.fromEnds?.(interval, [figureAt(interval[0]), figureAt(interval[1])]) ?? outer;
    return { interval, bound: lowerCeiling(outer, bound), isCornered: false };
  };
  let ceiling = unknownFigure(study.metric);
  const isOpen = (bound: Figure): boolean => bound.range[1] > best.range[1] && !reaches(best, bound);
  const isNearEnough = ({ range: [, high] }: Figure): boolean =>
    !ceilings.fromEnds &&
    high <= NEAR * best.range[0] &&
    (limit === undefined || high <= limit || best.range[0] > limit);
  const stopped = untilStopped(study.budget, () => {
    study.budget.poll();
    const whole = (ceiling = ceilings.atCorner([values[0], values.at(-1)!]));
    if (
      !isOpen(whole) ||
      (!ceilings.fromEnds && !ceilings.atCorner([values.at(-1)!, values.at(-1)!]).complete)
    )
      return;
    const ends = ceilings.fromEnds ? values : [values[0], values.at(-1)!];
    const first = ends.slice(1).map((value, at) => stretchOf([ends[at], value], whole));
    const queue = new Queue(first, (a, b) => b.bound.range[1] - a.bound.range[1]);
    while (isOpen((ceiling = queue.peek()!.bound)) && !isNearEnough(ceiling) && effort.spend(0)) {
      const { interval, bound, isCornered } = queue.pop()!;
      if (!isCornered) {
        queue.push({
          interval,
          bound: lowerCeiling(
            bound,
            counted(() => ceilings.atCorner(interval)),
          ),
          isCornered: true,
        });
        continue;
      }
      if (toNumber(interval[1].sub(interval[0])) < NARROWEST) return;
      const middle = middleOf(interval);
      best = higher(
        best,
        counted(() => figureAt(middle)),
      );
      queue.push(stretchOf([interval[0], middle], bound));
      queue.push(stretchOf([middle, interval[1]], bound));
    }
  });
  return isOpen(ceiling) ? { ...upToCeiling(best, ceiling), ...(stopped && { stopped }) } : best;
}

/** A short decimal near the middle. From 0 it is a tenth of the way, since rates differ by powers of ten. */
function middleOf([low, high]: Interval): Rational {
  const middle = low.equals(0) ? high.div(10n) : low.add(high).div(2n);
  const margin = high.sub(low).div(8n);
  for (let digits = 1; digits <= 15; digits++) {
    const short = rounded(toNumber(middle), digits);
    if (short.sub(middle).abs().lt(margin) && short.gt(low)) return short;
  }
  return middle;
}
