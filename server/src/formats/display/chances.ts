import type { Figure, Importance as Ranked, MeanTime, Method, Risk, RiskFront, Sweep } from '../../analysis';
import type { Amount, Chance, ChanceCurve, Importance, Likelihood } from '../../drawing/data';
import type { Rational } from '../../geometry';
import { COST, type Model, TIME } from '../../model';
import {
  DOUBTS,
  limitSentence,
  paidNames,
  wordChoice,
  wordFigure,
  wordFloat,
  wordMethod,
  wordTime,
  wordValue,
} from '../risk';
import { wordNumber } from '../wording';
import { amountOf } from './amount';

const DIGITS = 3;
/** An exact figure may be off by one part in a million, so a smaller change is no change. */
const NOISE = 1e-6;

/** From the least certain. */
const METHODS: Record<Method, string> = {
  estimate: 'Some figures are simulated, and hold with 95% confidence.',
  bounds: 'Some figures are only bounds, from a search that was cut short.',
  order: 'Some figures depend on the order in which dependencies act.',
  exact: 'The figures are exact.',
};

/** @param limit The probability that a sweep was compared with. */
export function displayRisk(model: Model, risk: Risk, limit?: number): Likelihood {
  const { basis, figure, unpaid, attempt, meanTime, curve, importance, sweep } = risk;
  return {
    top: model.nodes[model.top].name,
    chance: chanceOf(figure),
    method: wordMethod(figure),
    by: wordTime(basis.time),
    unpaid: unpaid && chanceOf(unpaid),
    attempt: attempt && { cost: wordNumber(attempt.cost), steps: paidNames(model, attempt, basis) },
    choice: risk.choice && { parts: wordChoice(model, risk.choice), skips: risk.choice.skipped.length > 0 },
    meanTime: meanTime && meanTimeSentence(meanTime),
    curve: curve && {
      along: 'time',
      title: TIME,
      points: curve.map((point) => ({ x: amountOf(point.time), chance: chanceOf(point.figure), steps: [] })),
      method: methodOf(curve.map((point) => point.figure)),
    },
    sweep: sweep && sweepCurve(risk, sweep, limit),
    importance: importance?.map((row) => importanceOf(model, row, figure)),
    importanceMethod: importance && methodOf(importance.map(({ without }) => without)),
  };
}

export function displayRiskFront(model: Model, { points, basis, method }: RiskFront): ChanceCurve {
  return {
    along: 'cost',
    title: COST,
    points: points.map((point) => {
      const at = point.probability;
      const chance = { text: wordFloat(at, DIGITS + 1), at, low: at, high: at };
      return {
        x: amountOf(point.cost),
        chance,
        steps: [...paidNames(model, point, basis), ...wordChoice(model, point.choice)],
      };
    }),
    method: DOUBTS[method].at(0) ?? METHODS.exact,
  };
}

function chanceOf(figure: Figure): Chance {
  const [low, high] = figure.range;
  return { text: wordFigure(figure, DIGITS), at: figure.probability, low, high };
}

function methodOf(figures: readonly Figure[]): string {
  const used = Object.entries(METHODS).find(([name]) => figures.some(({ method }) => method === name));
  return used?.[1] ?? METHODS.exact;
}

function meanTimeSentence(meanTime: MeanTime): string {
  return meanTime.time === Infinity
    ? 'It may never happen, so there is no mean time until it does.'
    : `The mean time until it happens is ${wordFigure(meanTime, DIGITS + 1)} (${wordMethod(meanTime)}).`;
}

function sweepCurve(risk: Risk, { parameter, points, above = [] }: Sweep, limit?: number): ChanceCurve {
  const valueOf = (value: Rational): Amount => ({ ...amountOf(value), text: wordValue(value) });
  return {
    along: 'parameter',
    title: parameter,
    points: points.map(({ value, figure }) => ({ x: valueOf(value), chance: chanceOf(figure), steps: [] })),
    ...(limit !== undefined && {
      limit: {
        value: { text: wordFloat(limit, 12), at: limit },
        above: above.map(({ from, to }): [Amount, Amount] => [valueOf(from), valueOf(to)]),
        verdict: limitSentence(risk, limit),
      },
    }),
    method: methodOf(points.map(({ figure }) => figure)),
  };
}

/** A leaf without which the top is likelier, as under an XOR, has no share. */
function importanceOf(model: Model, { leaf, without }: Ranked, top: Figure): Importance {
  const share = top.probability > 0 ? 1 - without.probability / top.probability : 0;
  return { leaf: model.nodes[leaf].name, share: share > NOISE ? share : 0, without: chanceOf(without) };
}
