import { COST, type Model, TIME } from '../../model';
import { comparisonDoubts, wordDeclared, wordReason } from '../../presentation/comparison';
import type { Comparison, DeclaredValue, Reading, Shift } from '../../questions';
import {
  attackFields,
  constraints,
  exact,
  type Fields,
  figureFields,
  questionFields,
  valueFields,
} from './fields';

export function comparisonJson(answer: Comparison): Fields {
  const { models, premises, gained, lost } = answer;
  const [before, after] = models.map((model, side) => ({
    file: model.sources?.[0].name,
    question: questionFields(model, premises[side]),
    units: model.units,
  }));
  const isCut = (list: Comparison['gained']): boolean => list instanceof Error || list.more;
  return {
    complete: answer.complete,
    outcome: answer.outcome,
    before,
    after,
    changes: answer.shifts.map((shift) => shiftFields(answer, shift)),
    gained: listFields(models[1], gained),
    moreGained: isCut(gained),
    lost: listFields(models[0], lost),
    moreLost: isCut(lost),
    edits: answer.edits.map(({ attributes, ...edit }) => ({
      ...edit,
      attributes: attributes.map((each) => ({
        key: each.key,
        before: declaredField(models[0], each.before),
        after: declaredField(models[1], each.after),
      })),
    })),
    notes: comparisonDoubts(answer),
  };
}

function shiftFields(answer: Comparison, shift: Shift): Fields {
  const { subject, aspect, measure, before, after, trend, reason, at, steps } = shift;
  return {
    ...{ subject, aspect, measure, trend },
    before: before ? readingFields(before, shift) : null,
    after: after ? readingFields(after, shift) : null,
    reason: reason instanceof Error ? 'refused' : reason,
    why: wordReason(answer, shift),
    at: at && valueFields(at),
    steps,
  };
}

function readingFields(reading: Reading, { measure }: Shift): Fields {
  if ('judgement' in reading) {
    const { verdict, failsWhen } = reading.judgement;
    return { verdict, failsWhen: failsWhen?.map(constraints) };
  }
  if ('risk' in reading) return { risk: reading.risk };
  if ('total' in reading)
    return measure ? { best: exact(reading.total) } : { possible: reading.total !== null };
  const { metric, time } = reading.basis;
  return { measure: metric, time: exact(time), ...figureFields(metric, reading.figure) };
}

/** Null where scenarios are refused. */
function listFields(model: Model, list: Comparison['gained']): Fields[] | null {
  if (list instanceof Error) return null;
  return list.scenarios.map(({ best, ...attack }) => ({
    ...attackFields(model, attack),
    best: valueFields([COST, TIME].map((measure) => [measure, best.get(measure)!])),
  }));
}

function declaredField(model: Model, value?: DeclaredValue): string | readonly string[] | null {
  if (typeof value !== 'object') return value ?? null;
  return 'names' in value ? value.names : wordDeclared(model, value, 'exact');
}
