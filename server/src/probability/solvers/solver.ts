import type { Budget } from '../../model';
import type { Bracket } from '../chance';
import type { System } from '../dynamic/system';
import type { Method, Options, Time } from '../types';

export interface Context extends Options {
  readonly budget: Budget;
  /** Told of the memory that solutions take. */
  readonly onGrowth?: (bytes: number) => void;
}

/** How hard to try. A solution keeps what it has found, so asking again with more effort loses nothing. */
export interface Effort {
  /** For each module, in cells of states that were made. About 10^8 take a second or two. */
  readonly work: number;
  /** How many simulated modules must all be within their intervals for the answer to be within its own. */
  readonly estimates: number;
}

/** So much of an effort's work is one unit of a budget's. */
export const WORK_PER_TICK = 64;

/** What is known of a mean time. */
export interface MeanBracket {
  readonly low: number;
  readonly high: number;
  readonly best: number;
  readonly method: Method;
  readonly improvable: boolean;
}

export const NO_MEAN: MeanBracket = { low: 0, high: Infinity, best: 0, method: 'bounds', improvable: false };

export const ENDLESS: MeanBracket = {
  low: Infinity,
  high: Infinity,
  best: Infinity,
  method: 'exact',
  improvable: false,
};

/** One way in which the outputs of a system can stand: a bit for each that has succeeded. */
export interface JointOutcome {
  readonly mask: number;
  readonly probability: number;
}

/** One method for dynamic modules. Undefined for a system that it cannot take. */
export type Solver = (system: System, context: Context) => Solution | undefined;

/** All but `jointly` are about a system with one output. An answer is undefined where the method finds that it has none. */
export interface Solution {
  at(time: Time, effort: Effort): Bracket | undefined;
  meanTime(effort: Effort): MeanBracket | undefined;
  /** The times after 0 at which the probability may jump, as far as they have been found. */
  jumps?(): readonly number[];
  /** Whether each further time costs a long integral of its own. */
  isDear?(): boolean;
  /** The distribution of all outputs together, if it is cheap to find exactly. */
  jointly?(time: Time): readonly JointOutcome[] | undefined;
}
