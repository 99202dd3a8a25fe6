import { printNumber, rational, type Rational } from '../../geometry';

/** A number as Java and XML Schema write one, of a size that the language can hold. */
export function readDecimal(text: string): Rational | undefined {
  const match = /^([+-]?)(?=\.?\d)(\d{0,300})(?:\.(\d{0,300}))?(?:e([+-]?0*[0-3]?\d{1,2}))?$/i.exec(text);
  if (!match) return undefined;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const shift = BigInt(Number(exponent) - fraction.length);
  const digits = BigInt(sign + whole + fraction);
  return shift < 0n ? rational(digits, 10n ** -shift) : rational(digits * 10n ** shift);
}

/** Exact, and with an exponent where zeros would be hard to count: `0.002`, `1.6e-7`, `1/3`. */
export function printDecimal(value: Rational): string {
  return printNumber(value, 'readable').replace(
    /^(-?)0\.(0{3,})(\d)(\d*)$/,
    (_, sign: string, zeros: string, first: string, rest: string) =>
      `${sign}${first}${rest && '.'}${rest}e-${zeros.length + 1}`,
  );
}

/** Also where the numerator and the denominator are each too large for a float. */
export function toFloat({ s, n, d }: Rational): number {
  const DIGITS = 25;
  const shift = Math.max(0, String(d).length - String(n).length + DIGITS);
  return Number(`${(s * n * 10n ** BigInt(shift)) / d}e-${shift}`);
}
