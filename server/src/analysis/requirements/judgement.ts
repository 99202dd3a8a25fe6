// What is found out about one requirement.
import type { Scenario } from '../../engine';
import { type Extended, type Interval, type Point, toNumber, type Union } from '../../geometry';
import { admits, type ChanceClaim, type StopReason } from '../../model';
import type { Basis } from '../answers';
import type { Figure } from '../risk';

/** A figure this near to the limit is the limit, but for the rounding of doubles. */
const ROUNDING = 1e-12;
/** How far off an exact figure may be. */
const PRECISION = 1e-6;

/** `holds` is proven for all values of the open parameters. `depends` is for some and not for others. */
export type Verdict = 'holds' | 'fails' | 'depends' | 'unknown';

/**
 * Why a figure of probability decides nothing.
 * - `range`: its range has the limit inside.
 * - `close`: it differs from the limit by less than an exact figure may be off.
 * - `estimate`: it meets the bound, but is only simulated.
 * - `open`: it is not proven to meet the bound for all values of the open parameters.
 */
export type Doubt = 'range' | 'close' | 'estimate' | 'open';

export interface Finding {
  readonly verdict: Verdict;
  /** Of `unknown`, and of a search that stopped once it had an attack. */
  readonly why?: StopReason | Doubt | Error;
  /** The worst total of any attack at any values, or the goal's risk. Null is no attack. Absent where too costly. */
  readonly value?: Extended | null;
  /** Of a bound on a probability. With open parameters, it is the highest. */
  readonly chance?: { readonly figure: Figure; readonly basis: Basis };
  /** A scenario that breaks it. Under a bound on a probability, the likeliest. */
  readonly attack?: Pick<Scenario, 'steps' | 'totals'>;
  /** Of `depends`: the values of the open parameters, without what the model assumes of them. */
  readonly failsWhen?: Union;
  /** The rest, without the question's bounds too. Its pieces are as large as they can be, and may overlap. */
  readonly holdsWhen?: Union;
  /** Set where those rest on figures at sample values, and nothing is proven between them. */
  readonly isSampled?: boolean;
  /** Set on `fails` where it may still hold for other values of the open parameters. It has the values, if known. */
  readonly onlyAt?: Point;
}

export function isStop(why: unknown): why is StopReason {
  return why === 'time' || why === 'memory' || why === 'cancelled';
}

/** @param precision How near to the limit an exact figure is too near to tell. */
export function compareFigure(
  { range, method, stopped }: Figure,
  { operator, limit }: ChanceClaim,
  precision = PRECISION,
): Pick<Finding, 'verdict' | 'why'> {
  const bound = toNumber(limit);
  const gaps = range.map((end) => (Math.abs(end - bound) <= ROUNDING * bound ? 0 : end - bound));
  const [low, high] = gaps.map((gap) => admits(operator, gap));
  const isClose = gaps.some((gap) => gap !== 0 && Math.abs(gap) < precision * bound);
  if (!low && !high && !isClose) return { verdict: 'fails' };
  const why = stopped ?? (low !== high ? 'range' : isClose ? 'close' : method === 'estimate' && 'estimate');
  return why ? { verdict: 'unknown', why } : { verdict: 'holds' };
}

/** The stretch around a parameter's default in which a verdict stays, with the others at their defaults. */
export interface Margin extends Interval {
  readonly parameter: string;
  /** Whether the parameter's range goes on below and above it. */
  readonly endsBelow: boolean;
  readonly endsAbove: boolean;
  /** Set where it rests on figures at sample values. Otherwise the verdict is proven for every value in it. */
  readonly isSampled?: boolean;
  /** Set where the parameter has no range, so that an end may be only that of the search. */
  readonly isNearby?: boolean;
  /** Of a requirement that fails: stretches in which it holds, from the lowest. There may be others. */
  readonly wouldHold?: readonly Margin[];
}
