import { Linear, ONE, rational, type Rational, sign } from '../../geometry';
import type { Expression, Operand } from '../generated/ast';
import { grouped, MAX_DIGITS } from '../limits';
import { named } from '../names';
import type { Span } from '../problem';
import { spanOf, type Token, tokenOf } from '../syntax/cst';
import { tokenOfReference } from '../syntax/parser';

/** A value that is not an exact linear expression. */
export class ValueError extends Error {
  constructor(
    message: string,
    readonly span?: Span,
  ) {
    super(message);
  }
}

const TOO_MANY_DIGITS = `This number has more digits than the limit of ${grouped(MAX_DIGITS)}.`;
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
/** A sum of millions of terms must not hold them all. */
const MAX_PENDING_TERMS = 4096;

/** The exact value of a number token. */
export function numberOf(token: Token): Rational {
  const [mantissa, exponent = '0'] = token.image.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = whole + fraction;
  const shift = Number(exponent) - fraction.length;
  if (digits.length + Math.max(shift, 0) > MAX_DIGITS || -shift > MAX_DIGITS) {
    throw new ValueError(TOO_MANY_DIGITS, token);
  }
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? rational(BigInt(digits), scale) : rational(BigInt(digits) * scale);
}

/** The sign of `inf` when that is the whole expression. */
export function infinityOf({ operands }: Expression): 1 | -1 | undefined {
  if (operands.length > 1 || !operands[0].infinite) return undefined;
  return isNegated(operands[0]) ? -1 : 1;
}

/** Recurses on parentheses only, which the lexer limits. */
export function evaluate(expression: Expression): Linear {
  const { operands, operators } = expression;
  let terms: Linear[] = [];
  let term = valueOf(operands[0]);
  let start = operands[0];
  operators.forEach((operator, index) => {
    const operand = operands[index + 1];
    const value = valueOf(operand);
    if (operator === '+' || operator === '-') {
      if (terms.push(term) === MAX_PENDING_TERMS) terms = [sum(terms, spanOf(expression))];
      [term, start] = [operator === '-' ? value.negated() : value, operand];
    } else {
      const span = { offset: spanOf(start).offset, end: spanOf(operand).end };
      term = bounded(multiply(term, operator, value, span), span);
    }
  });
  return terms.length === 0 ? term : sum([...terms, term], spanOf(expression));
}

/** In halves, so that a long sum neither copies its terms for each one nor grows unchecked. */
function sum(terms: readonly Linear[], span: Span): Linear {
  if (terms.length <= 8) return bounded(Linear.sum(terms), span);
  const middle = terms.length >> 1;
  return sum([sum(terms.slice(0, middle), span), sum(terms.slice(middle), span)], span);
}

function multiply(left: Linear, operator: '*' | '/' | '^', right: Linear, span: Span): Linear {
  if (operator === '^') throw new ValueError('A value must be linear, so it cannot hold a power.', span);
  if (operator === '/') {
    if (!right.isConstant)
      throw new ValueError('A value must be linear, so it cannot be divided by a parameter.', span);
    if (sign(right.constant) === 0) throw new ValueError('Division by zero.', span);
    return left.times(ONE.div(right.constant));
  }
  if (right.isConstant) return left.times(right.constant);
  if (left.isConstant) return right.times(left.constant);
  throw new ValueError('A value must be linear, so it cannot multiply two parameters.', span);
}

function bounded(value: Linear, span: Span): Linear {
  for (const { n, d } of [value.constant, ...value.terms.values()]) {
    if (n >= TOO_LARGE || d > TOO_LARGE) throw new ValueError(TOO_MANY_DIGITS, span);
  }
  return value;
}

function isNegated({ signs }: Operand): boolean {
  return signs.filter((operator) => operator === '-').length % 2 === 1;
}

function valueOf(operand: Operand): Linear {
  const value = unsignedValueOf(operand);
  return isNegated(operand) ? value.negated() : value;
}

function unsignedValueOf(operand: Operand): Linear {
  const { group, parameter, text } = operand;
  if (group) return evaluate(group);
  if (parameter) return Linear.variable(parameter.$refText);
  const span = spanOf(operand);
  if (operand.number) return Linear.of(numberOf(tokenOf(operand, 'NUMBER')));
  if (text !== undefined) throw new ValueError(`A value has no quotes, but ${named(text)} has.`, span);
  throw new ValueError('`inf` can only be a whole `maxtime`, or an end of a range.', span);
}

/** The tokens of the parameters that the expression names. */
export function parametersIn({ operands }: Expression): Token[] {
  return operands.flatMap(({ group, parameter }) =>
    group ? parametersIn(group) : parameter ? [tokenOfReference(parameter)] : [],
  );
}
