import type { RecommendationQuestion, SynthesisQuestion } from '../analysis';
import type { Rational } from '../geometry';

/** What the user has chosen. A question reads what concerns it. Nodes go by name, so that choices outlast edits. */
export interface Asked extends SynthesisQuestion, RecommendationQuestion {
  /** The node that was chosen as the goal, in place of `toplevel`. */
  readonly top?: string;
  /** The parameters whose defaults are lifted. */
  readonly open?: readonly string[];
  /** The steps that each listed scenario must have, and those that it must not. */
  readonly uses?: readonly string[];
  readonly avoids?: readonly string[];
  /** How many of the listed scenarios get a schedule. */
  readonly schedules?: number;
  /** The identity of a scenario. */
  readonly selected?: string;
  /** The two measures of a front. */
  readonly axes?: readonly [string, string];
  /** The parameter to plot the probability against. */
  readonly swept?: string;
  /** A probability that this curve must not exceed. */
  readonly ceiling?: number;
  /** Set where `deploy` only tries defenses out, so that advice starts from those that the file has in place. */
  readonly isTrial?: boolean;
  /** Set where the answer is one part of a view or a report, which has a summary. */
  readonly isPart?: boolean;
}

/** Advice starts from the defenses that the file has in place, and not from those that are only being tried out. */
export function forAdvice(asked: Asked): Asked {
  return asked.isTrial ? { ...asked, deploy: undefined } : asked;
}

/** The values that the user has set. */
export function ownValues({ set = new Map(), defaults }: Asked): Map<string, Rational> {
  return new Map([...set].filter(([name]) => !defaults?.has(name)));
}
