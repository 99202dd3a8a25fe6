import type { Advice, Plan, Question, StepEffect } from '../../analysis';
import type { Extended } from '../../geometry';
import type { Model } from '../../model';
import { listedName, listedNames } from '../names';
import { wordNumber } from '../wording';
import { listLines, noAttackSentence, plural, stopSentence, tableLines } from './layout';

export function* adviceText(model: Model, advice: Advice, question: Question): Generator<string> {
  const { plans, ranking, cut, stopped } = advice;
  if (stopped) yield stopSentence(stopped);
  if (plans.length === 0) return;
  const [{ cheapest, deploy }] = plans;
  if (cheapest === null && deploy.length === 0) {
    yield noAttackSentence(Boolean(question.where?.length));
    return;
  }
  if (model.defenses.length > 0) yield* planLines(plans);
  else yield `The model declares no defense. The cheapest attack costs ${wordLeft(cheapest)}.`;
  if (ranking) yield* ['', ...rankingLines(model, ranking)];
  if (cut) {
    yield* ['', `Blocking ${plural(cut.length, 'step')} stops every attack, and fewer do not:`];
    yield* listLines(' ', listedNames(model, cut));
  }
}

function planLines(plans: readonly Plan[]): string[] {
  const rows = plans.map(({ price, cheapest, deploy }) => ({
    cells: [wordNumber(price), wordLeft(cheapest)],
    list: deploy.length === 0 ? ['(nothing)'] : deploy.map(listedName),
  }));
  return tableLines([{ cells: ['price', 'cheapest attack'], list: ['deploy'] }, ...rows]);
}

function rankingLines(model: Model, ranking: readonly StepEffect[]): string[] {
  if (ranking.length === 0)
    return ['No step was found whose blocking alone makes the best attacks dearer or slower.'];
  const rows = ranking.map(({ step, cheapest, fastest }) => ({
    cells: [wordLeft(cheapest), wordLeft(fastest)],
    list: listedNames(model, [step]),
  }));
  return tableLines([{ cells: ['cheapest', 'fastest'], list: ['once this step is blocked'] }, ...rows]);
}

function wordLeft(best: Extended | null): string {
  return best === null ? 'none left' : wordNumber(best);
}
