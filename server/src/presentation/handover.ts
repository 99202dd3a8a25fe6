// What the reader of an export for another tool must know: the question that it answers, and what it leaves out.
import { COST, type Model, namesOf, TIME, wordAmount } from '../model';
import type { Handover } from '../questions';
import { listedName, naming, stepNames } from './names';
import { choiceSentences } from './premises';
import { wordChoice } from './probability';

export function handoverSentences(answer: Handover): string[] {
  const { model, premises, basis, frozen, omitted, isQuantified } = answer;
  const when = basis.time === 'inf' ? 'with no deadline' : `at ${wordMission(model, basis)}`;
  const lost = lostKinds(answer);
  return [
    ...naming(
      `The file is right only ${when}, as these leaves are written as their probability by then`,
      isQuantified ? namesOf(model, frozen) : [],
    ),
    ...(model.defenses.length > 0 && premises.deployed.length === 0 ? ['No defense is deployed.'] : []),
    ...choiceSentences(model, premises),
    ...(isQuantified ? attackerSentences(answer) : []),
    ...(basis.ignoresRepair ? ['Repair and inspection are ignored.'] : []),
    ...naming(
      'Taken as certain, with neither `prob` nor a random time',
      isQuantified ? namesOf(model, basis.certain) : [],
    ),
    ...(lost.length > 0 ? [`Left out: ${lost.join('; ')}.`] : []),
    ...naming('Left out, as they cannot affect the top', namesOf(model, omitted)),
  ];
}

/** `15 y`, or `time 1,000` in a model with no unit. */
function wordMission(model: Model, { time }: Handover['basis']): string {
  return `${model.units?.[TIME] ? '' : 'time '}${wordAmount(model, TIME, time)}`;
}

function attackerSentences({ model, hasSteps, attempt, choice, mayBeBeaten }: Handover): string[] {
  const steps = attempt && stepNames(model, attempt.steps).names.map(listedName).join(', ');
  return [
    attempt &&
      `Only the best attempt is made, of cost ${wordAmount(model, COST, attempt.cost)}: ${steps || 'no step'}.`,
    !attempt && hasSteps && !choice?.skipped.length && 'Every attack step is attempted.',
    choice && `The attacker's choice is written in: ${wordChoice(model, choice)}.`,
    mayBeBeaten && 'The search for that choice was not exact, so another may give a higher figure.',
  ].filter((sentence) => typeof sentence === 'string');
}

/** What the model has that plays no part in its figure. */
function lostKinds({ model, premises, isQuantified }: Handover): string[] {
  const { nodes, defenses, ratings, attackers, requirements } = model;
  return [
    nodes.some(({ weights }) => weights.size > 0) && 'costs and other weights',
    !isQuantified && premises.measured.time && 'times and the order of steps',
    ratings?.length && 'ratings',
    nodes.some(({ impact }) => impact) && 'impacts',
    attackers?.length && 'attackers',
    requirements?.length && 'requirements',
    defenses.length > premises.deployed.length && 'the defenses that are not deployed',
  ].filter((kind) => typeof kind === 'string');
}
