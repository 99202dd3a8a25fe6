// The probability attributes of a node. What is wrong with them is a warning, as synthesis does without them.
import { Linear, type Point, type Rational } from '../../geometry';
import { type ChanceKey, isChanceKey, type Leaf, type OpenValue, unmetRange } from '../../model';
import type { Attribute, Node } from '../generated/ast';
import { code, named } from '../names';
import { TextError } from '../problem';
import { type Attributes, keyOf } from './attributes';
import { evaluate, numberOf, type Term, termsOf, valueOf } from './evaluate';

/** An attribute that stops `risk`, and a whole sentence on why. */
export interface Flaw {
  readonly attribute: Attribute;
  readonly message: string;
}

export type ChanceFields = Pick<Leaf, 'chances' | 'repaired'>;

/** The attributes of each law of a leaf's time. */
const LAWS: readonly (readonly string[])[] = [
  ['lambda', 'phases'],
  ['shape', 'rate'],
  ['mean', 'stddev'],
];
const NEEDS = new Map(
  Object.entries({ phases: 'lambda', shape: 'rate', rate: 'shape', mean: 'stddev', stddev: 'mean' }),
);

/** Adds what is wrong with the attributes to `flaws`, and leaves those out. */
export function chancesOf(node: Node, attributes: Attributes, flaws: Flaw[]): ChanceFields | undefined {
  const given = node.attributes.filter((attribute) => !attributes.roleOf(attribute));
  if (given.length === 0) return undefined;
  const keys = given.map(keyOf);
  const chances: Partial<Record<ChanceKey, Rational | OpenValue>> = {};
  let repaired = false;
  given.forEach((attribute, index) => {
    const key = keys[index];
    const flaw = (what: string): unknown =>
      flaws.push({ attribute, message: `The ${code(key)} of ${named(node.name)} ${what}` });
    if (node.gate !== undefined) {
      if (isChanceKey(key) && node.gate.toLowerCase() !== 'observer')
        flaw('is on a gate, whose probability follows from its inputs. Give it to a leaf.');
    } else if (isChanceKey(key)) {
      const value = read(key, attribute);
      const mismatch = mismatchOf(key, keys);
      if (typeof value === 'string') flaw(value);
      else if (mismatch) flaw(mismatch);
      else chances[key] = value;
    } else if (key === 'repair') repaired = !numberOf(attribute)?.equals(0);
    else if (key === 'aph')
      flaw('names a phase-type law, which is not supported. Use `lambda` and `phases`.');
    else if (key === 'repl' && numberOf(attribute)?.gt(1))
      flaw('makes it several leaves in Galileo, but it is one leaf here. Write each copy out.');
  });
  return { ...(Object.keys(chances).length > 0 && { chances }), ...(repaired ? { repaired } : {}) };
}

/** How an attribute fails to fit those beside it, as the end of a sentence. */
function mismatchOf(key: ChanceKey, keys: readonly string[]): string | undefined {
  const own = LAWS.find((law) => law.includes(key));
  const first = keys.find((other) => LAWS.some((law) => law.includes(other)));
  if (own && !own.includes(first!)) return `and its ${code(first!)} are of two laws. A leaf has one.`;
  const needed = NEEDS.get(key);
  if (!needed || keys.includes(needed)) return undefined;
  const hint = key === 'rate' ? ' It is the scale of a Weibull time: a failure rate is `lambda`.' : '';
  return `needs a ${code(needed)} beside it.${hint}`;
}

/** The value, or the end of a sentence on why there is none. */
function read(key: ChanceKey, attribute: Attribute): Rational | OpenValue | string {
  const undeclared = attribute.parameters.find(({ ref }) => !ref)?.$refText;
  if (undeclared !== undefined)
    return `holds ${code(undeclared)}, which is not declared. Declare it with ${code(`param ${undeclared};`)}.`;
  if (attribute.parameters.length > 0) return openValue(attribute);
  const value = valueOf(attribute);
  if (!(value instanceof Linear)) return `cannot be read. ${value.message}`;
  const range = unmetRange(key, value.constant);
  return range ? `makes no sense: it must be ${range}.` : value.constant;
}

function openValue(attribute: Attribute): OpenValue | string {
  // Copies, as a token would keep the whole syntax tree in memory.
  const terms = termsOf(attribute).map(({ kind, image, offset, end }): Term => ({
    kind,
    image,
    offset,
    end,
  }));
  if (terms.some(({ kind }) => ['^', 'inf', 'QUOTED'].includes(kind)))
    return 'cannot be read. It may hold numbers, parameters, `+`, `-`, `*`, `/` and parentheses.';
  const at = (values: Point): Rational | undefined => {
    try {
      return evaluate(terms, values).constant;
    } catch (error) {
      if (error instanceof TextError) return undefined;
      throw error;
    }
  };
  const text = terms.map(({ image }) => image).join('');
  return { text, parameters: [...new Set(attribute.parameters.map(({ $refText }) => $refText))], at };
}
