// Attributes whose value is text in quotes. They are for people, unless a figure would be lost in them.
import type { ModelNode, Properties } from '../../model';
import type { Attribute, File } from '../generated/ast';
import { code } from '../names';
import { FAILS, looksNumeric, NEVER, OWN_ATTRIBUTES, UNSUMMED_ATTRIBUTES } from '../vocabulary';
import { type Attributes, keyOf } from './attributes';
import { termsOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';

/** In other tools these hold text, such as the name of a file, and have a warning of their own. */
const FOREIGN_TEXT = /^(aph|ext_\w+pdf)$/;

/** The text in quotes, if that is the whole value. */
export function quotedText(attribute: Attribute): string | undefined {
  const [{ kind, image }, more] = termsOf(attribute);
  return kind === 'QUOTED' && !more ? image : undefined;
}

/** Whether its value is an amount, a level or an impact. */
function isDeclared(attribute: Attribute, { weightNames, scales }: Attributes): boolean {
  return weightNames.has(keyOf(attribute)) || scales.reads(attribute);
}

export function isProperty(attribute: Attribute, attributes: Attributes): boolean {
  const [key, text] = [keyOf(attribute), quotedText(attribute)];
  if (text === undefined || looksNumeric(text)) return false;
  const owner = attribute.$container;
  if (isDeclared(attribute, attributes)) return false;
  if (key === FAILS) return text.toLowerCase() !== NEVER;
  // A node has no price, and a `prio` changes no figure here.
  if (key === 'prio' || (key === 'price' && owner.$type === 'Node')) return true;
  return !OWN_ATTRIBUTES.includes(key) && !UNSUMMED_ATTRIBUTES.includes(key);
}

export function propertiesOf(
  given: readonly Attribute[],
  attributes: Attributes,
): { properties?: Properties } {
  const texts = given.filter((each) => isProperty(each, attributes));
  return texts.length === 0
    ? {}
    : { properties: new Map(texts.map((each) => [each.key, quotedText(each)!])) };
}

/** @param nodes Those of the file, in its order. */
export function withProperties(nodes: readonly ModelNode[], file: File, attributes: Attributes): ModelNode[] {
  return nodes.map((node, id) => {
    const own = propertiesOf(file.nodes[id].attributes, attributes);
    return own.properties ? { ...node, ...own } : node;
  });
}

/** The flaws, with one for each figure in quotes in place of what else was found wrong with that attribute. */
export function withQuotedFigures(flaws: readonly Flaw[], file: File, attributes: Attributes): Flaw[] {
  const isFigure = (attribute: Attribute): boolean =>
    quotedText(attribute) !== undefined &&
    !isProperty(attribute, attributes) &&
    !attributes.roleOf(attribute) &&
    !attributes.scales.reads(attribute) &&
    keyOf(attribute) !== FAILS &&
    !FOREIGN_TEXT.test(keyOf(attribute));
  const quoted = new Set<unknown>(file.nodes.flatMap((node) => node.attributes.filter(isFigure)));
  const fatal = new Set<unknown>(flaws.filter(({ stops }) => stops === 'everything').map(({ node }) => node));
  const flawIn = (attribute: Attribute): Flaw => {
    const isOfChances = UNSUMMED_ATTRIBUTES.includes(keyOf(attribute));
    const what =
      isOfChances || isDeclared(attribute, attributes)
        ? `is a figure, so it cannot be text. Remove the quotes, or for a remark use another key, such as ${code(remarkKey(attribute))}.`
        : `is a number in quotes, which may be meant to count. If so, declare ${code(`weight ${attribute.key};`)} and remove the quotes. As text, it needs more than the number.`;
    const stops = isOfChances && !fatal.has(attribute) ? 'probabilities' : 'everything';
    return flawOf(attribute, stops, what, 'quoted-figure');
  };
  return [...flaws.filter(({ node }) => !quoted.has(node)), ...([...quoted] as Attribute[]).map(flawIn)];
}

/** A key under which the text of this attribute is a property. */
export function remarkKey({ key }: Attribute): string {
  return `${key}_note`;
}
