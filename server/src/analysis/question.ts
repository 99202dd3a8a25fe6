import type { Constraint, Rational } from '../geometry';
import type { Kind, Limits, Metric, Origin } from '../model';
import type { Progress } from '../probability';
import type { Controls } from './controls';

/** What every analysis can be asked. */
export interface Question {
  /** Parameters to fix. */
  readonly set?: ReadonlyMap<string, Rational>;
  /** Those of them that are the file's defaults. */
  readonly defaults?: ReadonlyMap<string, Rational>;
  /** Bounds on totals and parameters. */
  readonly where?: readonly Constraint[];
  /** The name of an attacker, whose bounds hold too. */
  readonly attacker?: string;
  /** Names of all the defenses that are on. When absent, they are those that the file says are `deployed`. */
  readonly deploy?: readonly string[];
  /** Names of nodes to block without a defense. */
  readonly block?: readonly string[];
  /** Lets the leaves of rate zero succeed only when they are forced. */
  readonly skipZeroRates?: boolean;
  /** The scenarios to take: all when absent. Probabilities always take all, and any number of faults. */
  readonly kind?: Kind;
  /** The most faults among the steps of a scenario. */
  readonly maxFaults?: number;
  readonly limits?: Limits;
  /** The most work, in the units of `Budget.tick`, on the extras that an answer is complete without. */
  readonly extraWork?: number;
  /** The command line's flags when absent. */
  readonly controls?: Controls;
}

/** About half a second's worth. */
export const DEFAULT_EXTRA_WORK = 500_000;

/** The default up to a time limit of a minute, and more in proportion past it. */
export function extraWorkFor(seconds: number): number {
  return DEFAULT_EXTRA_WORK * Math.max(1, seconds / 60);
}

/** By when the top is to succeed, that instant included. */
export type Time = Rational | 'inf';

/** The name of the probability as a sort, an axis or an aim. If a file declares a weight of this name, it means that weight. */
export const PROBABILITY = 'probability';

/** What every question about probabilities can be asked. */
export interface ChanceQuestion extends Question {
  /** Takes the place of the file's `mission`. */
  readonly time?: Time;
  /** Takes the place of the file's `measure`. */
  readonly metric?: Metric;
  /** Ignores repair, tests, diagnostics and inspections. */
  readonly withoutRepair?: boolean;
  readonly onProgress?: (progress: Progress) => void;
}

export interface SynthesisQuestion extends ChanceQuestion {
  /** How many scenarios to list: 20 when absent, every one when infinite. */
  readonly limit?: number;
  /** `cost` when absent, or `time`, a weight or `probability`. */
  readonly sort?: string;
  /** Includes redundant scenarios. */
  readonly all?: boolean;
  readonly engine?: 'auto' | 'automata';
  readonly semantics?: 'default' | 'paper';
}

/** The question does not fit the model: an unknown name, or a value outside the assumptions. */
export class QuestionError extends Error {}

/** The model cannot be analysed. */
export class RefusalError extends Error {
  constructor(
    message: string,
    readonly origin: Origin,
  ) {
    super(message);
  }
}

/** For an answer that others can do without: why there is none is given in its place. */
export function orRefusal<T>(answer: () => T): T | QuestionError | RefusalError {
  try {
    return answer();
  } catch (error) {
    if (error instanceof QuestionError || error instanceof RefusalError) return error;
    throw error;
  }
}
