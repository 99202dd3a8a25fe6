import Fraction from 'fraction.js';

export type Rational = Fraction;

/** A rational or an infinity, as the best value of a total can be. */
export type Extended = Rational | 'inf' | '-inf';

/** Takes whole numbers only, so that no float can become a rational. */
export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  return new Fraction(BigInt(numerator), BigInt(denominator));
}

export const ZERO: Rational = rational(0);
export const ONE: Rational = rational(1);

export function numerator(value: Rational): bigint {
  return value.s * value.n;
}

export function sign(value: Rational): -1 | 0 | 1 {
  return value.n === 0n ? 0 : value.s < 0n ? -1 : 1;
}

export function compare(a: Rational, b: Rational): -1 | 0 | 1 {
  const sameDenominator = a.d === b.d;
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

export function min<T extends Extended>(a: T, b: T): T {
  return compareExtended(a, b) <= 0 ? a : b;
}

export function max<T extends Extended>(a: T, b: T): T {
  return compareExtended(a, b) >= 0 ? a : b;
}

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

/** The least whole number that makes every value whole when multiplied by it. */
export function commonDenominator(values: Iterable<Rational>): bigint {
  let result = 1n;
  for (const { d } of values) if (d !== 1n) result *= d / gcd(result, d);
  return result;
}
