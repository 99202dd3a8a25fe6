import { type Model, namesOf } from '../../model';
import type { AttackerChoice, Attempts, Importance, Probability } from '../../questions';
import { exact, type Fields, figureFields, float, premiseFields, valueFields } from './fields';

export function probabilityJson(answer: Probability): Fields {
  const { model, basis, figure, unpaid, attempt, choice, meanTime, curve, importance, sweep, ceiling } =
    answer;
  return {
    complete: answer.complete,
    time: exact(basis.time),
    ...figureFields(figure),
    unpaid: unpaid && figureFields(unpaid),
    attempt: attempt && { cost: exact(attempt.cost), steps: namesOf(model, attempt.steps) },
    choice: choice && choiceFields(model, choice),
    meanTime: meanTime && float(meanTime.time),
    meanTimeRange: meanTime?.range.map(float),
    meanTimeMethod: meanTime?.method,
    curve: curve?.map((point) => ({ time: exact(point.time), ...figureFields(point.figure) })),
    importance: importance?.map((row) => importanceFields(model, row)),
    parameter: sweep?.parameter,
    sweep: sweep?.points.map((point) => ({ value: exact(point.value), ...figureFields(point.figure) })),
    exceeds: ceiling === undefined ? undefined : (answer.exceeds ?? null),
    above: sweep?.above?.map(({ from, to }) => ({ from: exact(from), to: exact(to) })),
    ...premiseFields(answer),
  };
}

export function attemptsJson(answer: Attempts): Fields {
  return {
    complete: answer.complete,
    time: exact(answer.basis.time),
    method: answer.method,
    points: answer.points.map(({ cost, probability, steps, choice }) => ({
      cost: exact(cost),
      probability: float(probability),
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

function importanceFields(model: Model, { leaf, without, measures }: Importance): Fields {
  const { probability, ...doubt } = figureFields(without);
  const ratios = Object.entries<number>({ ...measures }).map(
    ([name, value]) => [name, float(value)] as const,
  );
  return { leaf: model.nodes[leaf].name, without: probability, ...Object.fromEntries(ratios), ...doubt };
}
