import { compareExtended } from '../../geometry';
import { Budget, type Model, TIME, untilStopped } from '../../model';
import type { Front, FrontPoint } from '../answers';
import { Engine } from '../engine';
import { type Question, QuestionError } from '../question';
import { tradeOffs } from '../scenarios/best';
import { checkMeasure, settingOf } from '../setting';

/** The scenarios that no other beats on one axis without being worse on the other, each at its best values. */
export function paretoFront(model: Model, axes: readonly [string, string], question: Question = {}): Front {
  const budget = new Budget(question.limits);
  const setting = settingOf(model, question);
  for (const axis of axes) checkMeasure(model, axis);
  if (axes[0] === axes[1])
    throw new QuestionError(`A front needs two different axes, not "${axes[0]}" twice.`);
  const [weight, measure] = axes[0] === TIME ? axes.toReversed() : axes;
  const points: FrontPoint[] = [];
  const stopped = untilStopped(budget, () => {
    const engine = new Engine(setting, budget);
    for (const attack of engine.domain.isEmpty() ? [] : tradeOffs(engine, weight, measure)) {
      points.push({ values: [attack.best(axes[0]), attack.best(axes[1])], steps: attack.steps });
    }
  });
  points.sort((a, b) => compareExtended(a.values[0], b.values[0]));
  return stopped ? { axes, points, stopped } : { axes, points };
}
