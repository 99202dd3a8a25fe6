import type { Front, Question } from '../../analysis';
import type { Model } from '../../model';
import { listedNames } from '../names';
import { wordNumber } from '../wording';
import { noAttackSentence, stopSentence, tableLines } from './layout';

export function* frontText(
  model: Model,
  { axes, points, stopped }: Front,
  question: Question,
): Generator<string> {
  if (stopped) yield stopSentence(stopped);
  if (points.length === 0) {
    if (!stopped) yield noAttackSentence(Boolean(question.where?.length));
    return;
  }
  const rows = points.map(({ values, steps }) => ({
    cells: values.map(wordNumber),
    list: listedNames(model, steps),
  }));
  yield* tableLines([{ cells: axes, list: ['steps'] }, ...rows]);
}
