// Values that come from outside a file: a flag's argument, or a field in the scenario view.
import { type Comparison, Constraint, type Linear, type Rational } from '../geometry';
import { evaluate } from './lowering/evaluate';
import { coreServices } from './module';
import { code } from './names';
import { TextError as ValueError } from './problem';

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

/** An exact number in any form that a file may hold, such as `.5`, `2e-3` or `1/3`. Throws `ValueError`. */
export function parseNumber(text: string): Rational {
  const value = parseLinear(text, `${code(text)} is not a number.`);
  if (!value.isConstant) throw new ValueError(`${code(text)} is not a number, such as 50, 0.5 or 1/3.`);
  return value.constant;
}

/** One linear comparison, such as `total_cost <= 200`. Its names are not checked. Throws `ValueError`. */
export function parseConstraint(text: string): Constraint {
  const parts = text.split(/([<>=!≤≥≠]+)/);
  const preface = `${code(text)} is not a constraint.`;
  const comparison = parts.length === 3 ? COMPARISONS.get(parts[1]) : undefined;
  if (!comparison) {
    throw new ValueError(
      `${preface} It needs exactly one of <=, >=, =, < and >, as in \`total_cost <= 200\`.`,
    );
  }
  return Constraint.of(parseLinear(parts[0], preface), comparison, parseLinear(parts[2], preface));
}

function parseLinear(text: string, preface: string): Linear {
  try {
    return evaluate(coreServices().parser.Lexer.tokenizeValue(text));
  } catch (error) {
    if (error instanceof ValueError) throw new ValueError(`${preface} ${error.message}`);
    throw error;
  }
}
