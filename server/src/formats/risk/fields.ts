import type {
  AttackerChoice,
  Attempt,
  ChanceAnswer,
  Figure,
  Importance,
  Risk,
  RiskAdvice,
  RiskFront,
} from '../../analysis';
import { type Extended, printNumber } from '../../geometry';
import type { Model } from '../../model';
import { namesOf } from '../names';
import type { ChoiceData, FigureData, RiskAdviceData, RiskData, RiskFrontData } from './data';

export const MEASURES = ['birnbaum', 'cif', 'dif', 'raw', 'rrw'] as const;

/** @param limit The probability that the top's was compared with. */
export function riskFields(model: Model, risk: Risk, limit?: number): RiskData {
  const { figure, unpaid, attempt, meanTime, curve, importance, sweep } = risk;
  return {
    ...commonFields(risk),
    ...figureFields(figure),
    unpaid: unpaid && figureFields(unpaid),
    attempt: attempt && attemptFields(model, attempt),
    choice: risk.choice && choiceFields(model, risk.choice),
    ...(meanTime && {
      meanTime: float(meanTime.time),
      meanTimeRange: [float(meanTime.range[0]), float(meanTime.range[1])],
      meanTimeMethod: meanTime.method,
    }),
    curve: curve?.map((point) => ({ time: exact(point.time), ...figureFields(point.figure) })),
    importance: importance?.map((row) => importanceFields(model, row)),
    parameter: sweep?.parameter,
    sweep: sweep?.points.map((point) => ({ value: exact(point.value), ...figureFields(point.figure) })),
    exceeds: limit === undefined ? undefined : (risk.exceeds ?? null),
    above: sweep?.above?.map(({ from, to }) => ({ from: exact(from), to: exact(to) })),
  };
}

export function riskFrontFields(model: Model, front: RiskFront): RiskFrontData {
  const points = front.points.map((point) => {
    const { cost, steps } = attemptFields(model, point);
    return {
      cost,
      probability: tidy(point.probability),
      steps,
      choice: point.choice && choiceFields(model, point.choice),
    };
  });
  return { ...commonFields(front), method: front.method, points };
}

export function riskAdviceFields(advice: RiskAdvice): RiskAdviceData {
  const plans = advice.plans.map(({ deploy, price, probability }) => ({
    deploy: [...deploy],
    price: exact(price),
    probability: tidy(probability),
  }));
  return {
    ...commonFields(advice),
    method: advice.method,
    baseline: advice.baseline && tidy(advice.baseline),
    plans,
  };
}

export function figureFields({ probability, range: [low, high], method }: Figure): FigureData {
  return { probability: tidy(probability), range: [tidy(low), tidy(high)], method };
}

function commonFields({ complete, basis }: ChanceAnswer): Pick<RiskData, 'complete' | 'time'> {
  return { complete, time: exact(basis.time) };
}

function attemptFields(model: Model, { cost, steps }: Attempt): NonNullable<RiskData['attempt']> {
  return { cost: exact(cost), steps: namesOf(model, steps) };
}

function choiceFields(model: Model, { skipped, durations, values }: AttackerChoice): ChoiceData {
  return {
    skipped: namesOf(model, skipped),
    durations: Object.fromEntries([...durations].map(([id, time]) => [model.nodes[id].name, exact(time)])),
    values: Object.fromEntries([...values].map(([name, value]) => [name, exact(value)])),
  };
}

function importanceFields(model: Model, row: Importance): NonNullable<RiskData['importance']>[number] {
  const { probability, range, method } = figureFields(row.without);
  const measures = Object.entries<number>({ ...row.measures }).map(
    ([name, value]) => [name, float(value)] as const,
  );
  return {
    leaf: model.nodes[row.leaf].name,
    without: probability,
    ...Object.fromEntries(measures),
    range,
    method,
  };
}

/** Without the last digits of a double, which are rounding. */
function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

function float(value: number): number | 'inf' {
  return value === Infinity ? 'inf' : tidy(value);
}

function exact(value: Extended): string {
  return printNumber(value, 'exact');
}
