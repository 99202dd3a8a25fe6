// Between rationals and doubles, for probabilities and pictures. No result of synthesis passes through here.
import { rational, type Rational } from './rational';

const KEPT_BITS = 64;

export function toNumber({ s, n, d }: Rational): number {
  // Both halves of a moderate fraction can be too long for a double.
  const [top, bottom] = [n, d].map((half) => Math.max(0, half.toString(2).length - KEPT_BITS));
  return (Number(s * (n >> BigInt(top))) / Number(d >> BigInt(bottom))) * 2 ** (top - bottom);
}

/** The nearest decimal with so many significant digits, or else the shortest that reads back as this double. */
export function rounded(value: number, digits?: number): Rational {
  const decimal = readDecimal(value.toExponential(digits && digits - 1));
  if (!decimal) throw new RangeError('Not a finite number');
  return decimal;
}

export type Side = 'down' | 'up';

/** The next decimal with so many significant digits on that side, or the value if it is one. */
export function roundedTo(value: Rational, digits: number, side: Side): Rational {
  const exponent = Number(toNumber(value).toExponential().split('e')[1]);
  const unit = rounded(Number(`1e${exponent - digits + 1}`));
  return (side === 'up' ? value.div(unit).ceil() : value.div(unit).floor()).mul(unit);
}

/** A number as JavaScript, Java and XML Schema write one, of a size that the language can hold. */
export function readDecimal(text: string): Rational | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d{0,300})(?:\.(\d{0,300}))?(?:e([+-]?0*[0-3]?\d{1,2}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const shift = BigInt(Number(exponent) - fraction.length);
  const digits = BigInt(sign + whole + fraction);
  return shift < 0n ? rational(digits, 10n ** -shift) : rational(digits * 10n ** shift);
}
