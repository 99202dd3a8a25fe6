// Arithmetic on figures that keeps their ranges true.
import type { Figure } from '../../../probability';
import { judged, methodAmong, withStop } from '../../../probability/chance';

/** A search may stop once it is this close to its bound, which is well within what `exact` promises. */
const CLOSE = 3e-7;

/** A figure with this range, which is trusted as far as the least trusted of its sources. */
export function ranging(low: number, probability: number, high: number, sources: readonly Figure[]): Figure {
  const judgement = judged(Math.min(low, high), high, methodAmong(sources));
  return withStop({ probability, ...judgement }, sources.find((each) => each.stopped)?.stopped);
}

/** The probability that independent events all happen. */
export function productOf(figures: readonly Figure[]): Figure {
  if (figures.length === 1) return figures[0];
  const of = (read: (figure: Figure) => number): number => figures.reduce((all, each) => all * read(each), 1);
  return ranging(
    of(({ range }) => range[0]),
    of(({ probability }) => probability),
    of(({ range }) => range[1]),
    figures,
  );
}

/** The maximum of two figures, whose ranges may overlap. */
export function higher(a: Figure, b: Figure): Figure {
  if (b.range[1] <= a.range[0]) return a;
  if (a.range[1] <= b.range[0]) return b;
  const [low, high] = [0, 1].map((end) => Math.max(a.range[end], b.range[end]));
  return ranging(low, Math.max(a.probability, b.probability), high, [a, b]);
}

/** Whether the first is the better choice to name: the likelier, or of two as likely the surer. */
export function beats(a: Figure, b: Figure): boolean {
  if (a.method === 'estimate' || b.method === 'estimate') return isAbove(a.range[0], b.range[0]);
  return (
    isAbove(a.probability, b.probability) ||
    (!isAbove(b.probability, a.probability) && isAbove(a.range[0], b.range[0]))
  );
}

/** Whether a real choice is as good as a bound on all choices, as far as their figures can tell. */
export function reaches(found: Figure, ceiling: Figure): boolean {
  const isClose = (value: number, bound: number): boolean => value >= bound * (1 - CLOSE);
  if (found.method === 'estimate' || ceiling.method === 'estimate')
    return isClose(found.range[1], ceiling.range[0]);
  return isClose(found.range[0], ceiling.range[0]) && isClose(found.range[1], ceiling.range[1]);
}

/** What is known of the best choice, from a real one and from a bound on all. */
export function upToCeiling(found: Figure, ceiling: Figure): Figure {
  const [low, high] = [found.range[0], ceiling.range[1]];
  if (reaches(found, ceiling)) return ranging(low, Math.min(found.probability, high), high, [found, ceiling]);
  const stopped = found.stopped ?? ceiling.stopped;
  return { probability: high, ...judged(Math.min(low, high), high, 'bounds'), ...(stopped && { stopped }) };
}

/**
 * Whether a figure is above a limit. Undefined when its range has the limit inside. Where it depends on the order of
 * dependencies, the worst order decides.
 */
export function exceeds(
  { probability, range: [low, high], method }: Figure,
  limit: number,
): boolean | undefined {
  if (method === 'exact' || method === 'order') return isAbove(probability, limit);
  return isAbove(low, limit) === isAbove(high, limit) ? isAbove(low, limit) : undefined;
}

/** By more than rounding, so that a figure of 0.1 + 0.2 does not fail a limit of 0.3. */
export function isAbove(value: number, other: number): boolean {
  return value > other * (1 + 1e-12);
}

/** The better of two upper bounds. */
export function lowerCeiling(a: Figure, b: Figure): Figure {
  return b.range[1] < a.range[1] ? b : a;
}
