// What got worse or better, in words.
import { series } from '../../common';
import { COST, type Model, POTENTIAL, TIME, wordAmount, nodeNamed } from '../../model';
import type { Comparison, Reading, Reason, Shift } from '../../questions';
import { formula, type Line, muted, type Row, row, type Span } from '../blocks';
import { FigureWords } from '../metrics';
import { listedName, stepNames } from '../names';
import { wordSettings } from '../numbers';
import { refusalSentence } from '../premises';
import { wordFinding, wordVerdict } from '../requirements/words';
import { NO_ATTACK, STOPPED } from '../words';

const REASONS: Record<Exclude<Reason, Error>, string> = {
  time: `the search ${STOPPED.time}`,
  memory: `the search ${STOPPED.memory}`,
  cancelled: `the search ${STOPPED.cancelled}`,
  added: 'it is new',
  removed: 'it was removed',
  weakened: 'it was weakened',
  restated: 'it now asks something else',
  nearer: 'it meets its bound by less',
  further: 'it misses its bound by more',
  attacker: 'the attacker can now do less',
  top: 'it is no longer the top, nor below it',
  units: 'the units differ',
  measures: 'the measures differ',
  mission: 'the mission times differ',
  scales: 'the points of a rating differ',
  unmeasured: 'only one version has this figure',
  overlap: 'the ranges overlap',
  simulated: 'a figure is only simulated',
  values: 'for some values of the open parameters',
  'new way': 'there is a new way to it',
  cut: 'too many are gained to rule out a new way',
  undecided: 'a verdict is not whole',
};

const TOTALS: Record<string, string | undefined> = {
  [COST]: 'cheapest attack',
  [TIME]: 'fastest attack',
  [POTENTIAL]: 'lowest potential',
};

export function wordReason({ models }: Comparison, { reason, at, steps }: Shift): string | undefined {
  if (steps?.length) {
    const ids = steps.map((step) => nodeNamed(models[1], step)!);
    return `${REASONS['new way']}, by ${series(stepNames(models[1], ids).names.map(listedName), 'and')}`;
  }
  if (at) return `when ${series(wordSettings(models[1], at), 'and')}`;
  return reason instanceof Error ? refusalSentence(reason) : reason && REASONS[reason];
}

export function shiftRow(answer: Comparison, shift: Shift): Row {
  const { subject, before, after, trend, reason } = shift;
  const [was, is] = [before, after].map((reading, side) => wordReading(answer.models[side], shift, reading));
  const why = reason instanceof Error ? 'refused' : wordReason(answer, shift);
  const word: Span = trend === 'better' || trend === 'worse' ? { style: trend, text: trend } : 'not known';
  const joint = reason === 'values' ? ' ' : ': ';
  return row([
    { names: [subject] },
    wordAspect(answer, shift),
    was,
    is,
    [word, ...(why ? [joint + why] : [])],
  ]);
}

function wordAspect({ models }: Comparison, { aspect, measure, before, after }: Shift): string {
  if (measure !== undefined) {
    const isLow = models.some(({ weights }) =>
      weights.some((each) => each.name === measure && each.direction === 'low'),
    );
    return Object.hasOwn(TOTALS, measure) ? TOTALS[measure]! : `${isLow ? 'lowest' : 'highest'} ${measure}`;
  }
  if (aspect !== 'probability' && aspect !== 'unpaid') return aspect;
  const heads = [before, after].flatMap((reading, side) =>
    reading && 'basis' in reading ? new FigureWords(models[side], reading.basis).head : [],
  );
  return `${[...new Set(heads)].join(', then ') || 'probability'}${aspect === 'unpaid' ? ', with no paid step' : ''}`;
}

function wordReading(model: Model, { measure, reason }: Shift, reading?: Reading): Line {
  if (!reading) return [muted('-')];
  if ('judgement' in reading) {
    const finding = (reason === 'nearer' || reason === 'further') && wordFinding(model, reading.judgement);
    return [wordVerdict(model, reading.judgement, true) + (finding ? ` (${finding})` : '')];
  }
  if ('risk' in reading) return [String(reading.risk)];
  if ('figure' in reading) return [formula(new FigureWords(model, reading.basis).figure(reading.figure))];
  if (measure === undefined) return [reading.total ? 'some' : 'none'];
  return [reading.total ? formula(wordAmount(model, measure, reading.total)) : NO_ATTACK];
}
