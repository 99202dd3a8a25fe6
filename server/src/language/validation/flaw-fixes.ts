// The quick fixes for input that is not understood. The last resort is a comment, so that nothing typed is lost.
import { quoteName } from '../../common';
import { Linear, printNumber, toNumber } from '../../geometry';
import { addingStatement, makingParameter, spanOfValue, spelling, typedValue } from '../edits';
import { type Attribute, type Defense, type File, isAttribute, type Node } from '../generated/ast';
import { numberOf, valueOf } from '../lowering/evaluate';
import type { Flaw } from '../lowering/flaws';
import { loweringOf } from '../lowering/lower';
import { quotedText, remarkKey } from '../lowering/properties';
import { typedRange } from '../lowering/ranges';
import { isOfStandard } from '../lowering/unread';
import { code, named } from '../names';
import { type Fix, inserting, replacing, type Span } from '../problem';
import { isIdentifier } from '../syntax/lexeme';
import { lexedOf } from '../syntax/lexer';
import { tokensOf } from '../syntax/token';
import { FAILS, looksNumeric, NEVER } from '../vocabulary';
import { includingStandard } from './rating-fixes';
import { declare, type Site, use } from './site';

const MOST_INPUTS_OFFERED = 5;

export const FLAW_FIXES: Record<Flaw['kind'], (site: Site) => Fix[]> = {
  'unknown-attribute': (site) => [
    ...use(site),
    ...(isOfStandard(site.node as Attribute) ? [includingStandard(site)] : []),
    ...asWeight(site),
    ...asText(site),
    leavingOut(site),
  ],
  range: ({ node }) => ofRange(node as Attribute),
  'log-mean': (site) => [...asLogarithm(site.node as Attribute), leavingOut(site)],
  'cannot-fail': ofFails,
  'idle-block': ofIdleBlock,
  'quoted-figure': (site) => [...quotedValueFixes(site), leavingOut(site)],
  'needs-mttr': (site) => [asOpenTime(site, 'mttr', 'the time to repair'), leavingOut(site)],
  'needs-test': (site) => [asOpenTime(site, 'test', 'the time between tests'), leavingOut(site)],
  unread: (site) => [leavingOut(site)],
};

function leavingOut({ file, node, span }: Site): Fix {
  return isAttribute(node)
    ? asComment(file, code(node.key), node.$cstNode!)
    : asComment(file, 'the numbers', span);
}

export function asComment(file: File, what: string, whole: Span): Fix {
  const text = lexedOf(file).text.slice(whole.offset, whole.end).replaceAll('*/', '* /');
  const fix = replacing(`Leave ${what} out of the analysis, as a comment`, whole, `/* ${text} */`);
  return { ...fix, leavesOut: true };
}

/** No figure is made up: the value is a parameter, which the user then has to give. */
function asOpenTime({ file, node }: Site, key: string, what: string): Fix {
  const name = `${key}_time`;
  const title = `Add ${code(`${key}=${name}`)}, with a parameter for ${what}`;
  const declared = file.parameters.some((each) => each.name === name)
    ? []
    : addingStatement(file, title, `param ${name};`).edits;
  return { title, edits: [...declared, ...inserting(title, node.$cstNode!.end, ` ${key}=${name}`).edits] };
}

function asWeight(site: Site): Fix[] {
  const attribute = site.node as Attribute;
  const isAmount = attribute.parameters.every(({ ref }) => ref) && valueOf(attribute) instanceof Linear;
  if (!isAmount || !isIdentifier(attribute.key)) return [];
  return [declare('weight', 'weight', site, site.file.weights.at(-1))];
}

