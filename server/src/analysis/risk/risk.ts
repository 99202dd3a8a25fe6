import type { Model } from '../../model';
import { unknownFigure } from '../../probability/chance';
import type { Risk } from './answers';
import { exceeds } from './choices/figures';
import { curveOf } from './curve';
import { importanceOf } from './importance';
import { meanTimeOf } from './mean-time';
import type { TimedQuestion } from './mission';
import { Outlook, unpaidFigure } from './outlook';
import { silOf } from './sil';
import { Study } from './study';
import { sweep } from './sweep/sweep';

export interface RiskQuestion extends TimedQuestion {
  /** This and the next two options are ignored in a sweep. */
  readonly meanTime?: boolean;
  readonly curve?: boolean;
  readonly importance?: boolean;
  /** Whether the curve is for a plot, which needs more than even steps. */
  readonly isDrawn?: boolean;
  /** The name of a parameter. */
  readonly sweep?: string;
  /** A probability to compare the top's with. */
  readonly failAbove?: number;
}

/** How likely the top is. */
export function risk(model: Model, asked: RiskQuestion = {}): Risk {
  const { failAbove } = asked;
  const question = failAbove === undefined ? asked : { ...asked, isDecisive: true };
  if (question.sweep !== undefined) return sweep(model, question, question.sweep, failAbove);
  const study = new Study(model, question);
  const outlook = new Outlook(study);
  const isPriced = outlook.allowance !== undefined;
  study.chances();
  // The figure with no paid step comes first, so that it is known even if the search for the best attempt is stopped.
  const unpaid = unpaidFigure(study);
  const { choice, ...best } = outlook.best();
  const figure =
    choice || !unpaid ? best.figure : unknownFigure(study.metric, best.figure.stopped, unpaid.range[0]);
  const attempt = isPriced && choice ? study.attemptOf(choice) : undefined;
  const meanTime = question.meanTime && choice ? meanTimeOf(outlook, choice) : undefined;
  const curve = question.curve && choice ? curveOf(outlook, choice, figure, question.isDrawn) : undefined;
  const importance = question.importance && choice ? importanceOf(outlook, choice, figure) : undefined;
  const sil = silOf(study, figure);
  const unpaidSil = unpaid && silOf(study, unpaid, (other) => unpaidFigure(other)!);
  const others = [
    ...(curve ?? []).map((point) => point.figure),
    ...(importance ?? []).map((row) => row.without),
  ];
  return {
    ...study.answer([figure, unpaid, meanTime, ...others].filter((each) => each !== undefined)),
    ...{ figure, unpaid, attempt, meanTime, curve, importance, sil, unpaidSil },
    choice: choice && study.told(choice, isPriced),
    exceeds: failAbove === undefined ? undefined : exceeds(figure, failAbove),
  };
}
