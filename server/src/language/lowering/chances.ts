// The probability attributes of a node. What is wrong with them stops probabilities only.
import { Linear, ONE, type Point, Rational, sign } from '../../geometry';
import {
  type ChanceKey,
  GREATEST_LOG_MEAN,
  isChanceKey,
  type Leaf,
  type OpenValue,
  unmetRange,
} from '../../model';
import type { Attribute, Node } from '../generated/ast';
import { isUnit, NO_UNITS } from '../misread-number';
import { code } from '../names';
import { TextError } from '../problem';
import { MEAN_TIMES } from '../vocabulary';
import { type Attributes, keyOf } from './attributes';
import { evaluate, numberOf, type Term, termsOf, type Value, valueOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';
import { IS_RANGE, typedRange } from './ranges';

export type ChanceFields = Pick<Leaf, 'chances' | 'repaired'>;
type Chance = Rational | OpenValue;

/** The attributes of each law of a leaf's time. */
const LAWS: readonly (readonly string[])[] = [
  ['lambda', 'phases'],
  ['shape', 'rate'],
  ['mean', 'stddev'],
  ...MEAN_TIMES.map((key) => [key]),
];
const NEEDS = new Map(
  Object.entries({ phases: 'lambda', shape: 'rate', rate: 'shape', mean: 'stddev', stddev: 'mean' }),
);
const LOG_MEAN = `is the mean of the logarithm of the time, so it must be ${GREATEST_LOG_MEAN} or less. Write the mean and the deviation of the logarithm.`;
const BOUNDS_RANDOM =
  'cannot bound its random time. Remove it. For a delay, put a leaf with a `time` before this one, under a `sand`.';
const ON_GATE = 'is on a gate, whose probability follows from its inputs. Give it to a leaf.';

/** Adds what is wrong with the attributes to `flaws`, and leaves those out. */
export function chancesOf(node: Node, attributes: Attributes, flaws: Flaw[]): ChanceFields | undefined {
  const given = node.attributes.filter((attribute) => !attributes.roleOf(attribute));
  if (given.length === 0 || node.gate?.toLowerCase() === 'observer') return undefined;
  const keys = given.map(keyOf);
  const chances: Partial<Record<ChanceKey, Chance>> = {};
  let repaired = false;
  given.forEach((attribute, index) => {
    const key = keys[index];
    const flaw = (what: string, kind?: Flaw['kind']): unknown =>
      flaws.push(flawOf(attribute, 'probabilities', what, kind));
    if (key === 'repair') {
      repaired = !numberOf(attribute)?.equals(0);
      if (repaired && node.gate)
        flaws.push(flawOf(attribute, 'repair', 'is on a gate, which is not supported.'));
    } else if (!isChanceKey(key) && !MEAN_TIMES.includes(key)) return;
    else if (node.gate !== undefined) flaw(ON_GATE);
    else if (typedRange(attribute)) flaw(IS_RANGE, 'range');
    else if (key === 'mean' && numberOf(attribute)?.gt(GREATEST_LOG_MEAN)) flaw(LOG_MEAN, 'log-mean');
    else {
      // A mean time has the range of a Weibull time's scale.
      const value = read(isChanceKey(key) ? key : 'rate', attribute);
      const mismatch = mismatchOf(key, keys);
      if (typeof value === 'string') flaw(value);
      else if (mismatch) flaw(mismatch);
      else if (isChanceKey(key)) chances[key] = value;
      else chances.lambda = mapped(value, '1/', (time) => (sign(time) === 0 ? undefined : ONE.div(time)));
    }
  });
  if (chances.lambda ?? chances.shape ?? chances.mean) flaws.push(...boundsOnRandomTime(node, attributes));
  const restored = chances.lambda && keys.includes('res') && restoredShare(node, attributes);
  if (restored) {
    const kept = ONE.sub(restored);
    chances.lambda = mapped(chances.lambda!, `${kept.toFraction()}*`, (rate) => rate.mul(kept));
  }
  return { ...(Object.keys(chances).length > 0 && { chances }), ...(repaired ? { repaired } : {}) };
}

/** One `time` beside a random one is the same duration as a single figure, as ATTop writes it, and bounds nothing. */
function boundsOnRandomTime(node: Node, attributes: Attributes): Flaw[] {
  const bounds = ['mintime', 'maxtime'].flatMap((key) =>
    node.attributes.filter((each) => keyOf(each) === key),
  );
  if (bounds.length === 0) return [];
  const { minTime, maxTime, zeroRate } = attributes.of(node);
  if (zeroRate || minTime.equals(maxTime ?? Linear.zero)) return [];
  return bounds.map((bound) => flawOf(bound, 'probabilities', BOUNDS_RANDOM));
}

/** A leaf's `res` where it only lowers the rate: an exponential time that is begun again is as it was. */
export function restoredShare(node: Node, attributes: Attributes): Rational | undefined {
  const has = (key: string): boolean => !!attributes.find(node, key);
  const share = numberOf(attributes.find(node, 'res')!);
  const isExponential = ['lambda', ...MEAN_TIMES].some(has) && attributes.phasesOf(node)?.equals(1);
  return share && isExponential && !has('prob') && !unmetRange('prob', share) ? share : undefined;
}

/** @param prefix What `change` does, as it would be written before the value. */
function mapped(value: Chance, prefix: string, change: (value: Rational) => Rational | undefined): Chance {
  if (value instanceof Rational) return change(value)!;
  const at = (values: Point): Rational | undefined => {
    const written = value.at(values);
    return written && change(written);
  };
  return { ...value, text: `${prefix}(${value.text})`, at };
}

/** How an attribute fails to fit those beside it, as the end of a sentence. */
function mismatchOf(key: string, keys: readonly string[]): string | undefined {
  const own = LAWS.find((law) => law.includes(key));
  const first = keys.find((other) => LAWS.some((law) => law.includes(other)));
  if (own && !own.includes(first!)) return `and its ${code(first!)} are of two laws. A leaf has one.`;
  const needed = NEEDS.get(key);
  if (!needed || keys.includes(needed)) return undefined;
  const hint = key === 'rate' ? ' It is the scale of a Weibull time: a failure rate is `lambda`.' : '';
  return `needs a ${code(needed)} beside it.${hint}`;
}

/** The value, or the end of a sentence on why there is none. */
function read(key: ChanceKey, attribute: Attribute): Chance | string {
  const undeclared = attribute.parameters.find(({ ref }) => !ref)?.$refText;
  if (undeclared !== undefined && termsOf(attribute).at(-2)?.kind === '/' && isUnit(undeclared))
    return `holds the unit ${code(undeclared)}. ${NO_UNITS}`;
  if (undeclared !== undefined)
    return `holds ${code(undeclared)}, which is not declared. Declare it with ${code(`param ${undeclared};`)}.`;
  if (attribute.parameters.length > 0) return openValue(attribute);
  const value = valueOf(attribute);
  if (!(value instanceof Linear)) return `cannot be read. ${value.message}`;
  const range = unmetRange(key, value.constant);
  return range ? `makes no sense: it must be ${range}.` : value.constant;
}

export function openValue(attribute: Value): OpenValue | string {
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
