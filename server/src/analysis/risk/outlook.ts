import { untilStopped } from '../../model';
import type { Chances } from '../../probability';
import type { Attempt, Figure } from './answers';
import { Attempts } from './attempts';
import type { Purchase } from './buying/market';
import type { Study } from './study';

/** The top's probability under the attempt that a question is about. */
export interface Outlook {
  readonly figure: Figure;
  /** Of that attempt. Absent when the search for it was stopped. */
  readonly chances?: Chances;
  readonly attempt?: Attempt;
}

/** With no paid step. */
export function unpaidFigure(study: Study): Figure {
  return study.figureOf(study.without(study.paidSteps.map(({ leaf }) => leaf)));
}

/** Every step is attempted, unless there is a budget. */
export function outlookOf(study: Study): Outlook {
  const attempts = new Attempts(study);
  if (!attempts.allowance) return { figure: study.figureOf(study.chances()), chances: study.chances() };
  const [floor] = unpaidFigure(study).range;
  let best: Purchase | undefined;
  const stopped = untilStopped(study.budget, () => (best = attempts.front().at(-1)));
  if (!best) return { figure: atLeast(floor, stopped) };
  const chances = study.without(attempts.skipped(best.bought));
  const figure = study.figureOf(chances);
  const attempt = attempts.attemptOf(best);
  // Where attempts were compared by wide bounds, another may be better than this one.
  return { figure: attempts.complete ? figure : atLeast(figure.range[0]), chances, attempt };
}

/** All that is known of a probability whose search did not end. */
export function atLeast(low: number, stopped?: Figure['stopped']): Figure {
  return { probability: 1, range: [low, 1], method: 'bounds', complete: false, stopped };
}

/** Undefined when the figure's range leaves it open. Over the orders of dependencies, the worst one decides. */
export function exceeds(
  { probability, range: [low, high], method }: Figure,
  limit: number,
): boolean | undefined {
  // A figure of 0.1 + 0.2 must not fail a limit of 0.3 by its rounding.
  const isAbove = (value: number): boolean => value > limit * (1 + 1e-12);
  if (method === 'exact' || method === 'order') return isAbove(probability);
  return isAbove(low) === isAbove(high) ? isAbove(low) : undefined;
}
