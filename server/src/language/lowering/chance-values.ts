// The value of one probability attribute: a number in its range, or a formula of parameters.
import { Linear, type Point, type Rational } from '../../geometry';
import { type ChanceKey, type OpenValue, unmetRange } from '../../model';
import { likelyTimeUnit } from '../misread-number';
import { code } from '../names';
import { TextError } from '../problem';
import { timeUnitAt } from '../units/amounts';
import { evaluate, type Term, termsOf, type Value, valueOf } from './evaluate';

export type Chance = Rational | OpenValue;

/** The value, or the end of a sentence on why there is none. */
export function readChance(key: ChanceKey, attribute: Value): Chance | string {
  const undeclared = attribute.parameters.find(({ ref }) => !ref)?.$refText;
  if (undeclared !== undefined && termsOf(attribute).at(-2)?.kind === '/' && likelyTimeUnit(undeclared))
    return `holds ${code(undeclared)}, which is no parameter. A rate is a number per unit, as in ${code(`0.5/${likelyTimeUnit(undeclared)}`)}.`;
  if (undeclared !== undefined)
    return `holds ${code(undeclared)}, which is not declared. Declare it with ${code(`param ${undeclared};`)}.`;
  if (attribute.parameters.length > 0) return openValue(attribute);
  const value = valueOf(attribute);
  if (!(value instanceof Linear)) return `cannot be read. ${value.message}`;
  const range = unmetRange(key, value.constant);
  return range ? `makes no sense: it must be ${range}.` : value.constant;
}

export function openValue(attribute: Value): OpenValue | string {
  // Copies, as a token would keep the whole syntax tree in memory.
  const terms = termsOf(attribute).map(({ kind, image, offset, end }): Term => ({
    kind,
    image,
    offset,
    end,
  }));
  if (terms.some(({ kind }) => ['^', 'inf', 'QUOTED'].includes(kind)))
    return 'cannot be read. It may hold numbers, parameters, `+`, `-`, `*`, `/` and parentheses.';
  const timeUnit = timeUnitAt(attribute);
  const at = (values: Point): Rational | undefined => {
    try {
      return evaluate(terms, values, timeUnit).constant;
    } catch (error) {
      if (error instanceof TextError) return undefined;
      throw error;
    }
  };
  const text = terms.map(({ image }) => image).join('');
  return { text, parameters: [...new Set(attribute.parameters.map(({ $refText }) => $refText))], at };
}
