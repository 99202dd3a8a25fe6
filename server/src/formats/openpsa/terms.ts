import { refuse } from '../importing/error';
import type { Element, Tag } from '../importing/xml';
import type { Term } from './definitions';
import { OPERATIONS } from './operations';

/** The elements that may stand in some place: for each, the fewest and the most parts, and the attribute it needs. */
export type Grammar = ReadonlyMap<string, Parts>;
type Parts = readonly [fewest: number, most: number, attribute?: string];

export const CONSTANT: Grammar = new Map([['constant', [0, 0, 'value']]]);

export const FORMULA: Grammar = new Map<string, Parts>([
  ...CONSTANT,
  ['and', [1, Infinity]],
  ['or', [1, Infinity]],
  ['atleast', [1, Infinity, 'min']],
  ['cardinality', [1, Infinity, 'min']],
  ['not', [1, 1]],
  ['nand', [1, Infinity]],
  ['nor', [1, Infinity]],
  ['xor', [2, 2]],
  ['iff', [2, 2]],
  ['imply', [2, 2]],
  ['event', [0, 0, 'name']],
  ['gate', [0, 0, 'name']],
  ['basic-event', [0, 0, 'name']],
  ['house-event', [0, 0, 'name']],
]);

export const EXPRESSION: Grammar = new Map<string, Parts>([
  ...[...OPERATIONS].map(([name, { arity }]): [string, Parts] => [name, arity]),
  ['bool', [0, 0, 'value']],
  ['int', [0, 0, 'value']],
  ['float', [0, 0, 'value']],
  ['parameter', [0, 0, 'name']],
  ['system-mission-time', [0, 0]],
  ['exponential', [2, 2]],
  ['GLM', [4, 4]],
  ['Weibull', [4, 4]],
  ['periodic-test', [4, 5]],
]);

const BIN: Grammar = new Map([['bin', [2, 2]]]);

const FULL_TEST = 11;

/** Why the parts of the format that are left out are. */
const REASONS: readonly (readonly [RegExp, string])[] = [
  [
    /^define-(event-tree|initiating-event|rule)$/,
    'a model here has no event trees. Import its fault trees alone',
  ],
  [/^define-alignment$/, 'a model here has no phases. Import each with its own house events'],
  [/^define-substitution$/, 'a substitution changes cut sets, and has no exact probability'],
  [/^(define-)?extern-/, 'no external code is run'],
  [/^include$/, 'use XInclude, or import the files together'],
];

/** Reads a formula or an expression into a list. `owner` says whose it is, for messages. */
export function termElement(tag: Tag, grammar: Grammar, into: Term[], owner: string): Element {
  const [fewest, most, attribute] = grammar.get(tag.name) ?? refuseElement(tag, owner);
  const element = (tag.name === 'event' && tag.attributes.type?.trim()) || tag.name;
  const text = attribute ? required(tag, attribute) : '';
  const { line, file, attributes } = tag;
  const max = element === 'cardinality' ? required(tag, 'max') : undefined;
  const term: Term = { element, line, file, text, max, unit: attributes.unit?.trim(), parts: [] };
  if (term.unit !== undefined && element !== 'parameter' && element !== 'system-mission-time')
    refuse(tag, `<${element}> in ${owner} has a unit, which only a parameter can have`);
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
      if (element === 'periodic-test' && parts.length === FULL_TEST)
        refuse(
          tag,
          `<periodic-test> with ${FULL_TEST} arguments in ${owner} cannot be imported: a test here takes no time and does no harm`,
        );
      const needed =
        most === fewest ? fewest : most === Infinity ? `${fewest} or more` : `${fewest} or ${most}`;
      refuse(
        tag,
        `the number of elements in <${tag.name}> in ${owner} is ${parts.length}, and must be ${needed}`,
      );
    },
  };
}

export function refuseElement(tag: Tag, owner: string): never {
  const why = REASONS.find(([names]) => names.test(tag.name))?.[1];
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
