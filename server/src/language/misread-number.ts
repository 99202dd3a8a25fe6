// Numbers as people write them elsewhere. Each fix says what value it leaves, and the likeliest is first.
import { timeUnitNamed } from '../model';
import { code } from './names';
import { type Fix, replacing, type Span } from './problem';
import { unitNamed } from './units/amounts';

const MONEY = /^(usd|eur|gbp|dollars?|euros?|\p{Sc})$/iu;
const OTHER_SPELLINGS = new Map(
  Object.entries({ msec: 'ms', sec: 's', m: 'min', min: 'min', hr: 'h', wk: 'w', mo: 'month', yr: 'y' }),
);
const PARTS = /^(\p{Sc}?)\s*(\.?\d(?:[\d.]|[,_'’\s]\d)*(?:e[+-]?\d+)?)\s*(.*)$/iu;
const LONGEST = 200;
const NO_COMMAS = 'A number has a decimal point, not a decimal comma, and no separators.';
const BARE_WEIGHTS = 'A cost or a weight is a bare number. Name its unit once, as in `unit cost EUR;`.';
const UNITS =
  'A unit is `ms`, `s`, `min`, `h`, `d`, `w`, `month`, `y`, `FIT` or `%`, and a product needs `*`.';
const SUMS = 'A time in parts is a sum, in which each part has its unit, as in `1h+30min`.';
const POWERS: readonly (readonly [RegExp, number])[] = [
  [/^(k|thousand)$/i, 3],
  [/^(M|[Mm]io|[Mm]illions?)$/, 6],
  [/^(bn|billions?)$/i, 9],
];

/** Whether it is a word that people put after a number, as in `2 hrs` and `2 million`. */
export function isUnit(word: string): boolean {
  const isTime = word.length > 1 && likelyTimeUnit(word) !== undefined;
  return isTime || word === 'm' || MONEY.test(word) || POWERS.some(([pattern]) => pattern.test(word));
}

/** The unit of time that a word such as `hrs` stands for. */
export function likelyTimeUnit(word: string): string | undefined {
  return timeUnitNamed(word) ?? OTHER_SPELLINGS.get(word.toLowerCase().replace(/s$/, ''));
}

/** What is wrong with `10,000`, `$20`, `2 hrs` or `2t`, which is written at `span`. Nothing for other text. */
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
    return {
      message: `${code(currency)} is a unit. ${BARE_WEIGHTS}`,
      fixes: [drop(currency, digits + suffix)],
    };
  const readings = readingsOf(digits);
  if (readings) {
    const ways = readings.length > 1 ? bothWays(readings) : readings.map((each) => `Write ${code(each)}`);
    const advice = ways.map((way) => ` ${way}.`).join('');
    const message = `${code(digits)} has a ${digits.includes(',') ? 'comma' : 'separator'}. ${NO_COMMAS}${advice}`;
    return { message, fixes: readings.map((reading, at) => replacing(ways[at], span, reading + suffix)) };
  }
  if (!suffix) return undefined;
  // A unit that is spelt right, where the grammar has none: after the argument of a gate.
  if (unitNamed(suffix) && !parameters?.has(suffix))
    return {
      message: `This number cannot have a unit, and ${code(suffix)} is one.`,
      fixes: [suffix === '%' ? write(scaled(digits, -2)) : drop(suffix, digits)],
    };
  const power = POWERS.find(([pattern]) => pattern.test(suffix))?.[1];
  const [product, plain] = [
    write(`${digits}*${suffix}`),
    power ? write(scaled(digits, power)) : drop(suffix, digits),
  ];
  const isInParts = likelyTimeUnit(/^(\D+)\d/.exec(suffix)?.[1] ?? '') && !parameters?.has(suffix);
  const advice = MONEY.test(suffix) ? BARE_WEIGHTS : isInParts ? SUMS : UNITS;
  const isParameter = parameters?.has(suffix);
  const time = !power && likelyTimeUnit(suffix);
  let fixes = time
    ? [replacing(`Write ${code(time)} for ${code(suffix)}`, span, digits + time)]
    : isUnit(suffix)
      ? [plain]
      : [plain, product];
  // The 30 of `1h30` is part of the value, and only its writer knows its unit.
  if (/\p{N}/u.test(suffix)) fixes = sumOfTimes(digits + suffix).map(write);
  if (isParameter) fixes = [product, ...fixes.filter((fix) => fix !== product)];
  return { message: `${code(written)} is not a number. ${advice}`, fixes };
}

/** `1h+30min` for `1h30min`. */
function sumOfTimes(text: string): string[] {
  const parts = [...text.matchAll(/([\d.]+)(\D*)/g)].map(([, count, unit]) => [count, likelyTimeUnit(unit)]);
  return parts.every(([, unit]) => unit) ? [parts.map((part) => part.join('')).join('+')] : [];
}

/** Undefined when it has no separator. Groups of three are likelier thousands than three decimals. */
function readingsOf(digits: string): string[] | undefined {
  if (!/[,_'’\s]/.test(digits)) return undefined;
  const isGrouped = /^[1-9]\d*(,\d{3})+(\.\d*)?$|^[1-9]\d?(,\d\d)+,\d{3}$|^[^,]+$/.test(digits);
  const isDecimal = /^(\d+|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?$/i.test(digits);
  return [...(isGrouped ? [digits.replace(/[,_'’\s]/g, '')] : []), ...(isDecimal ? [withPoint(digits)] : [])];
}

/** With no zeros at its end, as `10.000` looks like ten thousand to half the world. */
function withPoint(digits: string): string {
  return digits
    .replaceAll('.', '')
    .replace(',', '.')
    .replace(/(\.\d*[1-9])0+$|\.0+$/, '$1');
}

function bothWays([thousands, decimals]: readonly string[]): string[] {
  return [
    `Write ${code(thousands)} if the comma marks thousands`,
    `Write ${code(decimals)}, a thousand times less, if it is a decimal comma`,
  ];
}

function scaled(digits: string, power: number): string {
  if (power > 0 && /^\d+$/.test(digits)) return digits + '0'.repeat(power);
  const value = Number(`${digits}e${power}`);
  return digits.length < 15 && value ? `${value}` : `${digits}*1e${power}`;
}