/** A number in quotes is still not understood. */
function asText({ file, node }: Site): Fix[] {
  const span = spanOfValue(node as Attribute);
  const text = lexedOf(file).text.slice(span.offset, span.end);
  if (looksNumeric(text) || /["\r\n]/.test(text)) return [];
  return [replacing(`Put ${code(text)} in quotes, as text that plays no part`, span, quoteName(text))];
}

/** For a figure in quotes. Text that could be a value loses its quotes first, and any other becomes a property. */
export function quotedValueFixes({ node }: Site): Fix[] {
  const attribute = node as Attribute;
  const [text, span] = [quotedText(attribute)!.trim(), spanOfValue(attribute)];
  const unquoting = /^([-+]?[\d.][\w.,%/*+ -]*|\w+)$/.test(text)
    ? [replacing('Remove the quotes', span, text)]
    : [];
  if (looksNumeric(text)) {
    const isKnown = loweringOf(node).flaws.every((flaw) => flaw.node !== node || flaw.stops !== 'everything');
    const marked = quoteName(`#${text}`);
    return isKnown
      ? unquoting
      : [replacing(`Write ${code(marked)}, as text that plays no part`, span, marked), ...unquoting];
  }
  const key = remarkKey(attribute);
  return [...unquoting, replacing(`Keep it as the property ${code(key)}`, tokensOf(attribute)[0], key)];
}

function ofRange(attribute: Attribute): Fix[] {
  const [low, high] = typedRange(attribute)!.map((end) => printNumber(end, 'readable'));
  const write = (text: string, what: string): Fix =>
    replacing(`Write ${code(text)}, ${what} of ${code(typedValue(attribute))}`, spanOfValue(attribute), text);
  return [
    makingParameter(attribute, ` in [${low}, ${high}];`),
    write(low, 'the low end'),
    write(high, 'the high end'),
  ];
}

/** The log-normal law whose time itself has the written mean and deviation. */
function asLogarithm(mean: Attribute): Fix[] {
  const deviation = loweringOf(mean).attributes.find(mean.$container as Node, 'stddev');
  const given = deviation && numberOf(deviation);
  if (!given?.gt(0)) return [];
  const variance = Math.log1p(toNumber(given.div(numberOf(mean)!)) ** 2);
  const values = [Math.log(toNumber(numberOf(mean)!)) - variance / 2, Math.sqrt(variance)];
  if (!values.every(Number.isFinite)) return [];
  const [m, s] = values.map((value) => value.toPrecision(12));
  const title = `Convert to the law whose time has the mean ${typedValue(mean)} and the deviation ${typedValue(deviation!)}`;
  const edit = (attribute: Attribute, value: string): Fix['edits'][number] => ({
    ...spanOfValue(attribute),
    text: `${value} /* of the time: ${typedValue(attribute)} */`,
  });
  return [{ title, edits: [edit(mean, m), edit(deviation!, s)] }];
}

/** At a `fails` that is wrong, or at an attribute that contradicts it. */
function ofFails(site: Site): Fix[] {
  const attribute = site.node as Attribute;
  const owner = attribute.$container as Node;
  const fails = loweringOf(owner).attributes.find(owner, FAILS)!;
  const removing = (each: Attribute): Fix =>
    replacing(`Remove ${code(each.$cstNode!.text)}`, each.$cstNode!, '');
  if (attribute !== fails) return [removing(attribute), removing(fails)];
  const never = replacing(`Write ${code(`${FAILS}=${NEVER}`)}`, spanOfValue(fails), NEVER);
  const others = [...asWeight({ ...site, name: fails.key }), leavingOut(site)];
  return owner.gate === undefined ? [never, ...others] : others;
}

function ofIdleBlock({ node, span, text, name }: Site): Fix[] {
  const listed = (node as Defense).clauses.flatMap(({ nodes }) => nodes);
  const { ref } = listed.find(({ $refNode }) => $refNode!.offset === span.offset)!;
  return ref!.inputs
    .slice(0, MOST_INPUTS_OFFERED)
    .map(({ ref: node, $refText }) => node?.name ?? $refText)
    .map((input) =>
      replacing(`Block ${named(input)} in place of ${named(name)}`, span, spelling(input, text)),
    );
}
