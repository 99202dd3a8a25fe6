// Numbers as people write them elsewhere. Each fix says what value it leaves, and the likeliest is first.
import { code } from './names';

export interface Misreading {
  readonly message: string;
  /** Each takes the place of the whole number as it is written. */
  readonly readings: readonly { readonly title: string; readonly text: string }[];
}

const UNIT =
  /^(ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?|months?|y|years?|usd|eur|gbp|dollars?|euros?|\p{Sc})$/iu;
const NO_UNITS = 'Values have no units: give all times in one unit, and all costs in one.';
const POWERS: readonly (readonly [RegExp, number])[] = [
  [/^(k|thousand)$/i, 3],
  [/^(M|[Mm]io|[Mm]illions?)$/, 6],
  [/^(bn|billions?)$/i, 9],
  [/^%$/, -2],
];

/** Whether it is a word that people put after a number, as in `2 days` and `2 million`. */
export function isUnit(word: string): boolean {
  return UNIT.test(word) || POWERS.some(([pattern]) => pattern.test(word));
}

/**
 * What is wrong with `10,000`, `$20`, `2 days` or `2t`. Gives nothing for other text.
 * @param isParameter Whether a word after the number is a parameter, and so most likely a factor.
 */
export function misreadNumber(
  written: string,
  isParameter: (word: string) => boolean,
): Misreading | undefined {
  const [, currency, digits, suffix] =
    /^(\p{Sc}?)\s*(\.?\d(?:[\d.]|[,_'’]\d)*(?:e[+-]?\d+)?)\s*(.*)$/iu.exec(written.slice(0, 200)) ?? [];
  if (!digits) return undefined;
  const readings = readingsOf(digits);
  if (currency) {
    const message = `${code(currency)} is a unit. ${NO_UNITS}`;
    return { message, readings: [dropping(currency, digits + suffix)] };
  }
  if (readings) {
    const advice = readings.length > 0 ? ` Write ${readings.map(code).join(' or ')}.` : '';
    const mark = digits.includes(',') ? 'a comma' : 'a separator';
    return {
      message: `${code(digits)} has ${mark}. A number has a decimal point, not a decimal comma, and no separators.${advice}`,
      readings: readings.map((reading) => ({ title: titleOf(reading), text: reading + suffix })),
    };
  }
  if (!suffix) return undefined;
  const power = POWERS.find(([pattern]) => pattern.test(suffix))?.[1];
  const product = [writing(`${digits}*${suffix}`)];
  const plain = power ? writing(scaled(digits, power)) : dropping(suffix, digits);
  const advice = UNIT.test(suffix) ? NO_UNITS : 'Values have no units, and a product needs `*`.';
  return {
    message: `${code(written)} is not a number. ${advice}`,
    readings: isParameter(suffix) ? [...product, plain] : isUnit(suffix) ? [plain] : [plain, ...product],
  };
}

/** Undefined when it has no separator. Groups of three are likelier thousands than three decimals. */
function readingsOf(digits: string): string[] | undefined {
  if (!/[,_'’]/.test(digits)) return undefined;
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$|^[1-9]\d?(,\d\d)+,\d{3}$|^[^,]+$/.test(digits);
  const isDecimal = /^(\d+|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?$/i.test(digits);
  return [
    ...(isGrouped ? [digits.replace(/[,_'’]/g, '')] : []),
    ...(isDecimal ? [digits.replaceAll('.', '').replace(',', '.')] : []),
  ];
}

/** `10.000` looks like ten thousand to half the world. */
function titleOf(reading: string): string {
  const looksGrouped = /^[1-9]\d{0,2}\.\d{3}$/.test(reading);
  const whole = Math.trunc(Number(reading));
  const size = Number(reading) === whole ? `${whole}` : `between ${whole} and ${whole + 1}`;
  return `Write ${code(reading)}${looksGrouped ? `, which is ${size}` : ''}`;
}

function scaled(digits: string, power: number): string {
  if (power > 0 && /^\d+$/.test(digits)) return digits + '0'.repeat(power);
  const value = Number(`${digits}e${power}`);
  return digits.length < 15 && value ? `${value}` : `${digits}*1e${power}`;
}

function writing(text: string): Misreading['readings'][number] {
  return { title: `Write ${code(text)}`, text };
}

function dropping(unit: string, text: string): Misreading['readings'][number] {
  return { title: `Drop ${code(unit)}, and leave the number unconverted`, text };
}
