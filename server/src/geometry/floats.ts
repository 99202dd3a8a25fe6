// Between rationals and doubles, for probabilities and pictures. No result of synthesis passes through here.
import { rational, type Rational } from './rational';

const KEPT_BITS = 64;

export function toNumber({ s, n, d }: Rational): number {
  // Both halves of a moderate fraction can be too long for a double.
  const [top, bottom] = [n, d].map((half) => Math.max(0, half.toString(2).length - KEPT_BITS));
  return (Number(s * (n >> BigInt(top))) / Number(d >> BigInt(bottom))) * 2 ** (top - bottom);
}

/** The nearest decimal with so many significant digits. */
export function rounded(value: number, digits: number): Rational {
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  const [whole, shift] = [BigInt(mantissa.replace('.', '')), Number(exponent) - digits + 1];
  return shift < 0 ? rational(whole, 10n ** BigInt(-shift)) : rational(whole * 10n ** BigInt(shift));
}
