import type { Extended, Point, Polyhedron, Rational, Union } from '../geometry';
import type { NodeId, StopReason, Weights } from '../model';

export interface Answer {
  /** Set when a limit ended the search. What the answer holds is still true. */
  readonly stopped?: StopReason;
}

/** Runs with the same steps and the same totals are one scenario. */
export interface Scenario {
  /** In file order, as are `forced` and `gates`. */
  readonly steps: readonly NodeId[];
  /** Leaves that count as forced in some run of it. docs/semantics.md says when there can be more. */
  readonly forced: readonly NodeId[];
  /** The gates that count in some run of it. With sharing, it may also have gates that succeed with them and lose a race. */
  readonly gates: readonly NodeId[];
  /** One for each of `Model.weights`. */
  readonly totals: Weights;
  /** For `time` and each weight, the best value for the attacker: low cost and time, high anything else. */
  readonly best: ReadonlyMap<string, Extended>;
  /** Over `total_time` and the parameters, within the assumptions. */
  readonly regions: Union;
}

export interface Synthesis extends Answer {
  readonly assumptions: Polyhedron;
  /** Distinct step sets, listed or not. Null when counting was too costly, or was stopped. */
  readonly count: bigint | null;
  /** Null when there is no attack, and when the search stopped before it knew. */
  readonly cheapest: Extended | null;
  readonly fastest: Extended | null;
  /** The first in the order asked for. After a stop, better ones may be missing. */
  readonly scenarios: readonly Scenario[];
  /** False when it is known that none is left unlisted. */
  readonly more: boolean;
}

/** The best cost and the best time of reaching a gate, taken as the top. They may be of different scenarios. */
export type Reach = { readonly cheapest: Extended; readonly fastest: Extended } | 'unreachable';

export interface GateReaches extends Answer {
  /** After a stop, some gates are missing. */
  readonly gates: ReadonlyMap<NodeId, Reach>;
}

export interface FrontPoint {
  /** In the order of the axes. */
  readonly values: readonly [Extended, Extended];
  readonly steps: readonly NodeId[];
}

export interface Front extends Answer {
  readonly axes: readonly [string, string];
  /** By rising first axis. */
  readonly points: readonly FrontPoint[];
}

/** A stretch of a parameter's range in which the best attack stays the same. */
export interface Stretch {
  readonly from: Extended;
  readonly to: Extended;
  readonly includesFrom: boolean;
  readonly includesTo: boolean;
  /** The best value is `slope * parameter + intercept`. Null where there is no attack. */
  readonly best: {
    readonly slope: Rational;
    readonly intercept: Extended;
    readonly steps: readonly NodeId[];
  } | null;
}

/** How the best value of one measure varies with one parameter, while the others suit the attacker. */
export interface Curve {
  readonly parameter: string;
  /** `time` or a weight. */
  readonly measure: string;
  /** They cover the parameter's allowed values, rising. A threshold is where two meet. */
  readonly stretches: readonly Stretch[];
}

export interface Thresholds extends Answer {
  readonly curves: readonly Curve[];
}

export interface Plan {
  readonly deploy: readonly string[];
  readonly price: Rational;
  /** Null once no attack is left. */
  readonly cheapest: Extended | null;
}

/** The best attack that is left when one step is blocked; null when none is. */
export interface StepEffect {
  readonly step: NodeId;
  readonly cheapest: Extended | null;
  readonly fastest: Extended | null;
}

export interface Advice extends Answer {
  /** By rising price, each strictly better than the one before. The first costs nothing. */
  readonly plans: readonly Plan[];
  /** For a model with no defense: the steps whose blocking changes the best attacks, most useful first. */
  readonly ranking?: readonly StepEffect[];
  /** For a model with no defense: a smallest set of steps whose blocking stops every attack. */
  readonly cut?: readonly NodeId[];
}

/** What one leaf does in a run. */
export interface LeafRun {
  readonly leaf: NodeId;
  readonly start: Rational;
  readonly end: Rational;
  readonly outcome: 'success' | 'forced' | 'failure';
}

/** One run of a scenario. */
export interface Schedule {
  /** Every parameter in use: as given, or as picked. */
  readonly values: Point;
  readonly totalTime: Rational;
  /** By start time. A leaf that is not listed plays no part: it may fail at its `maxtime`, or never end. */
  readonly leaves: readonly LeafRun[];
}
