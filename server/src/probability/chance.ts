import type { Metric } from '../model';
import type { Figure, Method } from './types';

/** A probability and its complement. Each is computed by itself, since 1 - p has no digits left when p is near 1. */
export interface Chance {
  readonly yes: number;
  readonly no: number;
}

export const NEVER: Chance = { yes: 0, no: 1 };
export const SURELY: Chance = { yes: 1, no: 0 };

export function chanceOf(yes: number): Chance {
  return { yes, no: 1 - yes };
}

/** A chance from its `yes`. Near 1 its `no` is found too, which then has the digits. */
export function chanceFrom(yes: number, findNo: () => number): Chance {
  if (yes < 0.999) return chanceOf(yes);
  const no = findNo();
  return { yes: 1 - no, no };
}

/** Stands for a chance above 0 that is too small for a double. So a chance of 0 always means that it cannot happen. */
export const UNDERFLOW = Number.MIN_VALUE;

/** The product of two chances, which is 0 only if one of them is. */
export function both(a: number, b: number): number {
  return a * b || (a > 0 && b > 0 ? UNDERFLOW : 0);
}

/** What is known of a chance. */
export interface Bracket {
  readonly low: Chance;
  readonly high: Chance;
  /** The one value to show. */
  readonly best: Chance;
  /** Why the ends may differ. */
  readonly method: Method;
  /** Whether more effort can bring them closer. */
  readonly improvable: boolean;
}

export type Track = 'low' | 'high' | 'best';

export function exactly(chance: Chance): Bracket {
  return { low: chance, high: chance, best: chance, method: 'exact', improvable: false };
}

export const UNKNOWN: Bracket = {
  low: NEVER,
  high: SURELY,
  best: SURELY,
  method: 'bounds',
  improvable: false,
};

const BY_TRUST: readonly Method[] = ['exact', 'order', 'bounds', 'estimate'];

export function leastTrusted(a: Method, b: Method): Method {
  return BY_TRUST.indexOf(a) > BY_TRUST.indexOf(b) ? a : b;
}

/** The least trusted method among some figures or brackets. */
export function methodAmong(sources: readonly { readonly method: Method }[]): Method {
  return sources.reduce<Method>((worst, { method }) => leastTrusted(worst, method), 'exact');
}

/** The bracket of a function that never falls when one of its arguments rises. */
export function through(inputs: readonly Bracket[], evaluate: (track: Track) => Chance): Bracket {
  const method = methodAmong(inputs);
  const best = evaluate('best');
  if (method === 'exact') return exactly(best);
  const improvable = inputs.some((input) => input.improvable);
  return { low: evaluate('low'), high: evaluate('high'), best, method, improvable };
}

/** The bracket of the opposite event. */
export function negated({ low, high, best, method, improvable }: Bracket): Bracket {
  const opposite = ({ yes, no }: Chance): Chance => ({ yes: no, no: yes });
  // Of bounds and orders, the high end is the one shown.
  return {
    low: opposite(high),
    high: opposite(low),
    best: opposite(method === 'estimate' ? best : low),
    method,
    improvable,
  };
}

/** As `through`, for any Boolean function of independent events. Its doubt is at most the sum of theirs. */
export function around(inputs: readonly Bracket[], evaluate: (track: Track) => Chance): Bracket {
  const { method, improvable } = through(inputs, () => NEVER);
  const best = evaluate('best');
  if (method === 'exact') return exactly(best);
  const doubt = inputs.reduce(
    (sum, input) => sum + Math.max(widthOf(input), input.low.no - input.high.no),
    0,
  );
  const moved = (by: number): Chance => ({ yes: clamp(best.yes + by), no: clamp(best.no - by) });
  const clamp = (value: number): number => Math.min(1, Math.max(0, value));
  const high = moved(doubt);
  return {
    low: moved(-doubt),
    high,
    best: method === 'estimate' ? best : high,
    method: leastTrusted(method, 'bounds'),
    improvable,
  };
}

const EXACT = 1e-6;
const USEFUL = 1e-2;
/** Below this, underflow may have taken digits from a probability. */
const SMALLEST_EXACT = 1e-290;

/** How far a range can be trusted. Ends that all but meet are exact, whatever kept them apart. */
export function judged(low: number, high: number, method: Method): Omit<Figure, 'probability'> {
  const isWithin = (share: number): boolean => low === high || high - low <= share * low;
  if (method !== 'estimate' && isWithin(EXACT)) method = 'exact';
  return { range: [low, high], method, complete: method !== 'bounds' || isWithin(USEFUL) };
}

export function figureOf({ low, high, best, method }: Bracket): Figure {
  const [least, most, probability] = [low, high, best].map(({ yes }) => Math.min(1, yes));
  return judgedFigure(least, probability, most, method);
}

export function judgedFigure(least: number, probability: number, most: number, method: Method): Figure {
  if (most > 0 && most < SMALLEST_EXACT && method !== 'estimate')
    return { probability: SMALLEST_EXACT, range: [0, SMALLEST_EXACT], method: 'bounds', complete: true };
  return { probability, ...judged(Math.min(least, most), most, method) };
}

/** All that is known of a figure whose search did not end: that it is at least `low`. A frequency can be above 1. */
export function unknownFigure(metric?: Metric, stopped?: Figure['stopped'], low = 0): Figure {
  const most = metric === 'frequency' ? Infinity : 1;
  return {
    probability: most,
    range: [low, most],
    method: 'bounds',
    complete: false,
    ...(stopped && { stopped }),
  };
}

/** The figure with the reason why its work was cut short, unless it is exact all the same. */
export function withStop(figure: Figure, stopped: Figure['stopped']): Figure {
  return stopped && figure.method !== 'exact' ? { ...figure, stopped } : figure;
}

export function widthOf({ low, high }: Bracket): number {
  return high.yes - low.yes;
}
