import type { Front } from '../../analysis';
import { STRETCHES_HEADING } from '../../drawing/text';
import type { Model } from '../../model';
import { listedNames } from '../names';
import type { Premises } from '../premises';
import { premiseSentences, wordLine, wordStretchValues, wordValues } from '../sentences';
import { wordNumber } from '../wording';
import { noAttackSentence, paragraph, sentenceLines, stopSentence, tableLines } from './layout';
import { TO_RISK, unmeasuredSentences } from './unmeasured';

export function* frontText(model: Model, front: Front, premises: Premises): Generator<string> {
  const { axes, points, stretches, stopped } = front;
  if (stopped) yield stopSentence(stopped);
  if (points.length === 0) {
    if (!stopped) yield* [noAttackSentence(premises), ...sentenceLines(premiseSentences(premises))];
    return;
  }
  const { measured } = premises;
  const isShown = (_: unknown, axis: number): boolean => measured.measures.includes(axes[axis]);
  const notes = [...premiseSentences(premises), ...unmeasuredSentences(measured, axes, `${TO_RISK}.`)];
  if (!axes.some(isShown)) {
    yield* sentenceLines([`Attacks exist, but none has any ${axes.join(' or ')} to compare.`, ...notes]);
    return;
  }
  yield* paragraph(notes);
  const rows = points.map((point) => ({
    cells: point.values.filter(isShown).map(wordNumber),
    list: listedNames(model, point.steps),
    below: wordValues(point),
  }));
  yield* tableLines([{ cells: axes.filter(isShown), list: ['steps'] }, ...rows]);
  if (stretches.length === 0) return;
  const lines = stretches.map((stretch) => ({
    cells: [wordLine(stretch)],
    list: listedNames(model, stretch.steps),
    below: wordStretchValues(stretch),
  }));
  yield* ['', `${STRETCHES_HEADING}:`, ...tableLines(lines, '  ')];
}
