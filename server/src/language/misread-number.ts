// Numbers as people write them elsewhere. Each fix says what value it leaves, and the likeliest is first.
import { code } from './names';
import { type Fix, replacing, type Span } from './problem';

const UNIT =
  /^(ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?|months?|y|years?|usd|eur|gbp|dollars?|euros?|\p{Sc})$/iu;
const PARTS = /^(\p{Sc}?)\s*(\.?\d(?:[\d.]|[,_'’\s]\d)*(?:e[+-]?\d+)?)\s*(.*)$/iu;
const LONGEST = 200;
const NO_COMMAS = 'A number has a decimal point, not a decimal comma, and no separators.';
export const NO_UNITS = 'Values have no units: give all times in one unit, and all costs in one.';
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

/** What is wrong with `10,000`, `$20`, `2 days` or `2t`, which is written at `span`. Nothing for other text. */
export function misreadNumber(
  written: string,
  span: Span,
  parameters?: ReadonlySet<string>,
): { message: string; fixes: Fix[] } | undefined {
  const [, currency, digits, suffix] = (written.length <= LONGEST && PARTS.exec(written)) || [];
  if (!digits) return undefined;
  const write = (text: string): Fix => replacing(`Write ${code(text)}`, span, text);
  const drop = (unit: string, text: string): Fix =>
    replacing(`Drop ${code(unit)}, and leave the number unconverted`, span, text);
  if (currency)
    return { message: `${code(currency)} is a unit. ${NO_UNITS}`, fixes: [drop(currency, digits + suffix)] };
  const readings = readingsOf(digits);
  if (readings) {
    const advice = readings.length > 0 ? ` Write ${readings.map(code).join(' or ')}.` : '';
    const message = `${code(digits)} has a ${digits.includes(',') ? 'comma' : 'separator'}. ${NO_COMMAS}${advice}`;
    return { message, fixes: readings.map((reading) => replacing(titleOf(reading), span, reading + suffix)) };
  }
  if (!suffix) return undefined;
  const power = POWERS.find(([pattern]) => pattern.test(suffix))?.[1];
  const [product, plain] = [
    write(`${digits}*${suffix}`),
    power ? write(scaled(digits, power)) : drop(suffix, digits),
  ];
  const advice = UNIT.test(suffix.split(/\d/)[0])
    ? NO_UNITS
    : 'Values have no units, and a product needs `*`.';
  const isParameter = parameters?.has(suffix);
  let fixes = isParameter ? [product, plain] : isUnit(suffix) ? [plain] : [plain, product];
  // The 30 of `1h30` is part of the value, and only its writer knows the unit to convert it to.
  if (/\p{N}/u.test(suffix)) fixes = isParameter ? [product] : [];
  return { message: `${code(written)} is not a number. ${advice}`, fixes };
}

/** Undefined when it has no separator. Groups of three are likelier thousands than three decimals. */
function readingsOf(digits: string): string[] | undefined {
  if (!/[,_'’\s]/.test(digits)) return undefined;
  const isGrouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$|^[1-9]\d?(,\d\d)+,\d{3}$|^[^,]+$/.test(digits);
  const isDecimal = /^(\d+|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?$/i.test(digits);
  return [
    ...(isGrouped ? [digits.replace(/[,_'’\s]/g, '')] : []),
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
