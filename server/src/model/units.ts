// The units of a model. All its figures are in these, whatever units the file wrote them in.
import { type Rational, rational } from '../geometry';
import { COST, type Parameter, TIME, totalOf, type WrittenModel } from './model';

export type Units = NonNullable<WrittenModel['units']>;

/** A model, or as much of one as gives the units of its figures. */
export interface WithUnits {
  readonly units?: Units;
  readonly parameters?: readonly Pick<Parameter, 'name' | 'quantity'>[];
}

/** A quantity is the name of a measure, or one of these. A share may be in percent. No weight has a space in its name. */
export const [RATE, SHARE, PLAIN] = ['per time', 'share of', 'plain number'];

const all = (quantity: string, keys: readonly string[]): [string, string][] =>
  keys.map((key) => [key, quantity]);

/** The quantity of each attribute and bound that is no weight, by its key in lower case. */
export const DIMENSIONS: ReadonlyMap<string, string> = new Map([
  ...all(TIME, [TIME, 'mintime', 'maxtime', 'mttf', 'mtbf', 'rate', 'mttr', 'test', 'first_test']),
  ...all(RATE, ['lambda', 'repair', 'maintain', 'frequency']),
  ...all(SHARE, ['prob', 'dorm', 'res', 'cov', 'dc', 'test_coverage', 'beta', 'beta_d']),
  ...all(SHARE, ['unreliability', 'unavailability', 'pfd']),
  ...all(PLAIN, ['phases', 'shape', 'mean', 'stddev', 'repl', 'interval']),
  ['price', COST],
]);

/** By symbol, from the shortest. */
export const TIME_UNITS: ReadonlyMap<string, { readonly name: string; readonly hours: Rational }> = new Map([
  ['ms', { name: 'millisecond', hours: rational(1n, 3_600_000n) }],
  ['s', { name: 'second', hours: rational(1n, 3600n) }],
  ['min', { name: 'minute', hours: rational(1n, 60n) }],
  ['h', { name: 'hour', hours: rational(1n) }],
  ['d', { name: 'day', hours: rational(24n) }],
  ['w', { name: 'week', hours: rational(168n) }],
  ['month', { name: 'month', hours: rational(730n) }],
  ['y', { name: 'year', hours: rational(8760n) }],
]);

/** Failures in time: one in 10^9 hours. */
export const FIT = 'FIT';
const FIT_HOURS = rational(10n ** 9n);

const SYMBOLS = new Map(
  [...TIME_UNITS].flatMap(([symbol, { name }]) => [symbol, name, `${name}s`].map((word) => [word, symbol])),
);

/** The symbol of a unit of time, from that or its name, in any case. */
export function timeUnitNamed(word: string): string | undefined {
  return SYMBOLS.get(word.toLowerCase());
}

/** How many of `base` make one `unit`. That may also be the time in which one `FIT` gives a failure. */
export function lengthOf(unit: string, base: string): Rational {
  return (unit === FIT ? FIT_HOURS : TIME_UNITS.get(unit)!.hours).div(TIME_UNITS.get(base)!.hours);
}

/** That of a rate is the unit of time. */
export function unitOf({ units }: WithUnits, quantity?: string): string | undefined {
  const key = quantity === RATE ? TIME : quantity;
  return units && key !== undefined && Object.hasOwn(units, key) ? units[key] : undefined;
}

/** The hours in the model's unit of time, where it has one. */
export function inHours(model: WithUnits): Rational | undefined {
  return TIME_UNITS.get(unitOf(model, TIME) ?? '')?.hours;
}

/** What a parameter or a total stands for, where that is known. */
export function quantityOf({ units, parameters = [] }: WithUnits, variable: string): string | undefined {
  if (!units) return undefined;
  const parameter = parameters.find(({ name }) => name === variable);
  if (parameter) return parameter.quantity;
  return variable.startsWith(totalOf('')) ? variable.slice(totalOf('').length) : undefined;
}
