import type { Point, Rational } from '../../geometry';
import type { Metric, NodeId } from '../../model';
import type { Figure, MeanTime, Method } from '../../probability';
import type { SearchResult, Basis } from '../answers';
import type { Time } from '../question';

export type { Figure, MeanTime, Method };

/** Whether it is a simulation that never saw the top succeed, so that its probability is only an upper bound. */
export function hasNoHit({ method, range: [low, high], probability }: Figure): boolean {
  return method === 'estimate' && low === 0 && probability === high;
}

export interface ChanceAnswer extends SearchResult {
  readonly basis: Basis;
  /** False after a stop, and where some figure has only bounds that are more than 1% apart. */
  readonly complete: boolean;
}

/** A set of attack steps, chosen beforehand and paid for whether they work or not. */
export interface Attempt {
  readonly cost: Rational;
  /** In file order, the free ones included. */
  readonly steps: readonly NodeId[];
}

/** What the attacker picks beforehand. */
export interface AttackerChoice {
  /** The steps that are not attempted. */
  readonly skipped: readonly NodeId[];
  /** By leaf. One that is absent takes its `mintime`. */
  readonly durations: ReadonlyMap<NodeId, Rational>;
  /** Of the open parameters that matter. */
  readonly values: Point;
}

/** The five usual measures. A ratio is absent where the top's probability is 0. */
export interface Measures {
  readonly birnbaum: number;
  readonly cif?: number;
  readonly dif?: number;
  readonly raw?: number;
  readonly rrw?: number;
}

export interface Importance {
  readonly leaf: NodeId;
  /** The top's figure if the leaf never succeeds by itself, and the attacker chooses anew. */
  readonly without: Figure;
  /** The leaf's figure by itself, under the same measure. */
  readonly own: Figure;
  /** Fussell-Vesely: the share of the top's figure that goes without the leaf. Absent unless both figures are exact and the top's is above 0. */
  readonly fv?: number;
  /** Absent inside a dynamic module. */
  readonly measures?: Measures;
  /** Set where the leaf cannot affect the top. */
  readonly isIdle?: boolean;
}

/** A safety integrity level from 0 to 4, or why a figure has none. */
export type Sil = number | 'estimate' | 'no unit' | 'stays down';

export function levelOf(sil?: Sil): number | undefined {
  return typeof sil === 'number' ? sil : undefined;
}

/** What the curve shows. */
export function curveMetric(metric: Metric): Metric {
  return metric === 'pfd' ? 'unavailability' : metric;
}

/** A stretch of a parameter's values. */
export interface ValueRange {
  readonly from: Rational;
  readonly to: Rational;
}

export interface Sweep {
  readonly parameter: string;
  /** By rising value. Each has a `time` where the mission time holds the parameter. The answer's is then that of the highest. */
  readonly points: readonly { readonly value: Rational; readonly figure: Figure; readonly time?: Time }[];
  /** The stretches of values in which the probability exceeds the limit, where one was given. */
  readonly above?: readonly ValueRange[];
  /** Set where there are such stretches, and no bound rules out others between the values that were tried. */
  readonly isSampled?: boolean;
}

export interface Risk extends ChanceAnswer {
  /** The highest over the attacker's choices, and in a sweep over the parameter's range too. */
  readonly figure: Figure;
  /** With no paid step. Absent where the model has none, and in a sweep. */
  readonly unpaid?: Figure;
  /** The best within the budget, where there is one and the search for it ended. */
  readonly attempt?: Attempt;
  /** The best choice, where that is more than to attempt every step at its soonest. Under a budget it skips nothing. */
  readonly choice?: AttackerChoice;
  /** Under the best choice, or bounds on the least where another choice may end sooner. */
  readonly meanTime?: MeanTime;
  /** Under `pfd`, it is the unavailability. At a jump, a time comes twice. */
  readonly curve?: readonly { readonly time: Rational; readonly figure: Figure }[];
  /** The bands of `figure` and of `unpaid`, where the measure has any. */
  readonly sil?: Sil;
  readonly unpaidSil?: Sil;
  /** The leaf whose removal does most comes first. */
  readonly importance?: readonly Importance[];
  readonly sweep?: Sweep;
  /** Whether the probability exceeds the question's limit. Absent when the figure's range leaves that open. */
  readonly exceeds?: boolean;
}

/** Its `method` is the least certain among the figures that were compared. */
interface Table extends ChanceAnswer {
  /** Set where a stopped search lists the best that it had found. Each row is true, but better ones may be missing. */
  readonly isPartialList?: boolean;
  readonly method: Method;
}

export interface RiskFront extends Table {
  /** By rising cost and probability. None has the probability 0. */
  readonly points: readonly (Attempt & { readonly probability: number; readonly choice?: AttackerChoice })[];
}

export interface RiskAdvice extends Table {
  /** The probability before anything is bought. Absent after an early stop. */
  readonly baseline?: number;
  /** By rising price, each strictly better than the one before. The first costs nothing. */
  readonly plans: readonly {
    readonly deploy: readonly string[];
    readonly price: Rational;
    readonly probability: number;
  }[];
}
