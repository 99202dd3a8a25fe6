import { plural, wantsLow } from '../../../server/src/drawing/live';
import { choicesOf, type Session } from './session';

export function hasZeroRates({ parts }: Session): boolean {
  return parts.outline?.tree.nodes.some(({ zeroRate }) => zeroRate) ?? false;
}

/** The values, budgets and defenses that shape the answer. Those that the model lacks play no part. */
export function conditionsOf(session: Session): string[] {
  const { values, budgets, where, deploy, skipZeroRates } = choicesOf(session).question;
  const { parameters = [], measures = [], defenses = [] } = session.parts.outline ?? {};
  const typed = (text: string): boolean => text.trim() !== '';
  const deployed = defenses.filter(({ name }) => deploy.includes(name));
  return [
    ...values
      .filter(({ name, text }) => typed(text) && parameters.some((each) => each.name === name))
      .map(({ name, text }) => `${name} = ${text}`),
    ...budgets
      .filter(({ name, text }) => typed(text) && measures.includes(name))
      .map(({ name, text }) => `${name} ${wantsLow(name) ? '<=' : '>='} ${text}`),
    ...where.split(';').filter(typed),
    ...(deployed.length > 0 ? [`${plural(deployed.length, 'defense')} deployed`] : []),
    ...(skipZeroRates && hasZeroRates(session) ? ['steps of rate 0 skipped'] : []),
  ];
}
