// Values that come from outside a file: a flag's argument, or a field in the scenario view.
import { type Comparison, Constraint, type Linear, type Rational } from '../geometry';
import { PLAIN, quantityOf, RATE, SHARE, symbolOf, TIME, unitOf, type WithUnits } from '../model';
import { evaluate } from './lowering/evaluate';
import { coreServices } from './module';
import { code } from './names';
import { TextError } from './problem';
import { hasUnit, type Term } from './units/amounts';
import { Dimension, powerOfQuantity, quantityOfPower } from './units/dimensions';

const COMPARISONS = new Map<string, Comparison>([
  ['<=', '<='],
  ['≤', '<='],
  ['<', '<'],
  ['=', '='],
  ['==', '='],
  ['>=', '>='],
  ['≥', '>='],
  ['>', '>'],
]);

/**
 * An exact number in any form that a file may hold, such as `.5`, `1/3` or `90min`, in the model's units.
 * Throws `TextError`.
 * @param quantity What it has to be. Where that is not known, any unit is converted.
 */
export function parseNumber(text: string, model: WithUnits = {}, quantity?: string): Rational {
  const preface = `${code(text)} is not a number.`;
  const terms = prefaced(preface, () => termsIn(text, model, [quantity]));
  if (quantity && hasUnit(terms))
    dimensionOf(terms, model).require(quantity === PLAIN ? SHARE : quantity, 'It');
  const value = prefaced(hasUnit(terms) ? '' : preface, () => evaluateIn(model, terms));
  if (!value.isConstant) throw new TextError(`${code(text)} is not a number, such as 50, 0.5 or 1/3.`);
  return value.constant;
}

/** One linear comparison, such as `total_time <= 2d`. Its names are not checked. Throws `TextError`. */
export function parseConstraint(text: string, model: WithUnits = {}): Constraint {
  const parts = text.split(/([<>=!≤≥≠]+)/);
  const preface = `${code(text)} is not a constraint.`;
  const comparison = parts.length === 3 ? COMPARISONS.get(parts[1]) : undefined;
  if (!comparison) {
    throw new TextError(
      `${preface} It needs exactly one of <=, >=, =, < and >, as in \`total_cost <= 200\`.`,
    );
  }
  const quantities = text.split(/[^\p{L}\p{M}\p{N}_]+/u).map((word) => quantityOf(model, word));
  const sides = prefaced(preface, () => [parts[0], parts[2]].map((side) => termsIn(side, model, quantities)));
  const [left, right] = prefaced(sides.some(hasUnit) ? '' : preface, () =>
    sides.map((terms) => evaluateIn(model, terms)),
  );
  // The side with a variable says what is due.
  const [first, second] = left.isConstant ? sides.toReversed() : sides;
  const [named] = (left.isConstant ? right : left).terms.keys();
  const power = dimensionOf(first, model).power ?? dimensionOf(second, model).power ?? 0;
  const isWeight = named !== undefined && ![undefined, PLAIN].includes(quantityOf(model, named));
  const due = power === 0 && !isWeight ? SHARE : quantityOfPower(power);
  for (const terms of sides.some(hasUnit) ? sides : [])
    dimensionOf(terms, model).require(due, named === undefined ? 'It' : code(named));
  return Constraint.of(left, comparison, right);
}

/** The label of a weight, as in `€500` and `500 EUR`, converts nothing, so it is dropped. */
function termsIn(
  text: string,
  model: WithUnits,
  quantities: readonly (string | undefined)[],
): readonly Term[] {
  const labels = quantities.flatMap((each) =>
    each === TIME || each === RATE ? [] : (unitOf(model, each) ?? []),
  );
  const any = labels
    .flatMap((label) => [label, symbolOf(label)])
    .join('|')
    .replaceAll('$', '\\$');
  const inWord = '[\\p{L}\\p{N}_]';
  const pattern = `(?<!${inWord})(?:${any}) ?(?=[\\d.])|(?<=(?<!${inWord})[\\d.]+(?:e[+-]?\\d+)?) ?(?:${any})(?!${inWord})`;
  return coreServices().parser.Lexer.tokenizeValue(any ? text.replace(new RegExp(pattern, 'giu'), '') : text);
}

function evaluateIn(model: WithUnits, terms: readonly Term[]): Linear {
  return evaluate(terms, undefined, unitOf(model, TIME));
}

function dimensionOf(terms: readonly Term[], model: WithUnits): Dimension<Term> {
  const powerOf = (name: string): number | undefined => {
    const quantity = quantityOf(model, name);
    return quantity === undefined ? undefined : powerOfQuantity(quantity);
  };
  return new Dimension(terms, { powerOf });
}

function prefaced<Result>(preface: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (error instanceof TextError) throw new TextError(`${preface} ${error.message}`.trim());
    throw error;
  }
}
