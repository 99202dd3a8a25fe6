import type { Rational } from '../geometry';
import type { Metric, NodeId, StopReason } from '../model';

/** How long a leaf runs before it ends. */
export type Law =
  | { readonly kind: 'fixed'; readonly time: Rational }
  /** `phases` exponential times in a row. With rate 0 the leaf never ends. */
  | { readonly kind: 'exponential'; readonly rate: number; readonly phases: number }
  | { readonly kind: 'weibull'; readonly shape: number; readonly scale: number }
  /** The mean and the standard deviation are those of the time's logarithm. */
  | { readonly kind: 'lognormal'; readonly mean: number; readonly stddev: number };

export type RandomLaw = Exclude<Law, { kind: 'fixed' }>;

/** Proof tests, at `first`, `first + period`, and so on. */
export interface Tests {
  readonly first: Rational;
  readonly period: Rational;
}

/** One way in which a leaf fails, and how it comes back. With neither `repair` nor `tests`, it stays down. */
export interface FailureMode {
  /** Of the leaf's rate. Above 0. */
  readonly share: number;
  /** The rate of its repair, once the failure is known. When absent, a failure that a test finds is undone at once. */
  readonly repair?: number;
  /** With these, a failure is known only at the next one. */
  readonly tests?: Tests;
  /**
   * In the place of both, for an upper bound on the unavailability: each test comes somewhere between its times in two
   * schedules, and repairs are no slower than this. Whatever does not read it has the mode stay down, which is a bound too.
   */
  readonly envelope?: { readonly earliest: Tests; readonly latest: Tests; readonly repair?: number };
}

/** What probabilities need to know of a leaf, apart from whether it is blocked. The numbers must be finite and in their ranges. */
export interface LeafLaw {
  readonly law: Law;
  /** The chance that it succeeds when it ends, 1 when absent. With a fixed time of 0, it is tossed even while dormant. */
  readonly prob?: number;
  /** Set on an attack step with `time=0`. Its `prob` is not tossed while it is dormant: it waits, as it would with none. */
  readonly isTimedStep?: boolean;
  /** 1 - `prob`, taken before rounding. Whoever changes `prob` must change or drop this too. */
  readonly miss?: number;
  /** How fast it ages while it is dormant. When absent, the spare gate decides. */
  readonly dorm?: Rational;
  /** Its `maxtime`. A dependent that has not failed by then can only be forced. */
  readonly forcedUntil?: Rational;
  /** Set on a step that is not attempted, or cannot be taken. It is as `prob` 0: only a dependency can make it succeed. */
  readonly onlyForced?: boolean;
  /**
   * Set on an exponential or Erlang leaf that is repaired or tested. Each mode runs as an independent leaf, and the leaf
   * is down while any is. There are several only with one phase and no `prob`.
   */
  readonly modes?: readonly FailureMode[];
  /** `res`: the chance that a failure is undone at once. Absent where the rate already allows for it. */
  readonly restored?: number;
  /** `interval`: the leaf signals to an inspection once it has left this phase. */
  readonly signalsAfter?: number;
  /** By each `rdep` that has it as a dependent, the factor. */
  readonly factors?: ReadonlyMap<NodeId, number>;
}

/** Whether a figure is that a node has been down at some time, or that it is down now. They differ only under repair. */
export type Tense = 'first' | 'present';

/** A time by which a node is to succeed, that instant included. `Infinity` means ever. */
export type Time = Rational | number;

/**
 * - `exact`: within 1 part in 10^6.
 * - `order`: the range is over the orders of simultaneous events, and over whether dependents give up or wait.
 * - `bounds`: true bounds from a search that was cut short. They are 0 and 1 where nothing is known.
 * - `estimate`: a 95% confidence interval from seeded simulation.
 */
export type Method = 'exact' | 'order' | 'bounds' | 'estimate';

/** A probability or a frequency, and how far it can be trusted. */
export interface Figure {
  /** For `order` and `bounds`, the high end of the range. So it is for an estimate without a hit. */
  readonly probability: number;
  readonly range: readonly [number, number];
  readonly method: Method;
  /** False for `bounds` that are not within 1% of each other. */
  readonly complete: boolean;
  /** Set when a limit ended the work. */
  readonly stopped?: StopReason;
}

/** As a `Figure`, for a time. `Infinity` is a value where the top may never succeed, and a bound where none is known. */
export interface MeanTime extends Omit<Figure, 'probability'> {
  /** For `order` and `bounds`, the low end of the range. */
  readonly time: number;
}

/** What differs from the model that the chances were made for. */
export interface Changes {
  readonly laws?: ReadonlyMap<NodeId, LeafLaw>;
  /** Leaves and gates that are blocked, beside those that are already. */
  readonly blocked?: Iterable<NodeId>;
}

export interface Progress {
  readonly work: 'states' | 'runs';
  /** How many states of a Markov chain have been explored, or how many runs simulated, in the module at hand. */
  readonly count: number;
}

export interface Options {
  /** What the figures are of. The unreliability when absent. */
  readonly metric?: Metric;
  /** Called every few thousand states or runs. */
  readonly onProgress?: (progress: Progress) => void;
  /** Of the simulation. Equal seeds give equal estimates. */
  readonly seed?: number;
}

/** At each time, the top's probability is `without + birnbaum * probability`. For a mean over time, each is a mean. */
export interface ImportanceFactors {
  /** That the leaf has succeeded by itself. */
  readonly probability: number;
  readonly birnbaum: number;
  /** The top's probability if it never does. */
  readonly without: number;
  /** `birnbaum * probability` */
  readonly critical: number;
  /** That both the leaf and the top are down. */
  readonly jointly: number;
}
