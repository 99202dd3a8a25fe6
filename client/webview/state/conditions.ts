import { grouped, plural } from '../../../server/src/common';
import type { Entry, ViewQuestion } from '../../../server/src/lsp/protocol';
import { wantsLow } from '../../../server/src/model/measures';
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
  const names = parts.outline?.defenses.map(({ name }) => name) ?? [];
  return names.filter((name) => choices.question.deploy.includes(name));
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
  const deployed = deployedIn(session);
  return [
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
    ...(deployed.length > 0 ? [`${plural(deployed.length, 'defense')} deployed`] : []),
    ...(outline.mission && typed(question.time) ? [`a mission time of ${grouped(question.time)}`] : []),
    ...(question.skipZeroRates && hasZeroRates(session) ? ['steps of rate 0 skipped'] : []),
    ...(question.withoutRepair && outline.hasRepair ? ['repair ignored'] : []),
  ];
}
