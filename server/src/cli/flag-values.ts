// Reads the value of a flag. Commander reports an `InvalidArgumentError` with the flag's name.
import { InvalidArgumentError } from 'commander';
import { code } from '../common';
import { compare, type Constraint, type Rational, sign, toNumber } from '../geometry';
import { parseConstraint, parseNumber, TextError } from '../language';
import { quantityOf, TIME, type WithUnits } from '../model';
import type { Time } from '../questions';
import { usageFailure } from './exit';

/** A value that may have a unit, and so is read once the model is known. Throws `Failure`. */
export type Typed<Value> = (model: WithUnits) => Value;

/**
 * A parser for Commander that puts off the reading until the model's units are known.
 * @param read Also gets what the flag's earlier uses gave.
 */
export function typed<Value>(
  flag: string,
  read: (text: string, model: WithUnits, earlier?: Value) => Value,
): (text: string, earlier?: Typed<Value>) => Typed<Value> {
  return (text, earlier) => (model) => {
    try {
      return read(text, model, earlier?.(model));
    } catch (error) {
      if (!(error instanceof InvalidArgumentError)) throw error;
      throw usageFailure(`${flag} ${code(text)} is invalid. ${error.message}`);
    }
  };
}

export function parseAmount(text: string, model: WithUnits, quantity: string): Rational {
  const amount = parsed(() => parseNumber(text, model, quantity));
  if (sign(amount) < 0) throw new InvalidArgumentError('Give a number of 0 or more.');
  return amount;
}

export function parseTime(text: string, model: WithUnits): Time {
  if (/^inf$/i.test(text)) return 'inf';
  if (!/^[\s(+]*[\d.]/.test(text)) throw new InvalidArgumentError('Give a number of 0 or more, or inf.');
  return parseAmount(text, model, TIME);
}

export function addSetting(
  text: string,
  model: WithUnits,
  settings = new Map<string, Rational>(),
): Map<string, Rational> {
  const equals = text.indexOf('=');
  const name = text.slice(0, Math.max(equals, 0)).trim();
  if (name === '') throw new InvalidArgumentError('Write it as NAME=VALUE.');
  const value = parsed(() => parseNumber(text.slice(equals + 1), model, quantityOf(model, name)));
  if (compare(settings.get(name) ?? value, value) !== 0) {
    throw new InvalidArgumentError(`${name} is already set to another value.`);
  }
  return settings.set(name, value);
}

export function addBound(text: string, model: WithUnits, bounds: Constraint[] = []): Constraint[] {
  return [...bounds, parsed(() => parseConstraint(text, model))];
}

export function parseSeconds(text: string): number {
  const hasUnit = /^[\d.]+ ?[a-z]+$/i.test(text);
  const seconds = hasUnit ? toNumber(parseAmount(text, { units: { [TIME]: 's' } }, TIME)) : Number(text);
  if (!(seconds > 0)) throw new InvalidArgumentError('Give a number of seconds above 0.');
  return seconds;
}

export function parseCount(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number of 0 or more.');
  return Number(text);
}

export function parseLimit(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give a whole number, or 0 for every scenario.');
  return Number(text) || Infinity;
}

function parsed<T>(parse: () => T): T {
  try {
    return parse();
  } catch (error) {
    throw error instanceof TextError ? new InvalidArgumentError(error.message) : error;
  }
}

export function addName(name: string, names: readonly string[] = []): string[] {
  return [...names, name];
}
