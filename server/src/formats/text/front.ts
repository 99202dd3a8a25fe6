import type { Front } from '../../analysis';
import { STRETCHES_HEADING } from '../../drawing/text';
import type { Model } from '../../model';
import { listedNames } from '../names';
import type { Premises } from '../premises';
import { premiseSentences, wordLine, wordStretchValues, wordValues } from '../sentences';
import { wordNumber } from '../wording';
import { noAttackSentence, paragraph, sentenceLines, stopSentence, tableLines } from './layout';

export function* frontText(model: Model, front: Front, premises: Premises): Generator<string> {
  const { axes, points, stretches, stopped } = front;
  if (stopped) yield stopSentence(stopped);
  if (points.length === 0) {
    if (!stopped) yield* [noAttackSentence(premises), ...sentenceLines(premiseSentences(premises))];
    return;
  }
  yield* paragraph(premiseSentences(premises));
  const rows = points.map((point) => ({
    cells: point.values.map(wordNumber),
    list: listedNames(model, point.steps),
    below: wordValues(point),
  }));
  yield* tableLines([{ cells: axes, list: ['steps'] }, ...rows]);
  if (stretches.length === 0) return;
  const lines = stretches.map((stretch) => ({
    cells: [wordLine(stretch)],
    list: listedNames(model, stretch.steps),
    below: wordStretchValues(stretch),
  }));
  yield* ['', `${STRETCHES_HEADING}:`, ...tableLines(lines, '  ')];
}
