// The defenses of lowest price under which all requirements hold.
import { series } from '../../common';
import { COST, wordAmount } from '../../model';
import type { PlanForRequirements } from '../../questions';
import { type Block, figure, heading, lead, notes, plain, warning } from '../blocks';
import { defenseLines } from '../defenses';
import { listedName, naming } from '../names';
import { freeSentences } from '../plans';
import { actionToBuy } from '../recommendation/sentences';
import { stopSentence } from '../words';
import { verdictTable, verificationPremises } from './verdicts';
import { unknownSentences } from './words';

export function* presentPlanForRequirements(answer: PlanForRequirements): Generator<Block> {
  const { model, premises, plan, before, hopeless } = answer;
  const hasWaivers = before.judgements.some(({ requirement }) => requirement.waived);
  const all = `all requirements${hasWaivers ? ' that are not waived' : ''}`;
  const within = premises.maxPrice ? `within ${wordAmount(model, COST, premises.maxPrice)}` : 'on offer';
  if (plan?.deploy.length) {
    const option = { deploy: [...premises.deployed, ...plan.deploy] };
    yield { ...lead(figure(`${actionToBuy(model, plan)}: ${all} then hold.`)), option };
  } else if (plan) yield lead(figure(`Nothing needs buying: ${all} hold.`));
  else if (answer.complete) yield lead(figure(`No set of defenses ${within} makes ${all} hold.`));
  else yield lead(figure('What to buy is not known.'));
  for (const sentence of planDoubts(answer)) yield warning(sentence);
  const names = hopeless.map(({ name }) => name);
  for (const sentence of naming('None meets even one of these by itself', names)) yield plain(sentence);
  if (plan) yield* defenseLines(model, plan.deploy);
  yield heading('As things stand');
  yield verdictTable(before);
  yield* notes([...verificationPremises({ ...before, premises }), ...freeSentences(model, premises)]);
}

export function planDoubts({ plan, stopped, undecided, before }: PlanForRequirements): string[] {
  if (stopped) return [stopSentence(stopped, 'a plan may be missing')];
  if (undecided.length === 0) return [];
  const names = series(
    undecided.map(({ name }) => listedName(name)),
    'and',
  );
  return [
    `Under some sets of defenses there is no verdict on ${names}, so a ${plan ? 'cheaper ' : ''}plan may be missing.`,
    ...unknownSentences(before),
  ];
}
