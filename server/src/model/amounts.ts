// Figures with their units, for people. An exact one is never rounded: it changes its unit only where it stays exact.
import { grouped, printFloat } from '../common';
import {
  type Extended,
  type Notation,
  ONE,
  printNumber,
  type Rational,
  roundedTo,
  type Side,
  sign,
  toNumber,
} from '../geometry';
import { TIME } from './model';
import { FIT, lengthOf, quantityOf, RATE, TIME_UNITS, unitOf, type WithUnits } from './units';

const CURRENCIES = new Map(Object.entries({ EUR: '€', USD: '$', GBP: '£', JPY: '¥' }));
/** Times from a tenth of the model's unit up to this many stay in it, so that they compare at a glance. */
const USUAL = 100n;
/** Past this many of its unit, an exact time also gets a rounded one. */
const UNWIELDY = 10_000n;
/** The same for a unit shorter than the model's. */
const MOST_SHORTER = 1000n;
const LONGEST_AXIS = 500;
const EVERYDAY = ['y', 'd', 'h', 'min', 's', 'ms'];

/** A unit to show figures in. `size` is how many of the model's it holds. */
export interface Scale {
  readonly unit?: string;
  readonly size: Rational;
}

/**
 * `€10,000`, `16.5 h`, `250 FIT`, or the bare number where the quantity has no unit.
 * @param safe For a limit: the side to which "about 1.73 y" is rounded.
 * @param among The figures that stand with it, itself included, as the ends of a range do. All get one unit.
 */
export function wordAmount(
  model: WithUnits,
  quantity: string | undefined,
  value: Extended,
  safe?: Side,
  among: readonly Extended[] = [value],
): string {
  const unit = unitOf(model, quantity);
  if (unit === undefined || typeof value === 'string') return printNumber(value, 'grouped');
  const exact = wordExactly(value, quantity!, unit, among);
  if (quantity !== TIME) return exact;
  const shown = commonUnitOf(among, unit);
  const length = lengthOf(shown, unit);
  const isUnwieldy = shown !== 'y' && value.abs().gt(length.mul(length.lt(1) ? MOST_SHORTER : UNWIELDY));
  if (!isUnwieldy) return exact;
  const scale = scaleOf(model, TIME, toNumber(value));
  const rough = safe ? roundedTo(value.div(scale.size), 3, safe).mul(scale.size) : value;
  return `${exact} (about ${wordRoughly(model, TIME, toNumber(rough), 3, scale)})`;
}

/** The same for a figure that is rounded anyway: `3.2 y`. */
export function wordRoughly(
  model: WithUnits,
  quantity: string | undefined,
  value: number,
  digits?: number,
  { unit, size }: Scale = scaleOf(model, quantity, value),
): string {
  const number = grouped(printFloat(value / toNumber(size), digits));
  return unit === undefined || !Number.isFinite(value) ? number : withUnit(number, unit);
}

/** One unit for all figures of an axis or a range, which goes up to about `largest`. */
export function scaleOf(model: WithUnits, quantity: string | undefined, largest: number): Scale {
  const base = unitOf(model, quantity);
  if (base === undefined) return { size: ONE };
  if (quantity !== TIME) return { unit: quantity === RATE ? `/${base}` : symbolOf(base), size: ONE };
  const size = Math.abs(largest);
  if (size === 0 || !Number.isFinite(size) || (size >= 0.1 && size <= LONGEST_AXIS))
    return { unit: base, size: ONE };
  const unit = EVERYDAY.find((each) => size >= toNumber(lengthOf(each, base))) ?? 'ms';
  return { unit, size: lengthOf(unit, base) };
}

/**
 * Gives each number of a formula its unit: `1 h + 2*t`, `€10 + €800/d*days`.
 * @param bare The notation where there is no unit. That for programs never gets one.
 * @param among As for `wordAmount`. It is for the constants.
 */
export function notationOf(
  model: WithUnits,
  quantity: string | undefined,
  bare: Notation = 'grouped',
  among?: readonly Extended[],
): Notation {
  const unit = unitOf(model, quantity);
  if (unit === undefined || bare === 'exact') return bare;
  return (value, variable) => {
    const own = variable === undefined ? undefined : quantityOf(model, variable);
    if (own === quantity) return printNumber(value, bare);
    const per = unitOf(model, own);
    const amount = wordExactly(value, quantity!, unit, variable === undefined ? among : undefined);
    // In `cost=2*fee`, either factor may be the money.
    if (per === undefined && variable !== undefined && quantity !== TIME && quantity !== RATE)
      return printNumber(value, bare);
    if (per === undefined) return amount;
    return own === RATE ? `${amount}*${per}` : `${amount}/${symbolOf(per)}`;
  };
}

