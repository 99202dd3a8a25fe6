// Numbers stay in the unit of time that the file gives them, until a rate meets a time in a law.
import { ONE, type Rational, rational } from '../../geometry';
import { type SourceLine, refuse } from '../importing/error';
import type { Amount } from './amounts';

/** The unit of time in which a duration or a rate is given. */
export interface TimeUnit {
  readonly name: string;
  readonly hours: Rational;
  /** It was multiplied or divided by a plain number, which may have been the author's own conversion. */
  readonly isScaled?: boolean;
}

interface Quantity {
  readonly factor: Amount;
  readonly unit?: TimeUnit;
}

export const HOURS: TimeUnit = { name: 'hours', hours: ONE };
const YEARS: TimeUnit = { name: 'years', hours: rational(8760) };

/** All the units of the format. A FIT is one failure in 10^9 hours. */
const UNITS = new Map<string, TimeUnit | undefined>([
  ['hours', HOURS],
  ['hours-1', HOURS],
  ['years', YEARS],
  ['years-1', YEARS],
  ['fit', { name: 'fit', hours: rational(10n ** 9n) }],
  ...['bool', 'int', 'float', 'demands'].map((name) => [name, undefined] as const),
]);

/** How the language writes each unit of time, and its power of time. */
export const UNIT_WORDS: ReadonlyMap<string, { readonly suffix: string; readonly power: number }> = new Map([
  ['hours', { suffix: 'h', power: 1 }],
  ['hours-1', { suffix: '/h', power: -1 }],
  ['years', { suffix: 'y', power: 1 }],
  ['years-1', { suffix: '/y', power: -1 }],
  ['fit', { suffix: ' FIT', power: -1 }],
]);

/** Undefined for a unit that has nothing to do with time. */
export function timeUnitOf(name: string, place: SourceLine): TimeUnit | undefined {
  if (!UNITS.has(name)) refuse(place, `the unit "${name}" is none of ${[...UNITS.keys()].join(', ')}`);
  return UNITS.get(name);
}

/** The unit of a parameter, from the one that it declares and the one that its expression has. */
export function unitOfParameter(
  parameter: SourceLine & { readonly title: string; readonly unit?: string },
  found?: TimeUnit,
): TimeUnit | undefined {
  if (parameter.unit === undefined) return found;
  const declared = timeUnitOf(parameter.unit, parameter);
  if (declared && found && !found.isScaled && found.name !== declared.name)
    refuse(parameter, `"${parameter.title}" is in ${parameter.unit}, but its value is in ${found.name}`);
  return declared;
}

/** @param where The operation and its owner, for a message. */
export function unitOfResult(
  scales: boolean,
  operands: readonly Quantity[],
  place: SourceLine,
  where: string,
): TimeUnit | undefined {
  const units = operands.flatMap(({ unit }) => unit ?? []);
  if (units.length === 0) return undefined;
  const other = units.find(({ name }) => name !== units[0].name);
  if (other) refuse(place, `${where} mixes ${units[0].name} and ${other.name}. Give its values in one unit`);
  const isScaled = operands.some(({ factor, unit }) =>
    unit ? unit.isScaled : scales && !factor.value.equals(ONE),
  );
  return { ...units[0], isScaled };
}

/** What the product of a rate and a time is multiplied by, so that their units cancel. */
export function conversion(
  { unit: rate }: Quantity,
  { unit: time }: Quantity,
  place: SourceLine,
  where: string,
): Rational {
  if ((rate ?? HOURS).name === (time ?? HOURS).name) return ONE;
  if (rate && time && !rate.isScaled && !time.isScaled) return time.hours.div(rate.hours);
  return refuse(
    place,
    `${where} may have its rate and its time in different units. Make each a parameter with a unit`,
  );
}
