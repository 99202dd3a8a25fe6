import type { Advice, Curve, Front, Scenario, Schedule } from '../../analysis';
import type { Countermeasures, CurvePlot, FrontPlot, Run } from '../../drawing/data';
import type { Extended } from '../../geometry';
import type { Model } from '../../model';
import { namesOf } from '../names';
import { wordBest, wordNumber, wordRange } from '../wording';
import { amountOf } from './amount';

export function displaySchedule(model: Model, scenario: Scenario, schedule: Schedule): Run {
  const counts = new Set([...scenario.steps, ...scenario.forced]);
  return {
    values: [...schedule.values].map(([name, value]) => ({ name, value: wordNumber(value) })),
    totalTime: amountOf(schedule.totalTime),
    leaves: schedule.leaves.map(({ leaf, start, end, outcome }) => ({
      name: model.nodes[leaf].name,
      start: amountOf(start),
      end: amountOf(end),
      outcome: outcome === 'failure' || counts.has(leaf) ? outcome : 'uncounted',
    })),
  };
}

export function displayFront(model: Model, { axes, points }: Front): FrontPlot {
  return {
    axes: [...axes],
    points: points.map(({ values: [x, y], steps }) => ({
      values: [amountOf(x), amountOf(y)],
      steps: namesOf(model, steps),
    })),
  };
}

export function displayCurve(model: Model, { parameter, measure, stretches }: Curve): CurvePlot {
  return {
    parameter,
    measure,
    stretches: stretches.map((stretch) => ({
      from: amountOf(stretch.from),
      to: amountOf(stretch.to),
      includesFrom: stretch.includesFrom,
      includesTo: stretch.includesTo,
      range: wordRange(parameter, stretch),
      best: stretch.best && {
        formula: wordBest(parameter, stretch.best),
        slope: amountOf(stretch.best.slope),
        intercept: amountOf(stretch.best.intercept),
        steps: namesOf(model, stretch.best.steps),
      },
    })),
  };
}

export function displayAdvice(model: Model, { plans, ranking = [], cut }: Advice): Countermeasures {
  const left = (best: Extended | null): string | null => best && wordNumber(best);
  return {
    plans: plans.map(({ deploy, price, cheapest }) => ({
      deploy: [...deploy],
      price: wordNumber(price),
      cheapest: left(cheapest),
    })),
    ranking: ranking.map(({ step, cheapest, fastest }) => ({
      step: model.nodes[step].name,
      cheapest: left(cheapest),
      fastest: left(fastest),
    })),
    cut: cut ? namesOf(model, cut) : null,
  };
}
