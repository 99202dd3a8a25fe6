// The ratings of steps, the impacts of goals, and the bounds of attackers.
import { postOrder } from '../../common';
import { COST, goalModels, goalsOf, leftOutBefore, ratedMeasures, startsInTurn } from '../../model';
import { spanOfValue } from '../edits';
import type { Attribute, Bound, Change, File, Node } from '../generated/ast';
import { boundableIn, measureOfBound } from '../lowering/attackers';
import { numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { typedRange } from '../lowering/ranges';
import { wordOf } from '../lowering/scales';
import { code, named, nearest } from '../names';
import { tokensOf } from '../syntax/token';
import { checkConstant } from './attributes';
import { type Accept, at, type Checks, mayBeElsewhere } from './checks';
import { needsLibrary } from './library';

export const ratingChecks: Checks = { Node: checkNode, Bound: checkBound };
export const goalChecks: Checks = { File: warnLateGoals };

function checkNode(owner: Node, accept: Accept): void {
  const { attributes, structure } = loweringOf(owner);
  const { scales } = attributes;
  for (const node of owner.attributes.filter((each) => scales.reads(each))) {
    const fail = (message: string): void => accept('error', message, { node, code: 'needless-attribute' });
    if (scales.isImpact(node)) {
      if (structure.dummies.has(owner.$containerIndex!))
        fail(`${named(owner.name)} only acts on other nodes, so it cannot be a goal.`);
      else if (!scales.impactOf(node))
        reportUnknown(
          node,
          'There is no impact',
          [...scales.impacts.values()].map(({ name }) => name),
          accept,
        );
    } else if (owner.gate === undefined) checkPoints(node, accept);
    else
      fail(`Only a step is rated, and ${named(owner.name)} is a gate. Give ${code(node.key)} to its leaves.`);
  }
}

/** Checks the value of a rating: a level, or a number. */
export function checkPoints(node: Attribute | Bound | Change, accept: Accept): void {
  const { scales } = loweringOf(node).attributes;
  const { name, levels } = scales.ratingOf(node)!;
  if (scales.levelOf(node)) return;
  if (wordOf(node))
    reportUnknown(
      node,
      `${code(name)} has no level`,
      levels.map(({ key }) => key),
      accept,
    );
  else checkAmount(node, 'A rating that is no level', accept);
}

export function checkAmount(node: Attribute | Bound | Change, what: string, accept: Accept): void {
  checkConstant(node, what, accept);
  if (typedRange(node))
    accept('error', 'This looks like a range. Write one number.', at(node, spanOfValue(node)));
  else if (numberOf(node)?.lt(0)) accept('error', `${what} cannot be below 0.`, at(node, spanOfValue(node)));
}

function reportUnknown(
  node: Attribute | Bound | Change,
  start: string,
  known: readonly string[],
  accept: Accept,
): void {
  const word = wordOf(node)?.image ?? node.$cstNode!.text.replace(/^[^=]*=\s*/, '');
  if (mayBeElsewhere(node, word)) return;
  const near = nearest(word, known);
  const advice = near ? `Did you mean ${code(near)}?` : `Choose from ${known.map(code).join(', ')}.`;
  const offered = near ? [near] : known;
  accept(
    'error',
    `${start} ${code(word)}. ${advice}`,
    at(node, spanOfValue(node), 'other-names', offered.join(' ')),
  );
}

function checkBound(node: Bound, accept: Accept): void {
  if (node.$container.$type !== 'Attacker' || needsLibrary(node)) return;
  const { attributes, draft } = loweringOf(node);
  const measure = measureOfBound(node, attributes);
  if (measure === undefined) {
    const known = boundableIn(attributes);
    const near = nearest(node.key.replace(/^total_/, ''), known);
    const message = `An attacker has bounds on ${known.map(code).join(', ')}, but not on ${code(node.key)}.`;
    if (!mayBeElsewhere(node, node.key)) accept('error', message, at(node, 'key', 'other-name', near));
    return;
  }
  if (attributes.scales.ratingOf(node)) checkPoints(node, accept);
  else if (measure === COST || !attributes.weightNames.has(measure.toLowerCase()))
    checkAmount(node, 'A bound', accept);
  else checkConstant(node, 'A bound', accept);
  if (!ratedMeasures(draft).includes(measure)) return;
  if (node.operator.startsWith('>')) {
    const message = `An attacker can take any step up to a level, so a bound on ${code(measure)} is an upper bound. Write ${code(`${measure}<=`)}.`;
    accept('error', message, at(node, tokensOf(node)[1], 'other-name', '<='));
  } else if (node.operator === '<' && attributes.scales.pointsOf(node)?.equals(0))
    accept(
      'error',
      `No attack has ${code(measure)} below 0.`,
      at(node, tokensOf(node)[1], 'other-name', '<='),
    );
}

function warnLateGoals(file: File, accept: Accept): void {
  const { draft } = loweringOf(file);
  const { nodes } = draft;
  if (goalsOf(draft).length === 0) return;
  const later = nodes.flatMap((node) =>
    startsInTurn(node) || node.kind === 'constraint' ? node.inputs.slice(1) : [],
  );
  const mayBeLate = new Set(postOrder(later, (id) => nodes[id].inputs));
  for (const goal of goalModels(
    draft,
    goalsOf(draft).filter((id) => mayBeLate.has(id)),
  )) {
    const before = leftOutBefore(goal).map((id) => named(nodes[id].name));
    if (before.length === 0) continue;
    const shown = before.length > 3 ? [...before.slice(0, 3), '...'] : before;
    const message = `A sequence starts ${named(nodes[goal.top].name)} only after ${shown.join(', ')}. As a goal it is assessed alone, so that is left out.`;
    accept('warning', message, at(file.nodes[goal.top], 'name'));
  }
}
