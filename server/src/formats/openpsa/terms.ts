import { refuse } from '../importing/error';
import type { Element, Tag } from '../importing/xml';
import type { Term } from './definitions';
import { OPERATIONS } from './operations';

/** The elements that may stand in some place: for each, the fewest and the most parts, and the attribute it needs. */
export type Grammar = ReadonlyMap<string, Shape>;
type Shape = readonly [fewest: number, most: number, attribute?: string];

export const CONSTANT: Grammar = new Map([['constant', [0, 0, 'value']]]);

export const FORMULA: Grammar = new Map<string, Shape>([
  ...CONSTANT,
  ['and', [1, Infinity]],
  ['or', [1, Infinity]],
  ['atleast', [1, Infinity, 'min']],
  ['event', [0, 0, 'name']],
  ['gate', [0, 0, 'name']],
  ['basic-event', [0, 0, 'name']],
  ['house-event', [0, 0, 'name']],
]);

export const EXPRESSION: Grammar = new Map<string, Shape>([
  ...[...OPERATIONS].map(([name, { arity }]): [string, Shape] => [name, arity]),
  ['bool', [0, 0, 'value']],
  ['int', [0, 0, 'value']],
  ['float', [0, 0, 'value']],
  ['parameter', [0, 0, 'name']],
  ['system-mission-time', [0, 0]],
  ['exponential', [2, 2]],
]);

const BIN: Grammar = new Map([['bin', [2, 2]]]);

const NEGATIONS = ['not', 'xor', 'nand', 'nor', 'iff', 'imply', 'cardinality'];
const OTHER_LAWS = ['GLM', 'Weibull', 'periodic-test'];

/** Reads a formula or an expression into a list. `owner` says whose it is, for messages. */
export function termElement(tag: Tag, grammar: Grammar, into: Term[], owner: string): Element {
  const [fewest, most, attribute] = grammar.get(tag.name) ?? refuseElement(tag, owner, whyNot(tag, grammar));
  const element = (tag.name === 'event' && tag.attributes.type?.trim()) || tag.name;
  const text = attribute ? required(tag, attribute) : '';
  const term: Term = { element, line: tag.line, text, unit: tag.attributes.unit?.trim(), parts: [] };
  if (tag.name === 'event' && FORMULA.get(element)?.[2] !== 'name')
    refuse(tag, `the type "${element}" is none of gate, basic-event, house-event`);
  into.push(term);
  const { parts } = term;
  return {
    child: (part) => {
      const expected =
        element === 'histogram' && parts.length > 0 ? BIN : grammar === BIN ? EXPRESSION : grammar;
      return termElement(part, expected, parts, owner);
    },
    close: () => {
      if (parts.length >= fewest && parts.length <= most) return;
      const needed =
        most === fewest ? fewest : most === Infinity ? `${fewest} or more` : `${fewest} or ${most}`;
      refuse(
        tag,
        `the number of elements in <${tag.name}> in ${owner} is ${parts.length}, and must be ${needed}`,
      );
    },
  };
}

export function refuseElement(tag: Tag, owner: string, why?: string): never {
  return refuse(tag, `<${tag.name}> in ${owner} cannot be imported${why ? `: ${why}` : ''}`);
}

export function required(tag: Tag, attribute: string): string {
  return tag.attributes[attribute]?.trim() || refuse(tag, `<${tag.name}> has no ${attribute}`);
}

export function readBoolean(term: Term): boolean {
  if (/^(true|1)$/.test(term.text)) return true;
  if (/^(false|0)$/.test(term.text)) return false;
  return refuse(term, `"${term.text}" is neither true nor false`);
}

function whyNot({ name }: Tag, grammar: Grammar): string | undefined {
  if (grammar === FORMULA && NEGATIONS.includes(name))
    return 'it needs negation, which models here do not have';
  return OTHER_LAWS.includes(name) ? 'only constant and exponential laws can' : undefined;
}
