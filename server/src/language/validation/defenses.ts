// The settings and the clauses of a defense.
import { ONE, printNumber, Rational } from '../../geometry';
import { COST, hardeningsOf, hasRandomTime, type Leaf, TIME } from '../../model';
import { spanOfValue } from '../edits';
import type { Change, Clause, Defense, Node } from '../generated/ast';
import { keyOf, settingOf } from '../lowering/attributes';
import { HARDENED, isBlocking, whyNotHardened } from '../lowering/defenses';
import { numberOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { isProperty } from '../lowering/properties';
import { typedRange } from '../lowering/ranges';
import { code, named, nearest } from '../names';
import { lexedOf } from '../syntax/lexer';
import { tokensOf } from '../syntax/token';
import { checkConstant } from './attributes';
import { type Accept, at, type Checks, mayBeElsewhere } from './checks';
import { needsLibrary } from './library';
import { checkPoints } from './ratings';

export const defenseChecks: Checks = {
  Defense: [checkSettings, checkChance, checkRepeats],
  Clause: checkClause,
  Change: checkChange,
};

function checkSettings(defense: Defense, accept: Accept): void {
  for (const node of defense.settings) {
    const key = keyOf(node);
    const isText = isProperty(node, loweringOf(defense).attributes);
    if (key !== 'price' && key !== 'prob' && !isText) {
      const message = `A defense has a \`price\` and a \`prob\`, but no ${code(node.key)}. A property is text in quotes, under a key that holds no figure.`;
      accept('error', message, at(node, 'key', 'other-name', /^(prob|chance)/.test(key) ? 'prob' : 'price'));
    } else if (settingOf(defense, key) !== node)
      accept('error', `${code(key)} is given twice for ${named(defense.name)}.`, {
        node,
        code: 'needless-attribute',
      });
    if (isText) continue;
    checkConstant(node, key === 'prob' ? 'The chance of a defense' : 'A price', accept);
    if (key !== 'prob' && numberOf(node)?.lt(0))
      accept('error', `The price of ${named(defense.name)} is negative.`, { node });
  }
}

function checkChance(defense: Defense, accept: Accept): void {
  const node = settingOf(defense, 'prob');
  if (!node) return;
  const [name, chance] = [named(defense.name), numberOf(node)];
  if (chance?.lt(0) || chance?.gt(1))
    accept('error', `The \`prob\` of ${name} must be from 0 to 1.`, { node });
  else if (!defense.clauses.some(isBlocking)) {
    const message = `\`prob\` is the chance that a defense blocks, and ${name} blocks nothing. To make a step less likely, harden it with \`prob*=\`.`;
    accept('error', message, { node, code: 'needless-attribute' });
  } else if (!defense.clauses.every(isBlocking))
    accept('info', `This is the chance that ${name} blocks. What it hardens is hardened for sure.`, { node });
}

function checkRepeats({ name, clauses }: Defense, accept: Accept): void {
  const blocked = new Set<Node>();
  for (const clause of clauses) {
    const seen = isBlocking(clause) ? blocked : new Set<Node>();
    for (const { ref, $refNode } of clause.nodes) {
      if (!ref) continue;
      if (seen.has(ref))
        accept(
          'warning',
          `${named(name)} ${clause.kind.toLowerCase()} ${named(ref.name)} twice.`,
          at(clause, $refNode),
        );
      seen.add(ref);
    }
  }
}

function checkClause(node: Clause, accept: Accept): void {
  const [defense, kind] = [node.$container, node.kind.toLowerCase()];
  const name = named(defense.name);
  if (node.nodes.length === 0)
    accept(
      'error',
      `The defense ${name} ${kind} nothing. Name a node after ${code(kind)}.`,
      at(defense, 'name'),
    );
  else if (
    !isBlocking(node) &&
    node.changes.length === 0 &&
    !lexedOf(node).incomplete.has(defense.$cstNode!.offset)
  ) {
    const message = `Say what ${name} changes, after the nodes: \`cost+=100\`, \`time+=2\` or \`prob*=0.5\`.`;
    accept('error', message, at(node, 'kind', 'other-name', 'blocks'));
  }
}

function checkChange(node: Change, accept: Accept): void {
  if (needsLibrary(node) || !checkForm(node, accept)) return;
  const { attributes, draft } = loweringOf(node);
  const isRating = node.operator === '>=';
  if (isRating) checkPoints(node, accept);
  else checkConstant(node, 'What a defense adds or multiplies by', accept);
  const [key, amount] = [keyOf(node), numberOf(node)];
  if (!isRating && typedRange(node))
    accept('error', 'This looks like a range. Write one number.', at(node, spanOfValue(node)));
  else if (amount?.lt(0) && (node.operator === '*=' || key === TIME)) {
    const what = key === TIME ? 'What is added to a time' : 'A factor';
    const positive = printNumber(amount.neg(), 'readable');
    accept('error', `${what} cannot be below 0.`, at(node, spanOfValue(node), 'other-name', positive));
  }
  for (const { ref, $refNode } of node.$container.nodes) {
    if (!ref) continue;
    const id = ref.$containerIndex!;
    const objection = whyNotHardened(draft.nodes[id], key, attributes);
    const fix =
      draft.nodes[id].kind === 'gate' ? 'hardened-gate' : key === COST && !ref.gate ? 'no-cost' : undefined;
    if (objection) accept('error', objection, at(node.$container, $refNode, fix));
    else if (key === TIME && hasRandomTime(draft.nodes[id]))
      accept(
        'warning',
        `${named(ref.name)} has a random time, so this delay counts in scenarios only. To slow it in probabilities, use a factor such as \`lambda*=0.5\`.`,
        { node },
      );
    else if (
      key === 'prob' &&
      !attributes.weightNames.has(key) &&
      amount?.gt(1) &&
      highestChance(node, id).gt(1)
    )
      accept('error', `This can take the \`prob\` of ${named(ref.name)} above 1.`, { node });
  }
}

/** Says whether the attribute can be changed, and by this operator. */
function checkForm(node: Change, accept: Accept): boolean {
  const { weightNames, scales } = loweringOf(node).attributes;
  const key = keyOf(node);
  const sign = { offset: node.$cstNode!.offset, end: tokensOf(node)[1].end };
  const ofWeight = node.operator === '*=' ? '*=' : '+=';
  const due = weightNames.has(key) ? ofWeight : scales.ratings.has(key) ? '>=' : HARDENED.get(key);
  if (due === node.operator) return true;
  if (due) {
    const how = due === '+=' ? 'adds to' : due === '>=' ? 'sets the lowest level of' : 'multiplies';
    const message = `A defense ${how} ${code(node.key)}. Write ${code(node.key + due)}.`;
    accept('error', message, at(node, sign, 'other-name', node.key + due));
  } else if (key.endsWith('-') && weightNames.has(key.slice(0, -1))) {
    const adding = `${node.key.slice(0, -1)}+=-`;
    accept(
      'error',
      `To lower a weight, add a negative amount: ${code(adding)}.`,
      at(node, sign, 'other-name', adding),
    );
  } else if (key === 'price')
    accept('error', '`price` stands before `blocks` and `hardens`.', at(node, 'key'));
  else if (!mayBeElsewhere(node, node.key)) {
    const near = key.endsWith(TIME)
      ? TIME
      : nearest(key, [...weightNames.values(), ...scales.ratings.keys(), ...HARDENED.keys()]);
    const message = `A defense can change \`cost\`, \`time\`, \`prob\`, \`lambda\`${scales.ratings.size > 0 ? ', a rating' : ''} or a weight, but not ${code(node.key)}.`;
    accept('error', message, at(node, 'key', 'other-name', near));
  }
  return false;
}

/** With every defense that raises it. One that holds parameters is checked once they are set. */
function highestChance(node: Change, leaf: number): Rational {
  const { nodes, defenses } = loweringOf(node).draft;
  const own = (nodes[leaf] as Leaf).chances?.prob ?? ONE;
  if (!(own instanceof Rational)) return ONE;
  return defenses
    .flatMap(hardeningsOf)
    .filter((each) => each.node === leaf && each.attribute === 'prob' && each.amount.gt(1))
    .reduce((product, { amount }) => product.mul(amount), own);
}
