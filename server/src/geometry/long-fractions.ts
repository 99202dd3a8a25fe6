// fraction.js reduces every result by one gcd that nothing can stop. On long numbers that outlasts any time limit.
// So this file replaces its operations for long operands. Short ones, as in any usual model, stay with the library.
import Fraction from 'fraction.js';
import { isLong, pollIfLong } from './polling';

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

/** For a numerator and a positive denominator that have no common factor. */
function ofCoprime(top: bigint, d: bigint): Fraction {
  return Object.assign(new Fraction(), top < 0n ? { s: -1n, n: -top, d } : { n: top, d });
}

/** Sums and products seek only the factors that can cancel (Knuth, TAOCP 4.5.1), which is far quicker. */
const ON_LONG: Record<string, (a: Fraction, b: Fraction) => Fraction> = {
  add(a, b) {
    const shared = gcd(a.d, b.d);
    const top = a.s * a.n * (b.d / shared) + b.s * b.n * (a.d / shared);
    const common = gcd(top, shared);
    return ofCoprime(top / common, (a.d / shared) * (b.d / common));
  },
  mul(a, b) {
    const [first, second] = [gcd(a.n, b.d), gcd(b.n, a.d)];
    return ofCoprime(a.s * b.s * (a.n / first) * (b.n / second), (a.d / second) * (b.d / first));
  },
  sub: (a, b) => a.add(b.neg()),
  div: (a, b) => a.mul(b.inverse()),
  neg: ({ s, n, d }) => ofCoprime(-s * n, d),
  abs: ({ n, d }) => ofCoprime(n, d),
  inverse: ({ s, n, d }) => ofCoprime(s * d, n),
};

type Operand = Fraction | bigint | number;
const hasLongPart = (value?: Operand): boolean =>
  typeof value === 'object' ? isLong(value.n) || isLong(value.d) : typeof value === 'bigint' && isLong(value);

const methods = Fraction.prototype as unknown as Record<
  string,
  (other?: Operand, under?: number | bigint) => Fraction
>;
for (const [name, onLong] of Object.entries(ON_LONG)) {
  const onShort = methods[name];
  methods[name] = function (this: Fraction, given?: Operand, under?: number | bigint): Fraction {
    const other = under === undefined ? given : new Fraction(given as number | bigint, under);
    if (!hasLongPart(this) && !hasLongPart(other)) return onShort.call(this, other);
    return onLong(this, typeof other === 'object' ? other : new Fraction(other ?? 0));
  };
}
