// Values that come from outside a file: a flag's argument, or a field in the scenario view.
import { type Comparison, Constraint, type Linear, type Rational } from '../geometry';
import { Lines } from './lines';
import { evaluate, ValueError } from './lowering/evaluate';
import { code } from './names';
import { Cursor, LimitExceeded } from './syntax/cursor';
import { parseExpression } from './syntax/parser';
import { readExpression } from './syntax/values';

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
  const cursor = new Cursor(new Lines(text));
  try {
    if (readExpression(cursor) && cursor.peek().type !== 'end') cursor.expected('an operator', cursor.peek());
    // `10 // 2` is not 10.
    const [comment] = cursor.scanner.comments;
    if (comment) cursor.error(comment, 'It cannot hold a comment.');
    const [problem] = cursor.report.problems;
    if (problem) throw new ValueError(problem.message);
    return evaluate(parseExpression(cursor.tokens, cursor.lines));
  } catch (error) {
    if (error instanceof ValueError || error instanceof LimitExceeded)
      throw new ValueError(`${preface} ${error.message}`);
    throw error;
  }
}
