import type { CompositeCstNode } from 'langium';
import { grouped, remembered } from '../../common';
import { Linear, ONE, type Point, rational, type Rational, sign } from '../../geometry';
import type { Attribute, Bound, Change, Expression } from '../generated/ast';
import { MAX_DIGITS } from '../limits';
import { code, named } from '../names';
import { type Span, TextError } from '../problem';
import { type Token, tokensOf } from '../syntax/token';
import { hasUnit, type Operand, operandsOf, sizeOfUnit, type Term, timeUnitAt } from '../units/amounts';

/** What holds a sum. */
export type Value = Attribute | Bound | Change | Expression;

export type { Term };

const TOO_MANY_DIGITS = `This number has more digits than the limit of ${grouped(MAX_DIGITS)}.`;
const NO_TIME_UNIT =
  'The model has no unit of time to convert it to. Give a bare number, or add a line such as `unit time h;` to the file.';
const TOO_LARGE = 10n ** BigInt(MAX_DIGITS);
const MOST_TERMS = 4096;
/** Large models repeat a few numbers. */
const numbers = new Map<string, Linear>();

/** The tokens of the value itself, without an attribute's key. */
export function termsOf(value: Value): Token[] {
  // Nearly every value is one number, after its key and `=`.
  const { content } = value.$cstNode as CompositeCstNode;
  if (value.$type === 'Attribute' && content.length === 3) return [content[2] as Token];
  return tokensOf(value).filter(({ step }) => step.isValue);
}

/** What the value comes to, or why it is no linear expression. Its parameters need not be declared. */
export function valueOf(value: Value): Linear | TextError {
  try {
    const terms = termsOf(value);
    return evaluate(terms, undefined, hasUnit(terms) ? timeUnitAt(value) : undefined);
  } catch (error) {
    if (error instanceof TextError) return error;
    throw error;
  }
}

/** The same when it is a number, and otherwise nothing. */
export function numberOf(value: Value): Rational | undefined {
  const linear = valueOf(value);
  return linear instanceof Linear && linear.isConstant ? linear.constant : undefined;
}

/** The sign of `inf` when that is the whole value. */
export function infinityOf(value: Value): 1 | -1 | undefined {
  const terms = termsOf(value).map(({ kind }) => kind);
  const at = terms.indexOf('inf');
  if (at < 0 || !/^[-+(]*inf\)*$/.test(terms.join(''))) return undefined;
  return terms.filter((kind) => kind === '-').length % 2 === 1 ? -1 : 1;
}

function exactly(token: Term): Rational {
  const [mantissa, exponent = '0'] = token.image.split(/e/i);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = whole + fraction;
  const shift = Number(exponent) - fraction.length;
  if (digits.length + Math.max(shift, 0) > MAX_DIGITS || -shift > MAX_DIGITS) {
    throw new TextError(TOO_MANY_DIGITS, token);
  }
  const scale = 10n ** BigInt(Math.abs(shift));
  return shift < 0 ? rational(BigInt(digits), scale) : rational(BigInt(digits) * scale);
}

/**
 * Throws `TextError`. It recurses on parentheses only, of which the lexer allows 200.
 * @param values Numbers that take the place of parameters.
 * @param timeUnit What times and rates are converted to.
 */
export function evaluate(terms: readonly Term[], values?: Point, timeUnit?: string): Linear {
  const tokens = operandsOf(terms);
  if (tokens.length === 1) return operandOf(tokens[0], values, timeUnit);
  let at = 0;
  const from = (start: number): Span => ({ offset: tokens[start].offset, end: tokens[at - 1].end });
  const isAt = (operators: string): boolean => at < tokens.length && operators.includes(tokens[at].kind);
  const factor = (): Linear => {
    let isNegated = false;
    while (isAt('+-')) if (tokens[at++].kind === '-') isNegated = !isNegated;
    const token = tokens[at++];
    const value = token.kind === '(' ? total() : operandOf(token, values, timeUnit);
    if (token.kind === '(') at++;
    return isNegated ? value.negated() : value;
  };
  const product = (): Linear => {
    const start = at;
    let value = factor();
    while (isAt('*/^'))
      value = bounded(multiply(value, tokens[at++].kind, factor(), from(start)), from(start));
    return value;
  };
  const total = (): Linear => {
    const start = at;
    let terms = [product()];
    while (isAt('+-')) {
      terms.push(tokens[at++].kind === '-' ? product().negated() : product());
      // A sum of millions of terms must not hold them all.
      if (terms.length === MOST_TERMS) terms = [sum(terms, from(start))];
    }
    return terms.length === 1 ? terms[0] : sum(terms, from(start));
  };
  return total();
}

/** In halves, so that a long sum neither copies its terms for each one nor grows unchecked. */
function sum(terms: readonly Linear[], span: Span): Linear {
  if (terms.length <= 8) return bounded(Linear.sum(terms), span);
  const middle = terms.length >> 1;
  return sum([sum(terms.slice(0, middle), span), sum(terms.slice(middle), span)], span);
}

function multiply(left: Linear, operator: string, right: Linear, span: Span): Linear {
  const refuse = (what: string): TextError =>
    new TextError(`A value must be linear, so it cannot ${what}.`, span);
  if (operator === '^') throw refuse('hold a power');
  if (operator === '/' && !right.isConstant) throw refuse('be divided by a parameter');
  if (operator === '/' && sign(right.constant) === 0) throw new TextError('Division by zero.', span);
  if (right.isConstant) return left.times(operator === '/' ? ONE.div(right.constant) : right.constant);
  if (left.isConstant) return right.times(left.constant);
  throw refuse('multiply two parameters');
}

function bounded(value: Linear, span: Span): Linear {
  for (const { n, d } of [value.constant, ...value.terms.values()]) {
    if (n >= TOO_LARGE || d > TOO_LARGE) throw new TextError(TOO_MANY_DIGITS, span);
  }
  return value;
}

function operandOf(token: Operand, values?: Point, timeUnit?: string): Linear {
  const { kind, image } = token;
  if (kind === 'UNIT') {
    const size = sizeOfUnit(token, timeUnit);
    if (!size) throw new TextError(NO_TIME_UNIT, token);
    return 'count' in token ? evaluate(token.count).times(size) : Linear.of(size);
  }
  if (kind === 'ID') return values?.has(image) ? Linear.of(values.get(image)!) : Linear.variable(image);
  if (kind === 'QUOTED') throw new TextError(`A value has no quotes, but ${named(image)} has.`, token);
  if (kind === 'TEXT')
    throw new TextError(`${code(image)} is not a number, or linear in the parameters.`, token);
  if (kind === 'inf')
    throw new TextError('`inf` can only be a whole cost, a whole time, or an end of a range.', token);
  if (numbers.size > MOST_TERMS) numbers.clear();
  return remembered(numbers, image, () => Linear.of(exactly(token)));
}
