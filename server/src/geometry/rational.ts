import Fraction from 'fraction.js';
import { gcd } from './long-fractions';
import { isLong, pollIfLong } from './polling';

type Operand = Rational | bigint | -1 | 0 | 1;

/**
 * The part of a fraction.js `Fraction` that is exact: `s * n / d` in lowest terms, with `s` 1 or -1.
 * It takes no float, which the library would round, and has no `toString`, which would print `0.(3)` or round.
 * So the compiler and the linter keep both away. `printNumber` prints one.
 */
export interface Rational {
  readonly s: bigint;
  readonly n: bigint;
  readonly d: bigint;
  add(other: Operand): Rational;
  sub(other: Operand): Rational;
  mul(other: Operand): Rational;
  div(other: Operand): Rational;
  neg(): Rational;
  abs(): Rational;
  floor(): Rational;
  ceil(): Rational;
  equals(other: Operand): boolean;
  lt(other: Operand): boolean;
  gt(other: Operand): boolean;
  /** `-3`, `23/2` */
  toFraction(): string;
}

/** For `instanceof`. */
export const Rational: abstract new () => Rational = Fraction;

/** A rational or an infinity, as the best value of a total can be. */
export type Extended = Rational | 'inf' | '-inf';

/** Takes whole numbers only, so that no float can become a rational. */
export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  const [top, bottom] = [BigInt(numerator), BigInt(denominator)];
  return isLong(bottom) ? new Fraction(top).div(bottom) : new Fraction(top, bottom);
}

export const ZERO: Rational = rational(0);
export const ONE: Rational = rational(1);

export function numerator(value: Rational): bigint {
  return value.s < 0n ? -value.n : value.n;
}

export function sign(value: Rational): -1 | 0 | 1 {
  return value.n === 0n ? 0 : value.s < 0n ? -1 : 1;
}

export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  const sameDenominator = a.d === b.d;
  if (!sameDenominator) pollIfLong(a.d);
  const left = sameDenominator ? numerator(a) : numerator(a) * b.d;
  const right = sameDenominator ? numerator(b) : numerator(b) * a.d;
  return left < right ? -1 : left > right ? 1 : 0;
}

export function compareExtended(a: Extended, b: Extended): -1 | 0 | 1 {
  if (a === b) return 0;
  if (a === '-inf' || b === 'inf') return -1;
  if (a === 'inf' || b === '-inf') return 1;
  return compare(a, b);
}

export function negate(value: Extended): Extended {
  return value === 'inf' ? '-inf' : value === '-inf' ? 'inf' : value.neg();
}

/** An upper bound on a sum, from upper bounds on its terms. Either infinity leaves the sum unbounded. */
export function upperSum(a: Extended, b: Extended): Extended {
  return typeof a === 'string' || typeof b === 'string' ? 'inf' : a.add(b);
}

export function min<T extends Extended>(a: T, b: T): T {
  return compareExtended(a, b) <= 0 ? a : b;
}

export function max<T extends Extended>(a: T, b: T): T {
  return compareExtended(a, b) >= 0 ? a : b;
}

/** The least whole number that makes every value whole when multiplied by it. */
export function commonDenominator(values: Iterable<Rational>): bigint {
  let result = 1n;
  for (const { d } of values) if (d !== 1n) result *= d / gcd(result, d);
  return result;
}

/** The least number that is a whole multiple of each of these, which are above 0. */
export function commonMultiple(values: readonly Rational[]): Rational {
  const unit = commonDenominator(values);
  const wholes = values.map((value) => value.mul(unit).n);
  return rational(
    wholes.reduce((a, b) => (a / gcd(a, b)) * b, 1n),
    unit,
  );
}

/** Each value once, in rising order. */
export function distinctRising(values: readonly Rational[]): Rational[] {
  return values.toSorted(compare).filter((value, at, all) => at === 0 || !value.equals(all[at - 1]));
}
