// The node, the bound and the settings of a requirement.
import { quoteName } from '../../common';
import { type Claim, isUpperBound, POTENTIAL, ratedMeasures } from '../../model';
import { spanOfValue } from '../edits';
import type { Attribute, Bound, Requirement } from '../generated/ast';
import { measureOfBound } from '../lowering/attackers';
import { keyOf, settingOf } from '../lowering/attributes';
import { numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { isProperty, quotedText } from '../lowering/properties';
import { typedRange } from '../lowering/ranges';
import { ATTACKER, attackerWordOf, WAIVED } from '../lowering/requirement-settings';
import { attackerOf, kindOfBound, requirableIn } from '../lowering/requirements';
import { code, named, nearest } from '../names';
import { silAdvice } from '../sil-advice';
import { isIdentifier } from '../syntax/lexeme';
import { tokensOf } from '../syntax/token';
import { checkConstant } from './attributes';
import { type Accept, at, type Checks, mayBeElsewhere } from './checks';
import { needsLibrary } from './library';
import { checkAmount, checkPoints } from './ratings';

export const requirementChecks: Checks = { Requirement: [checkNode, checkBound, checkSettings] };

/** What people write for the name of a figure. */
const SYNONYMS = new Map(
  Object.entries({ probability: 'unreliability', prob: 'unreliability', pfdavg: 'pfd', pfh: 'frequency' }),
);

function checkNode(requirement: Requirement, accept: Accept): void {
  const { node, bound } = requirement;
  const id = node?.ref?.$containerIndex;
  if (id === undefined) return;
  const { attributes, structure, draft } = loweringOf(requirement);
  const { name, impact } = draft.nodes[id];
  const fail = (message: string): void => accept('error', message, at(requirement, node.$refNode));
  if (structure.dummies.has(id))
    fail(`${named(name)} only acts on other nodes, so nothing can be required of it.`);
  else if (bound && kindOfBound(bound, attributes) === 'risk' && impact === undefined && !needsLibrary(bound))
    fail(`Only a goal has a risk, and ${named(name)} is none. Give it an impact, as in \`impact=severe\`.`);
}

function checkBound({ bound }: Requirement, accept: Accept): void {
  if (!bound || needsLibrary(bound)) return;
  const { attributes, draft } = loweringOf(bound);
  const [kind, measure] = [kindOfBound(bound, attributes), measureOfBound(bound, attributes)];
  if (!kind) return (keyOf(bound) === 'sil' ? reportSil : reportUnknownKey)(bound, accept);
  const isWeight = attributes.weightNames.has(keyOf(bound));
  if (attributes.scales.ratingOf(bound)) checkPoints(bound, accept);
  else if (isWeight && !typedRange(bound)) checkConstant(bound, 'A bound', accept);
  else checkAmount(bound, 'A bound', accept);

  const turn = (message: string): void => {
    const turned = bound.operator.replace(/[<>]/, isUpperBound(bound) ? '>' : '<');
    accept('error', message, at(bound, tokensOf(bound)[1], 'other-name', turned));
  };
  if (kind === 'risk' && !isUpperBound(bound))
    turn('A requirement on `risk` is an upper bound. Write `risk <=`.');
  else if (measure && ratedMeasures(draft).includes(measure) && isUpperBound(bound))
    turn(
      `A requirement says how much ${measure === POTENTIAL ? 'potential' : code(measure)} each attack needs, so it is a lower bound. Write ${code(`${measure} >=`)}.`,
    );
  else if (measure && draft.unusedWeights.includes(measure))
    accept('warning', `No node has ${code(measure)}, so every attack has a total of 0.`, at(bound, 'key'));
  else if (!isWeight) checkRoom(bound, kind, accept);
}

function reportUnknownKey(bound: Bound, accept: Accept): void {
  const known = requirableIn(loweringOf(bound).attributes);
  const near = SYNONYMS.get(keyOf(bound)) ?? nearest(bound.key.replace(/^total_/, ''), known);
  const advice = near ? `Did you mean ${code(near)}?` : `Choose from ${known.map(code).join(', ')}.`;
  const message = `A requirement cannot bound ${code(bound.key)}. ${advice}`;
  if (!mayBeElsewhere(bound, bound.key)) accept('error', message, at(bound, 'key', 'other-name', near));
}

function reportSil(bound: Bound, accept: Accept): void {
  const limit = isUpperBound(bound) ? NaN : Number(numberOf(bound));
  const level = bound.operator === '>' ? limit + 1 : limit;
  const { message } = silAdvice(level, bound.$cstNode!, loweringOf(bound).draft.metric);
  if (!mayBeElsewhere(bound, bound.key)) accept('error', message, at(bound, undefined, 'sil', `${level}`));
}

/** A bound that every value meets, or that none does, is a slip such as `pfd < 5` for 5%. */
function checkRoom(bound: Bound, kind: Claim['kind'], accept: Accept): void {
  const limit = loweringOf(bound).attributes.scales.pointsOf(bound);
  if (!limit || limit.lt(0)) return;
  const [key, place] = [code(bound.key), at(bound, spanOfValue(bound))];
  if (kind === 'chance' && keyOf(bound) !== 'frequency' && limit.gt(1))
    accept(
      'error',
      `${key} is a probability, so its bound is at most 1. A percentage needs its \`%\`.`,
      place,
    );
  else if (limit.equals(0) && bound.operator === '<') accept('error', `${key} is never below 0.`, place);
  else if (limit.equals(0) && bound.operator === '>=')
    accept('warning', `${key} is never below 0, so this requirement cannot fail.`, place);
}

function checkSettings(requirement: Requirement, accept: Accept): void {
  for (const node of requirement.settings) {
    const key = keyOf(node);
    if (settingOf(requirement, key) !== node)
      accept('error', `${code(key)} is given twice.`, { node, code: 'needless-attribute' });
    else if (key === ATTACKER) checkAttacker(requirement, node, accept);
    else if (key !== WAIVED) checkProperty(node, accept);
    else if (!quotedText(node)?.trim())
      accept('error', 'A waiver needs its reason, in quotes: `waived="Accepted until release 3"`.', { node });
  }
}

function checkAttacker(requirement: Requirement, node: Attribute, accept: Accept): void {
  const word = attackerWordOf(requirement) ?? node.$cstNode!.text.replace(/^[^=]*=\s*/, '');
  if (attackerOf(requirement) || mayBeElsewhere(node, word)) return;
  const known = loweringOf(node).file.attackers.map(({ name }) => name);
  const near = nearest(word, known);
  // It may be one that only another file sees, or one whose name needs quotes.
  const meant = near !== undefined && (near !== word || !attackerWordOf(requirement)) ? near : undefined;
  const advice = meant
    ? `Did you mean ${named(meant)}?`
    : `Declare it, as in ${code(`attacker ${spelt(word)} cost<=1000;`)}.`;
  accept(
    'error',
    `There is no attacker ${code(word)}. ${advice}`,
    at(node, spanOfValue(node), 'other-name', meant && spelt(meant)),
  );
}

function spelt(name: string): string {
  return isIdentifier(name) ? name : quoteName(name);
}

function checkProperty(node: Attribute, accept: Accept): void {
  const near = nearest(node.key, [ATTACKER, WAIVED]);
  const [advice, place] = [`Did you mean ${code(near ?? '')}?`, at(node, 'key', 'other-name', near)];
  if (isProperty(node, loweringOf(node).attributes)) {
    if (near) accept('warning', `This is a property, so it plays no part in the verdict. ${advice}`, place);
  } else if (near) accept('error', `A requirement has no ${code(node.key)}. ${advice}`, place);
  else
    accept(
      'error',
      `A requirement has one bound, and then only \`attacker=\`, \`waived=\` and remarks in quotes. ${numberOf(node) ? 'For another bound, write another `require`.' : `It has no ${code(node.key)}.`}`,
      { node, code: 'needless-attribute' },
    );
}