/** The one unit in which `wordAmount` gives these times. */
export function exactScaleOf(model: WithUnits, times: readonly Extended[]): Scale {
  const base = unitOf(model, TIME);
  if (base === undefined) return { size: ONE };
  const unit = commonUnitOf(times, base);
  return { unit, size: lengthOf(unit, base) };
}

/** A parameter's value in a message. */
export function wordValueOf(model: WithUnits, parameter: string, value: Extended): string {
  return printNumber(value, notationOf(model, quantityOf(model, parameter), 'readable'));
}

function wordExactly(
  value: Rational,
  quantity: string,
  unit: string,
  among: readonly Extended[] = [value],
): string {
  if (quantity === RATE) return wordRate(value, unit);
  if (quantity !== TIME) return withUnit(printNumber(value, 'grouped'), symbolOf(unit));
  const shown = commonUnitOf(among, unit);
  return withUnit(printNumber(value.div(lengthOf(shown, unit)), 'grouped'), shown);
}

/** `€` for `EUR`. */
export function symbolOf(label: string): string {
  return CURRENCIES.get(label) ?? label;
}

export function withUnit(number: string, unit: string): string {
  if (/^\p{Sc}$/u.test(unit)) return number.replace(/^-?/, (minus) => minus + unit);
  if (unit === 'month' && number !== '1') return `${number} months`;
  return unit.startsWith('/') ? number + unit : `${number} ${unit}`;
}

/** Of the units that the times would have alone, the longest in which none needs more than two decimals. */
function commonUnitOf(given: readonly Extended[], base: string): string {
  const times = given.filter((time): time is Rational => typeof time === 'object' && sign(time) !== 0);
  const own = new Set(times.map((time) => exactUnitOf(time, base)));
  if (own.size < 2) return [...own].at(0) ?? base;
  const longestFirst = [...TIME_UNITS.keys()].filter((unit) => own.has(unit)).reverse();
  const fits = (unit: string): boolean =>
    times.every((time) => isShortDecimal(time.div(lengthOf(unit, base))));
  return [...longestFirst, base].find(fits) ?? longestFirst.at(-1)!;
}

function isShortDecimal(count: Rational): boolean {
  return count.mul(100n).d === 1n && !count.abs().mul(10n).lt(1);
}

/**
 * The model's unit for a usual time, and else the longest in which it is 1 or more, with at most one decimal.
 * A large count of a shorter unit is taken only in place of a fraction such as 577/288.
 */
function exactUnitOf(time: Rational, base: string): string {
  const size = time.abs();
  const isShort = isShortDecimal(size);
  if (sign(size) === 0 || (isShort && size.lt(USUAL))) return base;
  const isFraction = printNumber(size, 'grouped').includes('/');
  const fitting = [...TIME_UNITS.keys()].findLast((unit) => {
    const count = size.div(lengthOf(unit, base));
    if (count.lt(1) || count.mul(10n).d !== 1n) return false;
    return isFraction || !count.gt(size) || (!isShort && count.lt(MOST_SHORTER));
  });
  return fitting ?? base;
}

/** A rare one in `FIT`, and any other in the model's unit, unless a usual unit gives a much shorter decimal. */
function wordRate(rate: Rational, base: string): string {
  const formIn = (unit: string): { digits: number; text: string } => {
    const count = rate.mul(lengthOf(unit, base));
    const exact = printNumber(count, 'readable');
    const digits = exact.includes('/') ? Infinity : exact.replace(/\D/g, '').replace(/^0+|0+$/g, '').length;
    const number = grouped(digits <= 6 ? printFloat(toNumber(count)) : exact);
    return { digits, text: withUnit(number, unit === FIT ? FIT : `/${unit}`) };
  };
  const isRare = sign(rate) > 0 && rate.mul(lengthOf(FIT, base)).lt(1000n);
  const preferred = (isRare ? [FIT, base] : [base]).map(formIn);
  const shortest = [...preferred, ...['h', 'y', 'd'].map(formIn)].reduce((a, b) =>
    b.digits < a.digits ? b : a,
  );
  const fallback = shortest.digits <= 6 ? shortest : formIn(base);
  return (preferred.find(({ digits }) => digits <= 3) ?? fallback).text;
}
