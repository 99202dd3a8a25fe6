// From a leaf's attributes, and the values of parameters, to its law.
import {
  type Linear,
  ONE,
  type Point,
  type Polyhedron,
  printNumber,
  Rational,
  toNumber,
  ZERO,
} from '../../geometry';
import { type ChanceKey, type ChanceValues, isFault, type Leaf, unmetRange } from '../../model';
import type { FailureMode, Law, LeafLaw } from '../../probability';
import { QuestionError } from '../question';

type Reader = (key: ChanceKey) => Rational | undefined;

/** The least value of an amount over the allowed values of the parameters. Undefined where it has none. */
export function least(amount: Linear, domain: Polyhedron): Rational | undefined {
  const value = amount.isConstant ? amount.constant : domain.infimum(amount)!.value;
  return typeof value === 'string' ? undefined : value;
}

/**
 * Open times take the attacker's best value in the domain. Throws `QuestionError` for a value out of its range.
 * @param values Has each parameter of the leaf's probability attributes.
 */
export function lawOf(leaf: Leaf, values: Point, domain: Polyhedron): LeafLaw {
  const read = (key: ChanceKey): number | undefined => {
    const value = attributeAt(leaf, key, values);
    return value && toNumber(value);
  };
  const exactly: Reader = (key) => attributeAt(leaf, key, values);
  const shares = sharesOf(leaf, exactly);
  const share = shares.reduce((sum, each) => sum.add(each));
  const [lambda, res] = [exactly('lambda'), exactly('res')];
  const prob = exactly('prob')?.mul(lambda ? ONE : share);
  const phases = read('phases') ?? 1;
  // An exponential time that is begun again is as it was, so there `res` only lowers the rate.
  const rate = lambda?.mul(share).mul(res && phases === 1 ? ONE.sub(res) : ONE);
  const latest = leaf.maxTime && least(leaf.maxTime.negated(), domain);
  return {
    law: rate
      ? { kind: 'exponential', rate: toNumber(rate), phases }
      : (otherRandomTime(read) ?? { kind: 'fixed', time: least(leaf.minTime, domain) ?? ZERO }),
    prob: prob && toNumber(prob),
    miss: prob && toNumber(ONE.sub(prob)),
    dorm: attributeAt(leaf, 'dorm', values),
    forcedUntil: latest?.neg(),
    onlyForced: leaf.onlyForced,
    ...(latest?.equals(0) && !isFault(leaf) && { isTimedStep: true }),
    ...(leaf.repaired &&
      share.gt(0) && {
        modes: modesOf(
          shares.map((each) => each.div(share)),
          exactly,
        ),
      }),
    ...(res?.gt(0) && phases > 1 && { restored: toNumber(res) }),
    ...(leaf.isInspected && read('interval') && { signalsAfter: read('interval') }),
  };
}

/** The shares of the written rate that are noticed, hidden until a test, and missed, as far as they are this leaf's. */
function sharesOf({ isCommonCause, isInspected }: Leaf, read: Reader): Rational[] {
  const [test, beta] = [read('test'), read('beta')];
  const isNoticed = !test && (read('repair') ?? read('mttr'));
  const noticed = read('dc') ?? (isNoticed ? ONE : ZERO);
  const hidden = test ? ONE.sub(noticed).mul(read('test_coverage') ?? ONE) : ZERO;
  const own = (common?: Rational): Rational => (isCommonCause ? common! : ONE.sub(common ?? ZERO));
  return [
    noticed.mul(own(isInspected ? beta : (read('beta_d') ?? beta))),
    hidden.mul(own(beta)),
    ONE.sub(noticed).sub(hidden).mul(own(beta)),
  ];
}

/** With `repair=0`, all of them stay down. */
function modesOf(shares: readonly Rational[], read: Reader): FailureMode[] | undefined {
  const [mttr, period] = [read('mttr'), read('test')];
  const rate = mttr ? ONE.div(mttr) : read('repair');
  if (rate?.equals(0)) return undefined;
  const repair = rate && toNumber(rate);
  const ways = [{ repair }, { repair, tests: period && { first: read('first_test') ?? period, period } }, {}];
  return ways.map((way, at) => ({ ...way, share: toNumber(shares[at]) })).filter(({ share }) => share > 0);
}

function otherRandomTime(read: (key: ChanceKey) => number | undefined): Law | undefined {
  const [shape, mean] = [read('shape'), read('mean')];
  if (shape !== undefined) return { kind: 'weibull', shape, scale: read('rate')! };
  return mean === undefined ? undefined : { kind: 'lognormal', mean, stddev: read('stddev')! };
}

/** Throws `QuestionError` for a value out of its range. */
export function attributeAt(
  { name, chances }: { name: string; chances?: ChanceValues },
  key: ChanceKey,
  values: Point,
  label: string = key,
): Rational | undefined {
  const written = chances?.[key];
  if (!written || written instanceof Rational) return written;
  const value = written.at(values);
  const range = value && unmetRange(key, value);
  if (value && !range) return value;
  const at = written.parameters
    .map((each) => `${each} = ${printNumber(values.get(each)!, 'readable')}`)
    .join(' and ');
  const what = value
    ? `is ${printNumber(value, 'readable')}, but it must be ${range}`
    : 'divides by zero, or is too long';
  throw new QuestionError(`With ${at}, the \`${label}\` of "${name}" ${what}.`);
}
