import type { Advice, StepEffect } from '../../analysis';
import { plural } from '../../common';
import { nothingBought } from '../../drawing/text';
import type { Extended, Rational } from '../../geometry';
import type { Model } from '../../model';
import { listedName, listedNames } from '../names';
import type { Premises } from '../premises';
import { adviceSentences, planRows, premiseSentences, rankingSentence } from '../sentences';
import { wordNumber } from '../wording';
import { listLines, noAttackSentence, paragraph, sentenceLines, stopSentence, tableLines } from './layout';

export function* adviceText(
  model: Model,
  advice: Advice,
  premises: Premises,
  maxPrice?: Rational,
): Generator<string> {
  const { baseline, ranking, cut, stopped } = advice;
  if (stopped) yield stopSentence(stopped);
  if (baseline === undefined) return;
  if (baseline === null) {
    yield* [noAttackSentence(premises), ...sentenceLines(premiseSentences(premises))];
    return;
  }
  yield* paragraph(premiseSentences(premises));
  if (premises.hasDefenses) yield* planLines(advice, premises);
  else yield `The model declares no defense. The cheapest attack costs ${wordNumber(baseline)}.`;
  const notes = adviceSentences(model, advice, premises, maxPrice);
  if (notes.length > 0) yield* ['', ...sentenceLines(notes)];

  const noRanking = rankingSentence(advice, premises);
  if (noRanking) yield* ['', noRanking];
  if (ranking?.length) yield* ['', ...rankingLines(model, ranking)];
  if (cut) {
    yield* ['', `Blocking ${plural(cut.length, 'step')} stops every attack, and fewer do not:`];
    yield* listLines(' ', listedNames(model, cut));
  }
}

function planLines(advice: Advice, { deployed }: Premises): string[] {
  const rows = planRows(advice).map(({ price, cheapest, deploy }) => ({
    cells: [wordNumber(price), wordLeft(cheapest)],
    list: deploy.length === 0 ? [`(${nothingBought(deployed.length > 0)})`] : deploy.map(listedName),
  }));
  return tableLines([{ cells: ['price', 'cheapest attack'], list: ['deploy'] }, ...rows]);
}

function rankingLines(model: Model, ranking: readonly StepEffect[]): string[] {
  const rows = ranking.map(({ step, cheapest, fastest }) => ({
    cells: [wordLeft(cheapest), wordLeft(fastest)],
    list: listedNames(model, [step]),
  }));
  return tableLines([{ cells: ['cheapest', 'fastest'], list: ['once this step is blocked'] }, ...rows]);
}

function wordLeft(best: Extended | null): string {
  return best === null ? 'none left' : wordNumber(best);
}
