// The probability attributes of a node. What is wrong with them stops probabilities only.
import { Linear, ONE, type Point, Rational, sign } from '../../geometry';
import { CHANCE_KEYS, type ChanceKey, GREATEST_LOG_MEAN, isChanceKey, type Leaf } from '../../model';
import type { Node } from '../generated/ast';
import { code } from '../names';
import { MEAN_TIMES } from '../vocabulary';
import { type Attributes, keyOf } from './attributes';
import { type Chance, readChance } from './chance-values';
import { numberOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';
import { IS_RANGE, typedRange } from './ranges';
import { addUpkeep } from './upkeep';

type ChanceFields = Pick<Leaf, 'chances' | 'repaired'>;

/** The attributes of each law of a leaf's time. */
const LAWS: readonly (readonly string[])[] = [
  ['lambda', 'phases'],
  ['shape', 'rate'],
  ['mean', 'stddev'],
  ...MEAN_TIMES.map((key) => [key]),
];
const OF_LAWS: readonly string[] = [...CHANCE_KEYS, ...MEAN_TIMES];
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
  given.forEach((attribute, index) => {
    const key = keys[index];
    const flaw = (what: string, kind?: Flaw['kind']): unknown =>
      flaws.push(flawOf(attribute, 'probabilities', what, kind));
    if (!OF_LAWS.includes(key)) return;
    if (node.gate !== undefined) flaw(ON_GATE);
    else if (typedRange(attribute)) flaw(IS_RANGE, 'range');
    else if (key === 'mean' && numberOf(attribute)?.gt(GREATEST_LOG_MEAN)) flaw(LOG_MEAN, 'log-mean');
    else {
      // A mean time has the range of a Weibull time's scale.
      const value = readChance(isChanceKey(key) ? key : 'rate', attribute);
      const mismatch = mismatchOf(key, keys);
      if (typeof value === 'string') flaw(value);
      else if (mismatch) flaw(mismatch);
      else if (isChanceKey(key)) chances[key] = value;
      else chances.lambda = rateOf(value);
    }
  });
  if (chances.lambda ?? chances.shape ?? chances.mean) flaws.push(...boundsOnRandomTime(node, attributes));
  const repaired = addUpkeep(node, attributes, chances, flaws);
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

/** The inverse of a mean time. A number is above 0, but a formula may come to 0. */
function rateOf(mean: Chance): Chance {
  if (mean instanceof Rational) return ONE.div(mean);
  const at = (values: Point): Rational | undefined => {
    const time = mean.at(values);
    return time && sign(time) !== 0 ? ONE.div(time) : undefined;
  };
  return { ...mean, text: `1/(${mean.text})`, at };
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
