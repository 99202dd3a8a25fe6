// The answer to a request of the view comes in parts, one after another, so that none waits for a slower one.
import type { Diagram } from '../../drawing/automaton/diagram';
import type { Measure, Measured, Metric } from '../../model';
import type { Page } from '../../outputs/pages';
import type { Presented, TopicName } from '../../outputs/topics';
import type { Amount, Tree } from '../../presentation/pictures';

export type { Page, TopicName };

export type PartKind = 'outline' | 'automaton' | TopicName;

export interface Slider {
  readonly name: string;
  /** The values that the assumptions allow, for people. */
  readonly range: string;
  /** The unit of its ends and stops, and that of a number which is typed with none. */
  readonly unit?: string;
  readonly modelUnit?: string;
  /** The ends of the slider. Thresholds move an end that is open. */
  readonly low: number;
  readonly high: number;
  /** Whether values past that end are allowed. */
  readonly openBelow: boolean;
  readonly openAbove: boolean;
  /** The file's value, which holds while the field is empty. */
  readonly default?: Amount;
  /** The ends of its range that are no short decimals in `unit`, such as 1 month among years. */
  readonly oddEnds?: readonly Amount[];
  /** Whether it stands in a rate or a chance. */
  readonly inChances: boolean;
}

/** What the view needs to lay out its pages and controls. */
export interface Outline {
  readonly kind: 'outline';
  readonly pages: readonly Page[];
  readonly tree: Tree;
  readonly parameters: readonly Slider[];
  readonly measured: Measured;
  /** Those that `measured` names. */
  readonly measures: readonly Measure[];
  /** The time that probabilities are for. Absent where they do not change with it. */
  readonly mission?: string;
  readonly hasRepair: boolean;
  /** The file's measure. Absent where there is no other worth choosing. */
  readonly metric?: Metric;
  /** Whether it has both attacks and accidents to choose between. */
  readonly isMixed: boolean;
  /** The nodes that have an impact. */
  readonly goals: readonly string[];
  /** The file's own top. */
  readonly toplevel?: string;
  readonly ratings?: readonly { readonly name: string; readonly levels: readonly string[] }[];
  readonly attackers?: readonly string[];
  /** `about` is its price and what it does. */
  readonly defenses: readonly {
    readonly name: string;
    readonly about: string;
    readonly isInPlace?: boolean;
  }[];
}

export interface AutomatonPart {
  readonly kind: 'automaton';
  readonly node: string;
  /** Null when there is none to draw; `summary` then says why. */
  readonly diagram: Diagram | null;
  readonly summary: string;
}

export interface TopicPart extends Presented {
  readonly kind: TopicName;
}

/** In place of a part: the model does not allow it (`line`), or the question does not fit. */
export interface Refusal {
  readonly kind: 'refusal';
  readonly part: PartKind;
  readonly message: string;
  readonly line?: number;
  /** The file of that line, where it is not the model's own. */
  readonly file?: string;
}

export type ViewPart = Outline | AutomatonPart | TopicPart | Refusal;
