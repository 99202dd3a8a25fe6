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
import { type ChanceKey, type Leaf, unmetRange } from '../../model';
import type { Law, LeafLaw } from '../../probability';
import { QuestionError } from '../question';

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
    const value = valueAt(leaf, key, values);
    return value && toNumber(value);
  };
  const prob = valueAt(leaf, 'prob', values);
  const latest = leaf.maxTime && least(leaf.maxTime.negated(), domain);
  return {
    law: randomTime(read) ?? { kind: 'fixed', time: least(leaf.minTime, domain) ?? ZERO },
    prob: prob && toNumber(prob),
    miss: prob && toNumber(ONE.sub(prob)),
    dorm: valueAt(leaf, 'dorm', values),
    forcedUntil: latest?.neg(),
    onlyForced: leaf.onlyForced,
  };
}

function randomTime(read: (key: ChanceKey) => number | undefined): Law | undefined {
  const [rate, shape, mean] = [read('lambda'), read('shape'), read('mean')];
  if (rate !== undefined) return { kind: 'exponential', rate, phases: read('phases') ?? 1 };
  if (shape !== undefined) return { kind: 'weibull', shape, scale: read('rate')! };
  return mean === undefined ? undefined : { kind: 'lognormal', mean, stddev: read('stddev')! };
}

function valueAt({ name, chances }: Leaf, key: ChanceKey, values: Point): Rational | undefined {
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
  throw new QuestionError(`With ${at}, the \`${key}\` of "${name}" ${what}.`);
}
