// What each kind of picture shows. Every text in it is worded already.
import type { GateType } from '../model';

/** `text` is exact. `at` only places it in a picture, in the unit of its axis, and is null when no float is near. */
export interface Amount {
  readonly text: string;
  readonly at: number | null;
}

type Pair = readonly [Amount, Amount];

export type AxisUnits = readonly [across?: string, up?: string];

export interface TreeNode {
  readonly name: string;
  readonly line: number;
  /** The file of that line, where it is not the model's own. */
  readonly file?: string;
  readonly symbol: GateType | 'leaf' | 'dependency' | 'pdep' | 'mutex' | 'seq' | 'annotation';
  /** `AND`, `2/3`, or a construct as written. Empty on a leaf. */
  readonly type: string;
  readonly inputs: readonly number[];
  /** `time 2 to t`, `cost 80` */
  readonly facts: readonly string[];
  /** Each key with its text. */
  readonly properties?: readonly (readonly [string, string])[];
  /** The defenses that act on it. `effect` is absent on one that blocks it for sure. */
  readonly defenses: readonly {
    readonly name: string;
    readonly deployed: boolean;
    readonly effect?: string;
  }[];
  /** By a deployed defense, by the question, or by `cost=inf`. */
  readonly blocked: boolean;
  readonly zeroRate: boolean;
  /** Set in a comparison with an earlier version. */
  readonly change?: 'added' | 'removed' | 'changed';
}

export interface Tree {
  readonly nodes: readonly TreeNode[];
  /** The nodes that are drawn with no parent, the top first. */
  readonly roots: readonly number[];
  /** Sentences that go with a picture which stands alone. */
  readonly caption?: string;
}

/** One run of a scenario. */
export interface TimelinePicture {
  readonly type: 'timeline';
  readonly unit?: string;
  readonly totalTime: Amount;
  readonly leaves: readonly {
    readonly name: string;
    readonly start: Amount;
    readonly end: Amount;
    /** `uncounted` is a success that is no step of the scenario. */
    readonly outcome: 'success' | 'forced' | 'failure' | 'uncounted';
    /** `2 to 4, forced` */
    readonly caption: string;
  }[];
}

interface PlottedAttack {
  /** That of its scenario. */
  readonly identity: string;
  readonly steps: readonly string[];
  /** The parameter values, or nothing where none matters. */
  readonly at: string;
}

export interface FrontPicture {
  readonly type: 'front';
  readonly axes: readonly [string, string];
  readonly units?: AxisUnits;
  /** For each axis, whether the attacker wants it low. */
  readonly wantsLow: readonly boolean[];
  readonly points: readonly (PlottedAttack & {
    readonly values: Pair;
    readonly selection: string;
    readonly reached: boolean;
  })[];
  readonly stretches: readonly (PlottedAttack & {
    readonly from: Pair;
    readonly to: Pair;
    readonly endless: boolean;
    readonly line: string;
  })[];
  /** Other scenarios, to draw behind the front. */
  readonly backdrop: readonly (PlottedAttack & { readonly values: Pair })[];
}

/** The best value of one measure against one parameter. */
export interface ThresholdPicture {
  readonly type: 'thresholds';
  readonly parameter: string;
  /** `lowest cost` */
  readonly title: string;
  readonly units?: AxisUnits;
  /** Labels a stretch with no scenario, in place of `no attack`. */
  readonly none?: string;
  /** The value that the parameter is set to. */
  readonly value?: number;
  readonly stretches: readonly {
    readonly from: Amount;
    readonly to: Amount;
    readonly includesFrom: boolean;
    readonly includesTo: boolean;
    /** `0 <= p <= 52` */
    readonly range: string;
    /** Null where there is no attack. */
    readonly best: {
      readonly formula: string;
      readonly slope: Amount;
      readonly intercept: Amount;
      readonly steps: readonly string[];
    } | null;
  }[];
}

/** A probability, and the range that the truth lies in. `text` has its doubt: `0.685`, `0.1 to 0.2`, `about 0.3`. */
export interface Chance {
  readonly text: string;
  readonly at: number;
  readonly low: number;
  readonly high: number;
}

/** The top's probability against the time, a parameter, or what the attacker pays. */
export interface ChancePicture {
  readonly type: 'chance';
  readonly along: 'time' | 'parameter' | 'cost';
  /** Those of the horizontal axis. */
  readonly title: string;
  readonly unit?: string;
  /** What the figures are, and the unit of a frequency. */
  readonly noun: string;
  readonly figureUnit?: string;
  /** Their mean over the mission, with its label. */
  readonly mean?: Amount;
  /** `steps` are those that are paid for, along `cost`. */
  readonly points: readonly {
    readonly x: Amount;
    readonly chance: Chance;
    readonly steps?: readonly string[];
    /** What a click selects. */
    readonly selection?: string;
  }[];
  /** The value that the parameter is set to. */
  readonly value?: number;
  /** A probability to stay under, and the stretches in which the curve does not. */
  readonly limit?: { readonly value: Amount; readonly above: readonly Pair[] };
}

/** A bar for each leaf that matters, the longest first. */
export interface SharesPicture {
  readonly type: 'shares';
  /** Of the name, the bar and the figure after it. */
  readonly heads: readonly [string, string, string];
  /** `share` is from 0 to 1. */
  readonly leaves: readonly { readonly name: string; readonly share: number; readonly after: string }[];
}

/** Each goal, in the cell of its impact and its feasibility. */
export interface MatrixPicture {
  readonly type: 'matrix';
  /** Whether goals stand twice: with no defense, and with those deployed. */
  readonly isDefended: boolean;
  /** `range` is that of the potentials. */
  readonly columns: readonly { readonly name: string; readonly range: string }[];
  readonly rows: readonly {
    readonly impact: string;
    readonly cells: readonly {
      readonly risk: number;
      /** From 0 for the lowest risk to 1 for the highest. Null where there is no attack. */
      readonly heat: number | null;
      readonly goals: readonly GoalMark[];
    }[];
  }[];
}

export interface GoalMark {
  /** That of its row in the table of goals. */
  readonly letter: string;
  readonly name: string;
  readonly stage: 'initial' | 'residual';
}

export type Picture =
  TimelinePicture | FrontPicture | ThresholdPicture | ChancePicture | SharesPicture | MatrixPicture;
