// Arithmetic on figures that keeps their ranges true.
import type { Metric } from '../../../model';
import type { Figure } from '../../../probability';
import { judged, leastTrusted, unknownFigure } from '../../../probability/chance';

/** A search may stop once it is this close to its bound, which is well within what `exact` promises. */
const CLOSE = 3e-7;

/** A figure with this range, which is trusted as far as the least trusted of its sources. */
export function ranging(low: number, probability: number, high: number, sources: readonly Figure[]): Figure {
  const method = sources.reduce<Figure['method']>((worst, each) => leastTrusted(worst, each.method), 'exact');
  const judgement = judged(Math.min(low, high), high, method);
  const stopped = judgement.method === 'exact' ? undefined : sources.find((each) => each.stopped)?.stopped;
  return { probability, ...judgement, ...(stopped && { stopped }) };
}

/** The probability that independent events all happen. */
export function product(figures: readonly Figure[]): Figure {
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
  const exceeds = (x: number, y: number): boolean => x > y * (1 + 1e-12);
  if (a.method === 'estimate' || b.method === 'estimate') return exceeds(a.range[0], b.range[0]);
  return (
    exceeds(a.probability, b.probability) ||
    (!exceeds(b.probability, a.probability) && exceeds(a.range[0], b.range[0]))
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
export function between(found: Figure, ceiling: Figure): Figure {
  const [low, high] = [found.range[0], ceiling.range[1]];
  if (reaches(found, ceiling)) return ranging(low, Math.min(found.probability, high), high, [found, ceiling]);
  const stopped = found.stopped ?? ceiling.stopped;
  return { probability: high, ...judged(Math.min(low, high), high, 'bounds'), ...(stopped && { stopped }) };
}

/** All that is known of a figure whose search did not end. */
export function atLeast(low: number, stopped?: Figure['stopped'], metric?: Metric): Figure {
  return { ...unknownFigure(metric, low), stopped };
}
