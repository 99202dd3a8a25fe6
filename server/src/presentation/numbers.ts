// How numbers are written for people.
import { grouped, printFloat } from '../common';
import { type Extended, printNumber, type Rational, toNumber } from '../geometry';
import { type Figure, hasNoHit, type MeanTime, type Time } from '../questions';
import type { Amount, Chance } from './pictures';

/** The digits of a probability where there is little room, as in a hint. Elsewhere it has six. */
export const FEW_DIGITS = 3;
/** Past this, the sums and differences that place a mark could overflow. */
const LARGEST = 1e150;

export function wordNumber(value: Extended): string {
  return printNumber(value, 'grouped');
}

export function wordFloat(value: number, digits?: number): string {
  return grouped(printFloat(value, digits));
}

/** A parameter's value, which may be a tiny rate. */
export function wordValue(value: Rational): string {
  return wordFloat(toNumber(value));
}

/** `a = 1`, for each. */
export function wordSettings(values: Iterable<readonly [string, Extended]>): string[] {
  return [...values].map(([name, value]) => `${name} = ${wordNumber(value)}`);
}

/** The value with as much of its doubt as a cell has room for. */
export function wordFigure(figure: Figure | MeanTime, digits?: number): string {
  const value = 'time' in figure ? figure.time : figure.probability;
  const [low, high] = figure.range.map((end) => wordFloat(end, digits));
  if (figure.method === 'exact' || low === high) return wordFloat(value, digits);
  if (figure.range[1] === Infinity) return `at least ${low}`;
  if (figure.method !== 'estimate') return `${low} to ${high}`;
  return 'probability' in figure && hasNoHit(figure)
    ? `below ${high}`
    : `about ${wordFloat(value, FEW_DIGITS)}`;
}

/** `by time 24` */
export function wordDeadline(time: Time): string {
  return time === 'inf' ? 'with no time limit' : `by time ${wordNumber(time)}`;
}

export function amountOf(value: Extended, text = wordNumber(value)): Amount {
  const at = typeof value === 'string' ? Infinity : toNumber(value);
  return { text, at: Math.abs(at) < LARGEST ? at : null };
}

export function chanceOf(figure: Figure): Chance {
  const [low, high] = figure.range;
  return { text: wordFigure(figure), at: figure.probability, low, high };
}
