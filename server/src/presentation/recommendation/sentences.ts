import { plural, quoteName, series } from '../../common';
import { compareExtended, sign } from '../../geometry';
import { COST, hasType, measuredBy, type Model, TIME, wordAmount } from '../../model';
import { type Figure, figureTrend, type Purchase, type Recommendation, type Unmet } from '../../questions';
import { aimWords } from '../aims';
import { DOUBTS_OF_CHOICE } from '../doubts';
import { noAttack, wordRemaining } from '../headline';
import { FigureWords } from '../metrics';
import { listedName, naming } from '../names';
import { FEW_DIGITS } from '../numbers';
import { stopSentence } from '../words';

const MOST_NAMED = 4;

/** With few digits, or as many more as tell them apart. */
export function wordFigures(
  words: FigureWords,
  before: Figure,
  after?: Figure,
): [string, string | undefined] {
  const differ = after && figureTrend(before, after) !== 'same';
  const tellsApart = (digits: number): boolean =>
    !differ || words.figure(before, digits) !== words.figure(after, digits);
  const digits = [FEW_DIGITS, 6, 9, 12, 15].find(tellsApart) ?? FEW_DIGITS;
  return [words.figure(before, digits), after && words.figure(after, digits)];
}

/** What to do, with no full stop. */
export function actionOf(answer: Recommendation): string {
  const { model, choice, aim, basis } = answer;
  switch (choice.kind) {
    case 'buy':
      return actionToBuy(model, choice);
    case 'block':
      return `Defend ${listedName(model.nodes[choice.step].name)} first`;
    case 'safe':
      return `Nothing needs buying: ${aim !== 'probability' ? 'no attack is possible' : `the ${nounOf(answer)} is 0 ${new FigureWords(model, basis!).when}`}${isBounded(answer) ? ' within the bounds' : ''}`;
    case 'unknown':
      return `What to buy is not known${answer.noProbability ? ', as no probability can be given' : ''}`;
    case 'nothing':
      return whyNothing(answer);
  }
}

function isBounded({ aim, premises }: Recommendation): boolean {
  return premises.where.length > 0 || (aim !== 'probability' && premises.maxFaults !== undefined);
}

export function actionToBuy(model: Model, purchase: Purchase): string {
  return sign(purchase.price) === 0
    ? `Deploy ${wordDefenses(purchase)} at no price`
    : `Buy ${wordDefenses(purchase)} for ${wordAmount(model, COST, purchase.price)}`;
}

/** What the action gains, as a clause. */
export function gainOf({ model, aim, basis, before, after }: Recommendation): string | undefined {
  if (!after) return undefined;
  if (aim === 'probability') {
    const words = new FigureWords(model, basis!);
    const [was, is] = wordFigures(words, before.figure!, after.figure);
    return `the ${words.noun} then goes from ${was} to ${is}`;
  }
  if (aim !== 'cost' && after.best) {
    const { hasThen, way } = aimWords(model, aim);
    return `${hasThen} ${wordAmount(model, aim, after.best)}, ${way} from ${wordAmount(model, aim, before.best!)}`;
  }
  if (!after.cheapest) return 'no attack is then left';
  if (compareExtended(after.cheapest, before.cheapest!) > 0)
    return `the cheapest attack then costs ${wordAmount(model, COST, after.cheapest)}, up from ${wordAmount(model, COST, before.cheapest!)}`;
  return `the fastest attack then takes ${wordAmount(model, TIME, after.fastest!)}, up from ${wordAmount(model, TIME, before.fastest!)}`;
}

/** So that "no attack" does not pass for safety. */
export function accidentsAfter({ after }: Recommendation): string {
  const remaining = after?.accidents && wordRemaining(after.accidents);
  return remaining ? `, and ${remaining}` : '';
}

function whyNothing(answer: Recommendation): string {
  const { model, premises } = answer;
  const { maxPrice, deployed } = premises;
  const helps = aimOf(answer).helps;
  if (answer.aim !== 'probability' && answer.before.cheapest === null) return noAttack(premises);
  if (model.defenses.length === 0) return `No single step, once blocked, ${helps}`;
  const onOffer = model.defenses.filter(({ name }) => !deployed.includes(name));
  if (onOffer.length === 0) return 'Nothing is left to buy: every defense is deployed';
  if (!maxPrice || answer.next === null) return `Buy nothing: no set of the defenses on offer ${helps}`;
  return onOffer.every(({ price }) => price.gt(maxPrice))
    ? `Buy nothing: every defense on offer costs more than ${wordAmount(model, COST, maxPrice)}`
    : `Buy nothing: no set of defenses within ${wordAmount(model, COST, maxPrice)} ${helps}`;
}

function nounOf({ model, basis }: Recommendation): string {
  return basis ? new FigureWords(model, basis).noun : 'probability';
}

