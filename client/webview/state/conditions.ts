import { grouped, plural } from '../../../server/src/common';
import type { Entry, Outline, ViewQuestion } from '../../../server/src/lsp/protocol';
import { symbolOf } from '../../../server/src/model/amounts';
import { wantsLow } from '../../../server/src/model/measures';
import { unitOf } from '../../../server/src/model/units';
import { figureNoun } from '../../../server/src/presentation/words';
import type { Session } from './session';

export const KIND_WORDS: Record<ViewQuestion['kind'], string> = {
  default: 'as suits each part',
  attack: 'attacks only',
  accident: 'accidents only',
  all: 'attacks and accidents',
};

export function hasZeroRates({ parts }: Session): boolean {
  return parts.outline?.tree.nodes.some(({ zeroRate }) => zeroRate) ?? false;
}

/** Those that are switched on, and that the model still has. */
export function deployedIn({ parts, choices }: Session): string[] {
  const { deploy, undeploy } = choices.question;
  return (parts.outline?.defenses ?? [])
    .filter(({ name, isInPlace }) => deploy.includes(name) || (isInPlace && !undeploy.includes(name)))
    .map(({ name }) => name);
}

/** The choices under which just these defenses are on. */
export function deploying(
  { parts }: Session,
  names: readonly string[],
): Pick<ViewQuestion, 'deploy' | 'undeploy'> {
  const inPlace = (parts.outline?.defenses ?? [])
    .filter(({ isInPlace }) => isInPlace)
    .map(({ name }) => name);
  return {
    deploy: names.filter((name) => !inPlace.includes(name)),
    undeploy: inPlace.filter((name) => !names.includes(name)),
  };
}

/** The nodes that are switched off without a defense, and that the model still has. */
function blockedIn({ parts, choices }: Session): string[] {
  return choices.question.block.filter((name) =>
    parts.outline?.tree.nodes.some((node) => node.name === name),
  );
}

export function valueText({ name, text }: Entry): string {
  return `${name} = ${grouped(text)}`;
}

/** The values, budgets and defenses that shape the answer. Those that the model lacks play no part. */
export function conditionsOf(session: Session): string[] {
  const { question } = session.choices;
  const { outline } = session.parts;
  if (!outline) return [];
  const typed = (text: string): boolean => text.trim() !== '';
  const { deploy, undeploy } = deploying(session, deployedIn(session));
  return [
    ...(outline.attackers ?? [])
      .filter((name) => name === question.attacker)
      .map((name) => `the attacker ${name}`),
    ...question.values
      .filter(({ name, text }) => typed(text) && outline.parameters.some((each) => each.name === name))
      .map(valueText),
    ...question.budgets.flatMap(({ name, text }) => {
      const measure = outline.measures.find((each) => each.name === name);
      return measure && typed(text) ? [`${name} ${wantsLow(measure) ? '<=' : '>='} ${grouped(text)}`] : [];
    }),
    ...question.where.split(';').filter(typed),
    ...(outline.isMixed && question.kind !== 'default' ? [KIND_WORDS[question.kind]] : []),
    ...(outline.isMixed && typed(question.faults) ? [`faults <= ${question.faults}`] : []),
    ...(deploy.length > 0 ? [`${plural(deploy.length, 'defense')} deployed`] : []),
    ...(undeploy.length > 0 ? [`${plural(undeploy.length, 'defense')} switched off`] : []),
    ...blockedIn(session).map((name) => `${name} blocked`),
    ...(outline.mission && typed(question.time) ? [`a mission time of ${grouped(question.time)}`] : []),
    ...(outline.metric && question.metric && question.metric !== outline.metric
      ? [`the measure ${question.metric}`]
      : []),
    ...(question.skipZeroRates && hasZeroRates(session) ? ['steps of rate 0 skipped'] : []),
    ...(question.withoutRepair && outline.hasRepair ? ['repair ignored'] : []),
  ];
}

/** What the figures of the view are called. */
export function nounIn({ choices: { question } }: Session, { metric, hasRepair }: Outline): string {
  return figureNoun(
    (metric && (question.metric ?? metric)) ?? 'unreliability',
    hasRepair && !question.withoutRepair,
  );
}

/** For an empty field, with the unit that a bare number in it would have. */
export function anyHint({ measured }: Outline, measure: string): string {
  const unit = unitOf(measured, measure);
  return unit === undefined ? 'any' : `any (${symbolOf(unit)})`;
}
