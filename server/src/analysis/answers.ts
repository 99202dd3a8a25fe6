import type { Scenario } from '../engine';
import type { Extended, Interval, Point, Polyhedron, Rational } from '../geometry';
import type { LeafRun, Metric, NodeId, StopReason, Weights } from '../model';
import type { Time } from './question';

/** The fields of an answer that its search fills in as it goes, so that a stop leaves what is known. */
export type Draft<Whole extends SearchResult> = {
  -readonly [Field in keyof Omit<Whole, keyof SearchResult>]: Whole[Field];
};

export interface SearchResult {
  /** What the model assumes of its parameters, given the question's values. Nothing after a very early stop. */
  readonly assumptions: Polyhedron;
  /** Set when a limit ended the search. What the answer holds is still true. */
  readonly stopped?: StopReason;
}

/** What the probabilities in an answer rest on, beyond its question. Nodes are in file order. */
export interface Basis {
  readonly metric: Metric;
  readonly time: Time;
  /** Whether neither the question nor the file gave the time. */
  readonly isTimeDefault: boolean;
  /** The leaves with neither a `prob` nor a random time. */
  readonly certain: readonly NodeId[];
  /** The leaves whose random time takes the place of a `mintime` above 0. */
  readonly overruled: readonly NodeId[];
  /** The `dorm` that was taken for each leaf that can be dormant and has none. */
  readonly dormancy: ReadonlyMap<NodeId, 0 | 1>;
  /** The attack steps of cost 0, which are in every attempt. */
  readonly freeSteps: readonly NodeId[];
  /** The gates with a cost, which no attempt pays. */
  readonly costlyGates: readonly NodeId[];
  readonly ignoresRepair: boolean;
  /** Whether something that can affect the top is repaired, tested or inspected, and the figures follow that. */
  readonly followsRepair: boolean;
  /** Whether a repair can free a spare that several gates want. */
  readonly freesSharedSpares: boolean;
}

export interface Listed extends Scenario {
  /** The product of its steps' chances of succeeding in time. Set when that is what the list is sorted by. */
  readonly probability?: number;
}

export interface Synthesis extends SearchResult {
  /** Distinct step sets, listed or not. Null when counting was too costly, or was stopped. */
  readonly count: bigint | null;
  /** Whether two scenarios may have the same steps, so that there may be more scenarios than `count`. */
  readonly stepsMayRepeat: boolean;
  /** Null when there is no attack, and when the search stopped before it knew. */
  readonly cheapest: Extended | null;
  readonly fastest: Extended | null;
  /** The first in the order asked for. After a stop, better ones may be missing. */
  readonly scenarios: readonly Listed[];
  /** Set when they are sorted by probability. */
  readonly basis?: Basis;
  /** False when it is known that none is left unlisted. */
  readonly more: boolean;
}

/** The best cost and the best time of reaching a gate, taken as the top. They may be of different scenarios. */
export type Reach = { readonly cheapest: Extended; readonly fastest: Extended } | 'unreachable';

export interface GateReaches extends SearchResult {
  /** After a stop, some gates are missing. */
  readonly gates: ReadonlyMap<NodeId, Reach>;
}

/** A place in the plane of two measures, and the parameter values that take an attack there. */
export interface FrontPlace {
  /** In the order of the axes. */
  readonly values: readonly [Extended, Extended];
  /** Those that matter there. The others may have any value that is allowed beside these. */
  readonly parameters: ReadonlyMap<string, Extended>;
  /** False when the attack only comes ever closer, under a strict bound or as a value grows without end. */
  readonly reached: boolean;
}

export interface FrontPoint extends FrontPlace, Pick<Scenario, 'steps' | 'totals'> {}

export interface FrontEnd extends FrontPlace {
  /** Whether a point of the front beats this end, though not the rest of the stretch. */
  readonly beaten: boolean;
}

/** A straight piece of a front, along which one scenario trades one measure for the other. */
export interface FrontStretch extends Pick<Scenario, 'steps' | 'totals'> {
  readonly from: FrontEnd;
  readonly to: FrontEnd;
  /** Whether it goes on past `to` without end. */
  readonly endless: boolean;
  /** Whether the places between its ends are reached, and not only approached. */
  readonly reached: boolean;
}

export interface Front extends SearchResult {
  readonly axes: readonly [string, string];
  /** By rising first axis, as are the stretches. After a stop, attacks that were not found may beat some. */
  readonly points: readonly FrontPoint[];
  /** The rest of the front. Between two points that no stretch joins, it has nothing. */
  readonly stretches: readonly FrontStretch[];
}

/** A stretch of a parameter's range in which the best attack stays the same. */
export interface Stretch extends Interval {
  /** The best value is `slope * parameter + intercept`. Null where there is no attack. */
  readonly best: {
    readonly slope: Rational;
    readonly intercept: Extended;
    readonly steps: readonly NodeId[];
    /** Absent when scenarios with these same steps take turns in the stretch. */
    readonly totals?: Weights;
  } | null;
}

/** How the best value of one measure varies with one parameter, while the others suit the attacker. */
export interface ThresholdCurve {
  readonly parameter: string;
  /** `time` or a weight. */
  readonly measure: string;
  /** They cover the parameter's allowed values, rising. A threshold is where two meet. */
  readonly stretches: readonly Stretch[];
}

export interface Thresholds extends SearchResult {
  readonly curves: readonly ThresholdCurve[];
}

export interface Plan {
  readonly deploy: readonly string[];
  readonly price: Rational;
  /** The attacker's best value of the measure that plans go by. Null once no attack is left. */
  readonly best: Extended | null;
  /** The same, where that measure is cost. */
  readonly cheapest?: Extended | null;
}

/** The first few attacks by a measure, and what each defense does to them by itself. Attacks go by their places. */
export interface Coverage {
  readonly attacks: readonly { readonly steps: readonly NodeId[]; readonly best: Extended }[];
  readonly defenses: readonly {
    readonly name: string;
    readonly stops: readonly number[];
    /** Those that it stops if it works. */
    readonly mayStop: readonly number[];
    /** Those that it leaves, but with a worse value. */
    readonly hardens: readonly number[];
  }[];
}

/** The best attack that is left when one step is blocked; null when none is. */
export interface StepEffect {
  readonly step: NodeId;
  readonly cheapest: Extended | null;
  readonly fastest: Extended | null;
}

export interface Advice extends SearchResult {
  /** The best value before anything is bought: null when there is none, absent after an early stop. */
  readonly baseline?: Extended | null;
  /** By rising price, each strictly better than the one before. The first costs nothing. */
  readonly plans: readonly Plan[];
  /** The defenses that make the best attack no worse, whichever of the others they are added to. */
  readonly neverHelp: readonly string[];
  /** The defenses of which that was too costly to tell. */
  readonly undecided: readonly string[];
  /** Absent when too costly, and when there is no attack or no defense to buy. */
  readonly coverage?: Coverage;
  /** The steps whose blocking changes the best attacks, most useful first. Absent when too costly. */
  readonly ranking?: readonly StepEffect[];
  /** A smallest set of steps whose blocking stops every attack. Absent when too costly. */
  readonly cut?: readonly NodeId[];
}

/** One run of a scenario. */
export interface Schedule {
  /** Every parameter in use: as given, or as picked. */
  readonly values: Point;
  readonly totalTime: Rational;
  /** By start time. A leaf that is not listed plays no part: it ends at its `maxtime`, in failure if it can, or never. */
  readonly leaves: readonly LeafRun[];
}
