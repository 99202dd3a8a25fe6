import { type Model, namesOf } from '../../model';
import { silSentences } from '../../presentation/metrics';
import {
  type AttackerChoice,
  type Attempts,
  curveMetric,
  type Importance,
  levelOf,
  type Probability,
} from '../../questions';
import { exact, type Fields, figureFields, figureKey, float, premiseFields, valueFields } from './fields';

export function probabilityJson(answer: Probability): Fields {
  const { model, basis, figure, unpaid, attempt, choice, meanTime, curve, importance, sweep, ceiling } =
    answer;
  const { metric } = basis;
  return {
    complete: answer.complete,
    measure: metric,
    time: exact(basis.time),
    ...figureFields(metric, figure),
    sil: levelOf(answer.sil),
    unpaid: unpaid && { ...figureFields(metric, unpaid), sil: levelOf(answer.unpaidSil) },
    attempt: attempt && { cost: exact(attempt.cost), steps: namesOf(model, attempt.steps) },
    choice: choice && choiceFields(model, choice),
    meanTime: meanTime && float(meanTime.time),
    meanTimeRange: meanTime?.range.map(float),
    meanTimeMethod: meanTime?.method,
    curveMeasure: curve && curveMetric(metric),
    curve: curve?.map((point) => ({ time: exact(point.time), ...figureFields(metric, point.figure) })),
    importance: importance?.map((row) => importanceFields(model, row)),
    parameter: sweep?.parameter,
    sweep: sweep?.points.map((point) => ({
      value: exact(point.value),
      time: exact(point.time),
      ...figureFields(metric, point.figure),
    })),
    exceeds: ceiling === undefined ? undefined : (answer.exceeds ?? null),
    above: sweep?.above?.map(({ from, to }) => ({ from: exact(from), to: exact(to) })),
    sampled: sweep?.isSampled,
    ...premiseFields(answer, silSentences(metric, [answer.sil, answer.unpaidSil])),
  };
}

export function attemptsJson(answer: Attempts): Fields {
  return {
    complete: answer.complete,
    measure: answer.basis.metric,
    time: exact(answer.basis.time),
    method: answer.method,
    points: answer.points.map(({ cost, probability, steps, choice }) => ({
      cost: exact(cost),
      [figureKey(answer.basis.metric)]: float(probability),
      steps: namesOf(answer.model, steps),
      choice: choice && choiceFields(answer.model, choice),
    })),
    ...premiseFields(answer),
  };
}

function choiceFields(model: Model, { skipped, durations, values }: AttackerChoice): Fields {
  return {
    skipped: namesOf(model, skipped),
    durations: valueFields([...durations].map(([id, time]) => [model.nodes[id].name, time])),
    values: valueFields(values),
  };
}

function importanceFields(model: Model, { leaf, without, own, fv, measures }: Importance): Fields {
  const { probability, ...doubt } = figureFields('unreliability', without);
  const ratios = Object.entries<number>({ ...measures }).map(
    ([name, value]) => [name, float(value)] as const,
  );
  return {
    leaf: model.nodes[leaf].name,
    without: probability,
    ...Object.fromEntries(ratios),
    ...doubt,
    own: own.method === 'exact' ? float(own.probability) : undefined,
    fv: fv && float(fv),
  };
}
