import { pollIfLong } from './polling';

/** A whole number stands for its rational. */
type Operand = Rational | bigint | number;

/**
 * The fraction `s * n / d` in lowest terms, with `s` 1 or -1, `n >= 0` and `d > 0`.
 * A library's arithmetic cannot be stopped, and one sum of long fractions can outlast any time limit.
 */
export class Rational {
  readonly s: bigint;
  readonly n: bigint;
  readonly d: bigint;

  /** The two have no common factor, and the denominator is positive. */
  private constructor(top: bigint, bottom: bigint) {
    this.s = top < 0n ? -1n : 1n;
    this.n = top < 0n ? -top : top;
    this.d = bottom;
  }

  static of(top: bigint, bottom: bigint): Rational {
    if (bottom === 1n) return new Rational(top, 1n);
    if (bottom === 0n) throw new RangeError('Division by zero');
    const common = bottom < 0n ? -gcd(top, bottom) : gcd(top, bottom);
    return new Rational(top / common, bottom / common);
  }

  /** Only factors that the denominators share can cancel (Knuth, TAOCP 4.5.1), and those are quick to find. */
  add(operand: Operand): Rational {
    const other = rationalOf(operand);
    if (this.d === 1n && other.d === 1n) return new Rational(numerator(this) + numerator(other), 1n);
    const shared = gcd(this.d, other.d);
    const top = numerator(this) * (other.d / shared) + numerator(other) * (this.d / shared);
    const common = gcd(top, shared);
    return new Rational(top / common, (this.d / shared) * (other.d / common));
  }

  sub(operand: Operand): Rational {
    return this.add(rationalOf(operand).neg());
  }

  mul(operand: Operand): Rational {
    const other = rationalOf(operand);
    const [mine, theirs] = [gcd(this.n, other.d), gcd(other.n, this.d)];
    const top = (numerator(this) / mine) * (numerator(other) / theirs);
    return new Rational(top, (this.d / theirs) * (other.d / mine));
  }

  div(operand: Operand): Rational {
    const { s, n, d } = rationalOf(operand);
    if (n === 0n) throw new RangeError('Division by zero');
    return this.mul(new Rational(s * d, n));
  }

  neg(): Rational {
    return new Rational(-numerator(this), this.d);
  }

  abs(): Rational {
    return new Rational(this.n, this.d);
  }

  floor(): Rational {
    return new Rational(this.s > 0n ? this.n / this.d : -((this.n + this.d - 1n) / this.d), 1n);
  }

  ceil(): Rational {
    return this.neg().floor().neg();
  }

  equals(operand: Operand): boolean {
    const { s, n, d } = rationalOf(operand);
    return this.s === s && this.n === n && this.d === d;
  }

  lt(operand: Operand): boolean {
    return compare(this, rationalOf(operand)) < 0;
  }

  gt(operand: Operand): boolean {
    return compare(this, rationalOf(operand)) > 0;
  }

  /** `-3`, `23/2` */
  toFraction(): string {
    pollIfLong(this.d);
    return this.d === 1n ? `${numerator(this)}` : `${numerator(this)}/${this.d}`;
  }

  /** `11.5`, and a fraction only where no decimal is exact. */
  toString(): string {
    const places = this.d !== 1n && decimalPlaces(this.d);
    if (!places) return this.toFraction();
    const digits = ((this.n * 10n ** BigInt(places)) / this.d).toString().padStart(places + 1, '0');
    return `${this.s < 0n ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
  }
}

/** How many places make a fraction with this denominator exact, if any number does. */
function decimalPlaces(denominator: bigint): number | undefined {
  let [twos, fives] = [0, 0];
  for (; denominator % 2n === 0n; denominator /= 2n) twos++;
  for (; denominator % 5n === 0n; denominator /= 5n) fives++;
  return denominator === 1n ? Math.max(twos, fives) : undefined;
}

/** A rational or an infinity, as the best value of a total can be. */
export type Extended = Rational | 'inf' | '-inf';

/** Takes whole numbers only, so that no float can become a rational. */
export function rational(numerator: bigint | number, denominator: bigint | number = 1n): Rational {
  return Rational.of(BigInt(numerator), BigInt(denominator));
}

function rationalOf(operand: Operand): Rational {
  return typeof operand === 'object' ? operand : rational(operand);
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

export function min<T extends Extended>(a: T, b: T): T {
  return compareExtended(a, b) <= 0 ? a : b;
}

export function max<T extends Extended>(a: T, b: T): T {
  return compareExtended(a, b) >= 0 ? a : b;
}

export function gcd(a: bigint, b: bigint): bigint {
  let [larger, smaller] = [a < 0n ? -a : a, b < 0n ? -b : b];
  while (smaller !== 0n) {
    pollIfLong(larger);
    const rest = larger % smaller;
    larger = smaller;
    smaller = rest;
  }
  return larger;
}

/** The least whole number that makes every value whole when multiplied by it. */
export function commonDenominator(values: Iterable<Rational>): bigint {
  let result = 1n;
  for (const { d } of values) if (d !== 1n) result *= d / gcd(result, d);
  return result;
}
