// What a comparison finds out about one figure or one verdict.
import type { Basis, Figure, Version } from '../../analysis';
import type { Extended, Point } from '../../geometry';
import type { Model, StopReason } from '../../model';
import type { Asked } from '../asked';
import type { Trend } from '../changes';
import type { Judgement } from '../requirements';

export type Pair<T> = readonly [before: T, after: T];

/** One version of a model, with the file's defaults in its question. */
export interface AskedVersion extends Version {
  readonly question: Asked;
}

/**
 * Why the trend is what it is, where the two values do not show that.
 * - `restated`: a requirement is about something else, and so is neither weaker nor stronger.
 * - `nearer`, `further`: a requirement keeps its verdict, but meets its bound by less, or misses it by more.
 * - `attacker`: the one that the question names can do less.
 * - `top`: the new top is not the old one, nor above it.
 * - `units`, `measures`, `mission`, `scales`: the two values are under different ones.
 * - `unmeasured`: only one version has the figure.
 * - `overlap`: the ranges of two probabilities do. `simulated`: they do not, but hold only with some confidence.
 * - `values`: it goes by the values of the open parameters, and not by the best case.
 * - `new way`: an attack is gained whose steps were not enough before. `cut`: too many are gained to tell.
 * - `undecided`: a verdict is `unknown`.
 */
export type Reason =
  | StopReason
  | Error
  | 'added'
  | 'removed'
  | 'weakened'
  | 'restated'
  | 'nearer'
  | 'further'
  | 'attacker'
  | 'top'
  | 'units'
  | 'measures'
  | 'mission'
  | 'scales'
  | 'unmeasured'
  | 'overlap'
  | 'simulated'
  | 'values'
  | 'new way'
  | 'cut'
  | 'undecided';

/** A `total` is the attacker's best, and null with no attack. */
export type Reading =
  | { readonly judgement: Judgement }
  | { readonly risk: number }
  | { readonly total: Extended | null }
  | ChanceReading;

export interface ChanceReading {
  readonly figure: Figure;
  readonly basis: Basis;
}

export interface Shift {
  /** The name of a requirement, or of a node in the new model if it has that. */
  readonly subject: string;
  /** `scenarios` is whether there are any. `unpaid` is the probability with no paid step. */
  readonly aspect: 'verdict' | 'risk' | 'total' | 'scenarios' | 'probability' | 'unpaid';
  /** Of a total. */
  readonly measure?: string;
  /** Each is in the units of its own model. It is absent where that has none, and where it is not known. */
  readonly before?: Reading;
  readonly after?: Reading;
  readonly trend: Trend;
  readonly reason?: Reason;
  /** With `values`: some at which the trend shows, in the units of the new model. */
  readonly at?: Point;
  /** With `new way`: those of the cheapest. */
  readonly steps?: readonly string[];
}

export type Tendency = Pick<Shift, 'trend' | 'reason' | 'at'>;

export function unknown(reason?: Reason): Tendency {
  return { trend: 'unknown', reason };
}

/** @param rise Above 0 where things are worse for the defender. */
export function trendOf(rise: number): Trend {
  return rise === 0 ? 'same' : rise > 0 ? 'worse' : 'better';
}

export function both<T, Result>(
  [before, after]: Pair<T>,
  make: (each: T, side: number) => Result,
): Pair<Result> {
  return [make(before, 0), make(after, 1)];
}

export function topName({ nodes, top }: Model): string {
  return nodes[top].name;
}
