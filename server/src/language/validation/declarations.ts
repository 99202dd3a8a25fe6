// Parameters and weights.
import { DAMAGE, totalOf, wordValueOf } from '../../model';
import type { Parameter, Weight } from '../generated/ast';
import { boundableIn } from '../lowering/attackers';
import { infinityOf, numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { code } from '../names';
import { isIdentifier } from '../syntax/lexeme';
import { tokensOf } from '../syntax/token';
import { BUILT_IN_WEIGHTS, TIME_ATTRIBUTES } from '../vocabulary';
import { checkConstant } from './attributes';
import { type Accept, at, type Checks, placeOf } from './checks';

export const declarationChecks: Checks = {
  Parameter: [checkName, checkRoles, checkRange],
  Weight: checkName,
};

/** Why no parameter or weight of the file can have this name, if none can. */
export function objectionTo(name: string, node: Parameter | Weight): string | undefined {
  const [kind, key] = [node.$type.toLowerCase(), name.toLowerCase()];
  const because = (meaning: string): string => `${code(name)} is ${meaning}, so it cannot name a ${kind}.`;
  const rule = 'holds letters, digits and `_`, and does not start with a digit';
  if (!isIdentifier(name)) return `${code(name)} cannot name a ${kind}. Such a name ${rule}.`;
  if (kind === 'weight') return TIME_ATTRIBUTES.includes(key) ? because("a leaf's duration") : undefined;
  const totals = boundableIn(loweringOf(node).attributes).map(totalOf);
  return key === 'inf' ? because('infinity') : totals.includes(name) ? because('a total') : undefined;
}

function checkName(node: Parameter | Weight, accept: Accept): void {
  const [key, objection] = [node.name.toLowerCase(), objectionTo(node.name, node)];
  if (objection) accept('error', objection, at(node, 'name'));
  else if (node.$type === 'Weight' && tokensOf(node)[1].text.startsWith('"'))
    accept('error', 'The name of a weight has no quotes.', at(node, 'name', 'quoted-weight'));
  else if (node.$type === 'Weight' && node.low && key === DAMAGE)
    accept(
      'error',
      '`damage` is built in, and the attacker wants it high. Give this weight another name.',
      at(node, 'name'),
    );
  else if (node.$type === 'Weight' && BUILT_IN_WEIGHTS.includes(key))
    accept('warning', `${code(key)} is built in, and needs no declaration.`, at(node, 'name', 'built-in'));
}

function checkRoles(parameter: Parameter, accept: Accept): void {
  const [first, second] = loweringOf(parameter).attributes.uses.get(parameter) ?? [];
  if (!second) return;
  const [role, node] = second;
  const [here, there] = role === 'timing' ? ['time', 'weight'] : ['weight', 'time'];
  const uses = `in a ${here} here and in a ${there} on ${placeOf(first[1], node)}`;
  const message = `${code(parameter.name)} is used ${uses}. A parameter is a timing or a weight parameter, not both.`;
  accept('error', message, at(node, node.parameters.find(({ ref }) => ref === parameter)!.$refNode));
}

function checkRange(node: Parameter, accept: Accept): void {
  if (!node.low || !node.high) return;
  const ends = [node.low, node.high];
  for (const end of ends) if (!infinityOf(end)) checkConstant(end, 'An end of a range', accept);
  const [low, high] = ends.map(numberOf);
  const { draft, units } = loweringOf(node);
  if (units.wrongKinds.some(({ value }) => value.$container === node)) return;
  const { role } = draft.parameters[node.$containerIndex!];
  const info = at(node, { offset: node.low.$cstNode!.offset, end: node.high.$cstNode!.end });
  const fail = (what: string): void => accept('error', `The range of ${code(node.name)} ${what}`, info);
  if (infinityOf(node.high) === -1) fail('is empty: it ends at `-inf`.');
  else if (high && low?.gt(high))
    fail(`is empty: ${wordValueOf(draft, node.name, low)} is above ${wordValueOf(draft, node.name, high)}.`);
  else if (role === 'timing' && (low?.lt(0) || high?.lt(0)))
    fail('holds negative values, but it is used in a time. Only a weight parameter may be negative.');
}
