// How numbers are written for people.
import { grouped, printFloat, series } from '../common';
import { type Extended, printNumber, type Rational, toNumber } from '../geometry';
import {
  type Model,
  notationOf,
  quantityOf,
  type Scale,
  scaleOf,
  symbolOf,
  TIME,
  unitOf,
  withUnit,
  type WithUnits,
  wordAmount,
  wordRoughly,
} from '../model';
import { type Figure, hasNoHit, type MeanTime, type Time } from '../questions';
import type { Amount } from './pictures';

/** The digits of a probability where there is little room, as in a hint. Elsewhere it has six. */
export const FEW_DIGITS = 3;
/** Past this, the sums and differences that place a mark could overflow. */
const LARGEST = 1e150;

/** For a number with no unit, such as a chance or a factor. `wordAmount` words any other. */
export function wordNumber(value: Extended): string {
  return printNumber(value, 'grouped');
}

export function wordFloat(value: number, digits?: number): string {
  return grouped(printFloat(value, digits));
}

/** A value that need not be exact, and may be a tiny rate. */
export function wordValue(model: WithUnits, quantity: string | undefined, value: Rational): string {
  const exact = unitOf(model, quantity) && printNumber(value, notationOf(model, quantity));
  return exact && !/\d\/\d|[1-9]([.,]?\d){4}/.test(exact)
    ? exact
    : wordRoughly(model, quantity, toNumber(value));
}

/** The ends of a range that is rounded anyway, in one unit. */
export function wordEnds(
  model: WithUnits,
  quantity: string | undefined,
  ends: readonly number[],
  digits?: number,
): string[] {
  const scale = scaleOf(model, quantity, Math.max(0, ...ends.filter(Number.isFinite).map(Math.abs)));
  return ends.map((end) => wordRoughly(model, quantity, end, digits, scale));
}

/** `a = 1`, for each. */
export function wordSettings(model: WithUnits, values: Iterable<readonly [string, Extended]>): string[] {
  return [...values].map(([name, value]) => `${name} = ${wordAmount(model, quantityOf(model, name), value)}`);
}

/**
 * The value with as much of its doubt as a cell has room for.
 * @param given The quantity of a figure that is no probability.
 */
export function wordFigure(
  figure: Figure | MeanTime,
  digits?: number,
  model: WithUnits = {},
  given?: string,
): string {
  const [value, quantity] = 'time' in figure ? [figure.time, TIME] : [figure.probability, given];
  const [low, high] = wordEnds(model, quantity, figure.range, digits);
  if (figure.method === 'exact' || low === high) return wordRoughly(model, quantity, value, digits);
  if (figure.range[1] === Infinity) return `at least ${low}`;
  if (figure.method !== 'estimate') return `${low} to ${high}`;
  return 'probability' in figure && hasNoHit(figure)
    ? `below ${high}`
    : `about ${wordRoughly(model, quantity, value, FEW_DIGITS)}`;
}

/** `by time 24`, `within 1 y` */
export function wordDeadline(model: WithUnits, time: Time): string {
  if (time === 'inf') return 'with no time limit';
  return `${unitOf(model, TIME) ? 'within' : 'by time'} ${wordAmount(model, TIME, time)}`;
}

export function amountOf(value: Extended, text = wordNumber(value)): Amount {
  const at = typeof value === 'string' ? Infinity : toNumber(value);
  return { text, at: Math.abs(at) < LARGEST ? at : null };
}

/** Places the values of one quantity along an axis, all in one unit. */
export interface Axis extends Scale {
  /** Its text is exact unless one is given, and a field reads it back. */
  readonly place: (value: Extended, text?: string) => Amount;
}

/** @param values Those that the unit is to suit. */
export function axisOf(model: WithUnits, quantity: string | undefined, values: readonly Extended[]): Axis {
  const largest = values.reduce(
    (most: number, each) => Math.max(most, Math.abs(amountOf(each, '').at ?? 0)),
    0,
  );
  const scale = scaleOf(model, quantity, largest);
  const notation = notationOf(model, quantity);
  const place: Axis['place'] = (value, text = printNumber(value, notation)) =>
    amountOf(typeof value === 'string' ? value : value.div(scale.size), text);
  return { ...scale, place };
}

/**
 * A point of a curve, rounded in the unit of its axis, so that a column of them compares.
 * @param bare Its text where there is no unit.
 */
export function evenly({ unit, size, place }: Axis, value: Rational, bare?: string): Amount {
  return place(value, unit === undefined ? bare : withUnit(wordFloat(toNumber(value.div(size))), unit));
}

/** The axis for a parameter's slider and for its plots. */
export function parameterAxis(model: Model, name: string): Axis {
  const { low, high, default: usual, quantity } = model.parameters.find((each) => each.name === name)!;
  return axisOf(model, quantity, [low ?? 'inf', high ?? 'inf', usual ?? 'inf']);
}

/** For a picture whose numbers are bare, such as an automaton. */
export function unitSentences({ units = {} }: WithUnits): string[] {
  const each = Object.entries(units).map(([measure, unit]) => `${measure} in ${symbolOf(unit)}`);
  return each.length === 0 ? [] : [`Its numbers give ${series(each, 'and')}.`];
}
