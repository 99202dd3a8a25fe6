import type {
  Attempt,
  Basis,
  ChanceAnswer,
  Importance,
  Risk,
  RiskAdvice,
  RiskFront,
  Sweep,
} from '../../analysis';
import { nothingBought } from '../../drawing/text';
import { COST, type Model } from '../../model';
import { listedName, namesOf } from '../names';
import type { Premises } from '../premises';
import { listLines, paragraph, sentenceLines, tableLines } from '../text/layout';
import { unmeasuredSentences } from '../text/unmeasured';
import { wordNumber } from '../wording';
import { MEASURES } from './fields';
import {
  DOUBTS,
  incompleteSentences,
  restsOn,
  wordChoice,
  wordFigure,
  wordFloat,
  wordMethod,
  wordTime,
  wordValue,
} from './wording';

/** @param limit The probability that the top's was compared with. */
export function* riskText(
  model: Model,
  risk: Risk,
  premises: Premises,
  limit?: number,
): Generator<string, void> {
  const { basis, figure, unpaid, attempt, choice, meanTime, curve, importance, sweep } = risk;
  yield* incompleteSentences(risk);
  const head = `${sweep ? 'Highest probability' : 'Probability'} ${wordTime(basis.time)}`;
  yield `${head}: ${wordFigure(figure)} (${wordMethod(figure)})`;
  if (attempt && premises.measured.cost)
    yield* listLines(
      `That is with the best attempt, of cost ${wordNumber(attempt.cost)}:`,
      paid(model, attempt, basis),
    );
  else if (!attempt && unpaid && !risk.stopped && !choice?.skipped.length)
    yield 'That is with every attack step attempted.';
  if (choice) yield* listLines(sweep ? 'It is highest at:' : 'The best choice:', wordChoice(model, choice));
  if (unpaid) yield `With no paid step: ${wordFigure(unpaid)}`;
  if (meanTime)
    yield `Mean time${attempt || choice ? ' with that choice' : ''}: ${wordFigure(meanTime)} (${meanTime.time === Infinity ? 'the top may never succeed' : wordMethod(meanTime)})`;
  yield* sentenceLines(restsOn(model, premises, basis));
  if (curve)
    yield* [
      '',
      ...table(
        ['time', 'probability'],
        curve.map((point) => [wordNumber(point.time), wordFigure(point.figure)]),
      ),
    ];
  if (importance) yield* ['', ...importanceLines(model, importance)];
  if (sweep)
    yield* [
      '',
      ...table(
        [sweep.parameter, 'probability'],
        sweep.points.map((point) => [wordValue(point.value), wordFigure(point.figure)]),
      ),
    ];
  if (limit !== undefined) yield* ['', limitSentence(risk, limit)];
}

export function limitSentence({ exceeds, sweep }: Risk, limit: number): string {
  const bound = wordFloat(limit, 12);
  if (exceeds === undefined) return `Whether the probability exceeds ${bound} is not known.`;
  if (!exceeds) return `The probability does not exceed ${bound}${sweep ? ' at any value' : ''}.`;
  return `The probability exceeds ${bound}${sweep?.above?.length ? ` for ${wordStretches(sweep)}` : ''}.`;
}

export function* riskFrontText(model: Model, front: RiskFront, premises: Premises): Generator<string, void> {
  const { points, basis, method, stopped } = front;
  yield* incompleteSentences(front);
  if (stopped) return;
  const notes = [...restsOn(model, premises, basis), ...DOUBTS[method]];
  if (points.length === 0)
    return yield* [`No attempt has a probability above 0 ${wordTime(basis.time)}.`, ...sentenceLines(notes)];
  if (!premises.measured.cost)
    return yield* sentenceLines([
      `The ${probabilityHead(front)} is ${wordFloat(points[0].probability)}, whatever is spent.`,
      ...notes,
      ...unmeasuredSentences(premises.measured, [COST]),
    ]);
  yield* paragraph(notes);
  const rows = points.map((point) => ({
    cells: [wordNumber(point.cost), wordFloat(point.probability)],
    list: [...paid(model, point, basis), ...wordChoice(model, point.choice).map((part) => `(${part})`)],
  }));
  yield* tableLines([{ cells: ['cost', probabilityHead(front)], list: ['paid steps'] }, ...rows]);
}

export function* riskAdviceText(
  model: Model,
  advice: RiskAdvice,
  premises: Premises,
): Generator<string, void> {
  const { baseline, plans, basis, method, stopped } = advice;
  yield* incompleteSentences(advice);
  if (baseline === undefined) return;
  const attacker =
    premises.where.length > 0
      ? ['Against each plan, the attacker makes the best attempt within the bounds.']
      : [];
  yield* paragraph([...restsOn(model, premises, basis), ...attacker, ...DOUBTS[method]]);
  if (stopped || !premises.hasDefenses) {
    const lead = premises.hasDefenses
      ? 'Before anything is bought, the'
      : 'The model declares no defense. The';
    yield `${lead} ${probabilityHead(advice)} is ${wordFloat(baseline)}.`;
    return;
  }
  const rows = plans.map(({ price, probability, deploy }) => ({
    cells: [wordNumber(price), wordFloat(probability)],
    list: deploy.length === 0 ? [`(${nothingBought(premises.deployed.length > 0)})`] : deploy.map(listedName),
  }));
  yield* tableLines([{ cells: ['price', probabilityHead(advice)], list: ['deploy'] }, ...rows]);
}

function probabilityHead({ basis }: ChanceAnswer): string {
  return `probability ${wordTime(basis.time)}`;
}

export function paidNames(model: Model, { steps }: Attempt, { freeSteps }: Basis): string[] {
  const ids = steps.filter((step) => !freeSteps.includes(step));
  return namesOf(model, ids);
}

function paid(model: Model, attempt: Attempt, basis: Basis): string[] {
  const names = paidNames(model, attempt, basis);
  return names.length === 0 ? ['(no paid step)'] : names.map(listedName);
}

function importanceLines(model: Model, rows: readonly Importance[]): string[] {
  const shown = rows.some(({ measures }) => measures) ? MEASURES : [];
  const cells = rows.map(({ leaf, without, measures }) => [
    wordFigure(without),
    ...shown.map((name) => (measures?.[name] === undefined ? '-' : wordFloat(measures[name], 4))),
    listedName(model.nodes[leaf].name),
  ]);
  return table(['without', ...shown, 'leaf'], cells);
}

function wordStretches({ parameter, above = [] }: Sweep): string {
  return above
    .map(({ from, to }) => `${parameter} from ${wordValue(from)} to ${wordValue(to)}`)
    .join(', and for ');
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string[] {
  return tableLines([head, ...rows].map((row) => ({ cells: row.slice(0, -1), list: row.slice(-1) })));
}
