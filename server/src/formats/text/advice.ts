import type { Advice, StepEffect } from '../../analysis';
import { plural } from '../../common';
import { nothingBought } from '../../drawing/text';
import type { Extended, Rational } from '../../geometry';
import { COST, type Measured, type Model } from '../../model';
import { listedName, listedNames } from '../names';
import type { Premises } from '../premises';
import { adviceSentences, planRows, premiseSentences, rankingSentence } from '../sentences';
import { wordNumber } from '../wording';
import { listLines, noAttackSentence, paragraph, sentenceLines, stopSentence, tableLines } from './layout';
import { unmeasuredSentences } from './unmeasured';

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
  const { measured } = premises;
  const instead = premises.hasDefenses
    ? '`--by probability` gives the defenses that make the top less likely.'
    : '`aftermath risk --importance` ranks the leaves by how much they add to the probability.';
  // With a budget, a recommendation comes first, and has gone by probability already.
  const lacking = unmeasuredSentences(measured, [COST], maxPrice ? undefined : instead);
  yield* paragraph([...premiseSentences(premises), ...lacking]);
  if (premises.hasDefenses) yield* planLines(advice, premises);
  else if (!measured.cost) yield 'The model declares no defense.';
  else yield `The model declares no defense. The cheapest attack costs ${wordNumber(baseline)}.`;
  const notes = adviceSentences(model, advice, premises, maxPrice);
  if (notes.length > 0) yield* ['', ...sentenceLines(notes)];

  const noRanking = rankingSentence(advice, premises);
  if (noRanking) yield* ['', noRanking];
  if (ranking?.length) yield* ['', ...rankingLines(model, ranking, measured)];
  if (cut) {
    yield* ['', `Blocking ${plural(cut.length, 'step')} stops every attack, and fewer do not:`];
    yield* listLines(' ', listedNames(model, cut));
  }
}

function planLines(advice: Advice, { deployed, measured }: Premises): string[] {
  const rows = planRows(advice).map(({ price, cheapest, deploy }) => ({
    cells: [wordNumber(price), measured.cost ? wordLeft(cheapest) : wordWhether(cheapest)],
    list: deploy.length === 0 ? [`(${nothingBought(deployed.length > 0)})`] : deploy.map(listedName),
  }));
  return tableLines([
    { cells: ['price', measured.cost ? 'cheapest attack' : 'attacks'], list: ['deploy'] },
    ...rows,
  ]);
}

function rankingLines(model: Model, ranking: readonly StepEffect[], { cost, time }: Measured): string[] {
  const columns = [...(cost ? (['cheapest'] as const) : []), ...(time ? (['fastest'] as const) : [])];
  const rows = ranking.map((effect) => ({
    cells: cost || time ? columns.map((column) => wordLeft(effect[column])) : [wordWhether(effect.cheapest)],
    list: listedNames(model, [effect.step]),
  }));
  return tableLines([
    { cells: cost || time ? columns : ['attacks'], list: ['once this step is blocked'] },
    ...rows,
  ]);
}

function wordWhether(best: Extended | null): string {
  return best === null ? 'none left' : 'some left';
}

function wordLeft(best: Extended | null): string {
  return best === null ? 'none left' : wordNumber(best);
}
