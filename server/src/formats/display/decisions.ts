import type { Advice, Curve, Front, FrontPlace, RiskAdvice, Scenario, Schedule } from '../../analysis';
import type { Amount, ChancePlans, Countermeasures, CurvePlot, FrontPlot, Run } from '../../drawing/data';
import { nothingBought } from '../../drawing/text';
import { type Extended, type Rational, ZERO } from '../../geometry';
import { isSharedSpare, type Model, type NodeId, tiesOf } from '../../model';
import { namesOf } from '../names';
import type { Premises } from '../premises';
import { DOUBTS, wordFloat, wordTime } from '../risk/wording';
import {
  adviceSentences,
  planRows,
  priceSentences,
  rankingSentence,
  wordLine,
  wordStretchValues,
  wordValues,
} from '../sentences';
import { wordBest, wordNumber, wordRange } from '../wording';
import { amountOf } from './amount';
import { identityOf } from './identity';

export function displaySchedule(
  model: Model,
  scenario: Pick<Scenario, 'steps' | 'forced'>,
  schedule: Schedule,
): Run {
  const counts = new Set([...scenario.steps, ...scenario.forced]);
  return {
    values: [...schedule.values].map(([name, value]) => ({ name, value: wordNumber(value) })),
    totalTime: amountOf(schedule.totalTime),
    leaves: schedule.leaves.map(({ leaf, start, end, outcome }) => ({
      name: model.nodes[leaf].name,
      start: amountOf(start),
      end: amountOf(end),
      outcome: outcome === 'failure' || counts.has(leaf) ? outcome : 'uncounted',
      ...noteOn(model, leaf),
    })),
  };
}

function noteOn(model: Model, leaf: NodeId): { note?: string } {
  const awaited = tiesOf(model).awaited.get(leaf);
  if (awaited) return { note: `after ${namesOf(model, awaited).join(', ')}` };
  return isSharedSpare(model, leaf) ? { note: 'shared spare' } : {};
}

export function displayFront(model: Model, { axes, points, stretches }: Front): FrontPlot {
  const pairOf = ({ values: [x, y] }: FrontPlace): [Amount, Amount] => [amountOf(x), amountOf(y)];
  return {
    axes: [...axes],
    points: points.map((point) => ({
      identity: identityOf(model, point),
      steps: namesOf(model, point.steps),
      at: wordValues(point),
      values: pairOf(point),
      reached: point.reached,
    })),
    stretches: stretches.map((stretch) => ({
      identity: identityOf(model, stretch),
      steps: namesOf(model, stretch.steps),
      at: wordStretchValues(stretch),
      from: pairOf(stretch.from),
      to: pairOf(stretch.to),
      endless: stretch.endless,
      line: wordLine(stretch),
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

export function displayAdvice(
  model: Model,
  advice: Advice,
  premises: Premises,
  maxPrice?: Rational,
): Countermeasures {
  const { ranking = [], cut } = advice;
  const left = (best: Extended | null): string | null => best && wordNumber(best);
  return {
    nothing: nothingBought(premises.deployed.length > 0),
    notes: adviceSentences(model, advice, premises, maxPrice),
    noRanking: rankingSentence(advice, premises) ?? null,
    measured: { cost: premises.measured.cost, time: premises.measured.time },
    plans: planRows(advice).map(({ deploy, price, cheapest }) => ({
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

/** The plans by probability, after a row for buying nothing even where defenses that are free do better. */
export function displayRiskAdvice(
  model: Model,
  advice: RiskAdvice,
  premises: Premises,
  maxPrice?: Rational,
): ChancePlans {
  const { baseline, plans, basis, method } = advice;
  const first =
    baseline === undefined || plans.at(0)?.deploy.length === 0
      ? []
      : [{ deploy: [], price: ZERO, probability: baseline }];
  return {
    nothing: nothingBought(premises.deployed.length > 0),
    notes: [...priceSentences(model, premises, maxPrice), ...DOUBTS[method]],
    by: wordTime(basis.time),
    plans: [...first, ...plans].map(({ deploy, price, probability }) => ({
      deploy: [...deploy],
      price: wordNumber(price),
      probability: wordFloat(probability, 4),
    })),
  };
}