function aimOf(answer: Recommendation): { readonly is: string; readonly helps: string } {
  const { model, aim } = answer;
  const noun = nounOf(answer);
  if (aim === 'probability')
    return {
      is:
        noun === 'probability'
          ? 'to make the top as unlikely as possible'
          : `to make the ${noun} as low as possible`,
      helps: `lowers the ${noun}`,
    };
  const { cost, time } = measuredBy(model);
  if (aim === 'cost' && !cost && time && model.defenses.length === 0)
    return {
      is: 'to leave no attack, or else to make the fastest one slow',
      helps: 'stops or slows the fastest attack',
    };
  const { best, goal, worse } = aimWords(model, aim);
  return cost || aim !== 'cost'
    ? { is: `to make the ${best} as ${goal} as possible`, helps: `makes the ${best} ${worse}` }
    : { is: 'to leave no attack, as the model has no costs to raise', helps: 'stops every attack' };
}

/** Why the advice may not be the last word. */
export function doubtsOf({ choice, before, stopped, method = 'exact' }: Recommendation): string[] {
  if (choice.kind === 'safe' && before.cheapest)
    return ['An attack is still possible: later, or by steps whose chance is 0.'];
  if (stopped) return [stopSentence(stopped, 'a better choice may be missing')];
  return method === 'order' ? [] : DOUBTS_OF_CHOICE[method];
}

/** So that following the advice does not pass for meeting the requirements. */
export function unmetSentences({ failing, unknown }: Unmet = { failing: [], unknown: [] }): string[] {
  return [
    ...naming('This leaves requirements unmet', failing),
    ...naming('This leaves requirements with no verdict', unknown),
  ];
}

export function remarksOf(answer: Recommendation): string[] {
  const { model, premises } = answer;
  const { choice, next, before, after, stopped, noProbability, noScenarios } = answer;
  const rest = choice.kind === 'buy' && !stopped ? premises.maxPrice?.sub(choice.price) : undefined;
  const open = [...((after ?? before).attack?.values.keys() ?? [])];
  return [
    rest &&
      sign(rest) > 0 &&
      `The other ${wordAmount(model, COST, rest)} of the budget would gain nothing more.`,
    next && nextGain(model, next, wordLeft(answer, next)),
    answer.aim === 'cost' &&
      open.length > 0 &&
      `The attack that is left rests on the attacker's best case for ${series(open, 'and')}. A known value may change what to buy.`,
    choice.kind === 'block' &&
      `To weigh prices, declare defenses, as in \`defense "guard" price=100 blocks ${quoteName(model.nodes[choice.step].name)};\``,
    noProbability && `No probability can be given. ${noProbability}`,
    noScenarios && `Only the ${nounOf(answer)} can be given. ${noScenarios}`,
  ].filter((note) => typeof note === 'string');
}

export function nextGain(model: Model, next: Purchase, gain: string): string {
  return `The next gain takes a budget of ${wordAmount(model, COST, next.price)}: with ${wordDefenses(next)}, ${gain}.`;
}

/** What the choice rests on, beyond the premises of every answer. */
export function assumptionsOf(answer: Recommendation): string[] {
  const { model, premises } = answer;
  const { maxPrice, deployed } = premises;
  const onTop = deployed.length > 0 ? ', on top of what is deployed' : '';
  const budget = maxPrice
    ? `The budget for defenses is ${wordAmount(model, COST, maxPrice)}${onTop}.`
    : 'No budget is given, so price only breaks ties.';
  const hasDependency = model.nodes.some((node) => node.kind === 'dependency' || hasType(node, 'fdep'));
  const hasSteps = measuredBy(model).cost;
  const boundsTotals = premises.where.some(({ variables }) =>
    variables.some((name) => name.startsWith('total_')),
  );
  const attempt = boundsTotals ? 'the best attempt within the bounds' : 'the best attempt, whatever it costs';
  return [
    `The aim is ${aimOf(answer).is}.`,
    model.defenses.length > 0 && budget,
    `What is blocked never succeeds${hasDependency ? ', even if a dependency forces it' : ''}.`,
    model.defenses.some(({ chance }) => chance) &&
      `A defense that may not work counts only for the ${nounOf(answer)}.`,
    hasSteps && `The attacker knows the defenses${boundsTotals ? '' : ', and has no limit on cost or time'}.`,
    hasSteps && answer.basis && `The ${nounOf(answer)} is with ${attempt}.`,
    answer.basis &&
      (premises.accidents || premises.maxFaults !== undefined) &&
      `The ${nounOf(answer)} takes ${premises.maxFaults === undefined ? 'accidents too' : 'every scenario'}, unlike the other figures.`,
    ...(answer.method === 'order' ? DOUBTS_OF_CHOICE.order : []),
  ].filter((sentence) => typeof sentence === 'string');
}

function wordDefenses({ deploy }: Purchase): string {
  return deploy.length > MOST_NAMED
    ? plural(deploy.length, 'defense')
    : series(deploy.map(listedName), 'and');
}

function wordLeft(answer: Recommendation, { best, probability }: Purchase): string {
  const { model, aim, basis, before, after = before } = answer;
  const words = basis && new FigureWords(model, basis);
  if (probability !== undefined)
    return `the ${words!.noun} is ${words!.apart([probability, after.figure?.probability ?? probability], FEW_DIGITS)[0]}`;
  return best ? `${aimWords(model, aim).has} ${wordAmount(model, aim, best)}` : 'no attack is left';
}
