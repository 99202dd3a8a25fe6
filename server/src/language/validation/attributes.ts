// Attributes and their values.
import { sign } from '../../geometry';
import { cannotFail, COST, isChanceKey, isMixed, TIME } from '../../model';
import { spanOfValue } from '../edits';
import { type Attribute, type File, isAttribute, type Node } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { infinityOf, numberOf, termsOf, type Value, valueOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { quotedText } from '../lowering/properties';
import { typedRange } from '../lowering/ranges';
import { misreadNumber } from '../misread-number';
import { code, named } from '../names';
import { SCENARIOS_ONLY, TextError } from '../problem';
import { BUILT_IN_WEIGHTS, CHANCE_ATTRIBUTES, TIME_ATTRIBUTES } from '../vocabulary';
import { type Accept, at, type Checks, mayBeElsewhere, suggest } from './checks';
import type { Code } from './fixes';

export const attributeChecks: Checks = { File: noteUnsummed, Node: checkAttributes };

function checkAttributes(owner: Node, accept: Accept): void {
  const { attributes } = loweringOf(owner);
  const given = new Set<string>();
  for (const node of owner.attributes) {
    const [key, role] = [keyOf(node), attributes.roleOf(node)];
    const objection = objectionTo(key, given, owner);
    if (objection) accept('error', objection, { node, code: 'needless-attribute' });
    else if (role) checkAmount(owner, node, accept);
    given.add(key);
  }
}

function objectionTo(key: string, given: ReadonlySet<string>, { name, gate }: Node): string | undefined {
  if (given.has(key)) return `${code(key)} is given twice for ${named(name)}.`;
  if (!TIME_ATTRIBUTES.includes(key)) return undefined;
  if (key === TIME ? given.has('mintime') || given.has('maxtime') : given.has(TIME))
    return `A bound of ${named(name)} is given twice: \`time\` sets both \`mintime\` and \`maxtime\`.`;
  return gate && `A gate takes no time, so ${named(name)} cannot have ${code(key)}. Give it to a leaf.`;
}

function checkAmount({ name }: Node, node: Attribute, accept: Accept): void {
  const key = keyOf(node);
  const amount = node.parameters.length === 0 ? numberOf(node) : undefined;
  if (amount && sign(amount) < 0 && BUILT_IN_WEIGHTS.includes(key) && !typedRange(node))
    accept('warning', `The ${code(key)} of ${named(name)} is negative, so it lowers the total.`, { node });
  const mayBeInfinite = key === COST || TIME_ATTRIBUTES.includes(key);
  if (!amount && !(mayBeInfinite && infinityOf(node) === 1)) checkLinear(node, accept);
}

/** Checks that it is linear in declared parameters. */
export function checkLinear(node: Value, accept: Accept): void {
  const undeclared = node.parameters.filter(({ ref }) => !ref);
  for (const { $refText: name, $refNode } of undeclared.filter(
    (each) => !mayBeElsewhere(node, each.$refText),
  )) {
    const near = /^infinit[ey]$/i.test(name) ? 'inf' : suggest(node, name, loweringOf(node).file.parameters);
    const advice = near ? `Did you mean ${code(near)}?` : `Declare it with ${code(`param ${name};`)}.`;
    const message = `The parameter ${code(name)} is not declared. ${advice}`;
    accept('error', message, at(node, $refNode, 'undeclared-parameter', near));
  }
  const value = undeclared.length === 0 && valueOf(node);
  if (!(value instanceof TextError) || reportMisread(node, 'error', accept)) return;
  const fix = isAttribute(node) && quotedText(node) !== undefined ? 'quoted-value' : undefined;
  accept('error', value.message, at(node, infinityOf(node) ? spanOfValue(node) : value.span, fix));
}

/** @param what Starts a sentence. */
export function checkConstant(node: Value, what: string, accept: Accept): void {
  if (node.parameters.length === 0) return checkLinear(node, accept);
  const [{ $refText, $refNode }] = node.parameters;
  accept('error', `${what} is a number, so it cannot hold ${code($refText)}.`, at(node, $refNode));
}

/** Reports a value that was read as text and looks like a number, such as `0,5`. Says whether it did. */
export function reportMisread(node: Value, severity: 'error' | 'warning', accept: Accept): boolean {
  const [text] = termsOf(node);
  const typo = text.kind === 'TEXT' && misreadNumber(text.image, text);
  // A warning with no fix is left to the caller, who has one.
  if (!typo || (severity === 'warning' && typo.fixes.length === 0)) return false;
  accept(severity, typo.message, at(node, text, 'misread-number'));
  return true;
}

/** One note for the probability attributes of the file, and one for those of other tools that stop nothing. */
function noteUnsummed(file: File, accept: Accept): void {
  const { attributes, flaws, draft } = loweringOf(file);
  const { unsummed } = attributes;
  const flawed = new Set(flaws.map(({ node }) => isAttribute(node) && keyOf(node)));
  const note = (keys: string[], one: string, many: string, rest: string, kind?: Code): void => {
    const message = `${keys.map(code).join(', ')} ${keys.length > 1 ? many : one} ${rest}`;
    if (keys.length > 0) accept('info', message, at(unsummed.get(keys[0])!, 'key', kind));
  };
  const keys = [...unsummed.keys()];
  const other = loweringOf(file).draft.nodes.some(cannotFail) ? ' without `fails=never`' : '';
  const marks = isMixed(draft) ? ', and a leaf with a chance and no `cost` is a fault' : ' only';
  const scope = `for probabilities${marks}. In a scenario, any leaf${other} can succeed or fail.`;
  const isOwn = (key: string): boolean => CHANCE_ATTRIBUTES.includes(key);
  const scenariosReadDorm = draft.nodes.some(
    (node, id) =>
      node.kind === 'leaf' &&
      (node.maxTime || !node.minTime.isZero) &&
      attributes.find(file.nodes[id], 'dorm'),
  );
  const own = keys.filter((key) => isOwn(key) && !(key === 'dorm' && scenariosReadDorm));
  note(own, 'counts', 'count', scope, SCENARIOS_ONLY);
  const foreign = keys.filter(
    (key) =>
      !isOwn(key) && !isChanceKey(key) && !flawed.has(key) && quotedText(unsummed.get(key)!) === undefined,
  );
  note(
    foreign,
    "is another tool's attribute, and plays",
    "are other tools' attributes, and play",
    'no part here.',
  );
}
