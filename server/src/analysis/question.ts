import type { Constraint, Rational } from '../geometry';
import type { Limits } from '../model';

/** What every analysis can be asked. */
export interface Question {
  /** Parameters to fix. */
  readonly set?: ReadonlyMap<string, Rational>;
  /** Bounds on totals and parameters. */
  readonly where?: readonly Constraint[];
  /** Names of the defenses that are on. */
  readonly deploy?: readonly string[];
  /** Lets the leaves of rate zero succeed only when they are forced. */
  readonly skipZeroRates?: boolean;
  readonly limits?: Limits;
  /** The most work, in the units of `Budget.tick`, on the extras that an answer is complete without. */
  readonly extraWork?: number;
}

/** About half a second's worth. */
export const DEFAULT_EXTRA_WORK = 500_000;

/** The default up to a time limit of a minute, and more in proportion past it. */
export function extraWorkFor(seconds: number): number {
  return DEFAULT_EXTRA_WORK * Math.max(1, seconds / 60);
}

export interface SynthesisQuestion extends Question {
  /** How many scenarios to list: 20 when absent, every one when infinite. */
  readonly limit?: number;
  /** `cost` when absent, or `time`, or a weight. */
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
    readonly line: number,
  ) {
    super(message);
  }
}
