import { Linear, ONE, rational, type Rational, sign } from '../../geometry';
import type { Expression } from '../generated/ast';
import { grouped, MAX_DIGITS } from '../limits';
import { named } from '../names';
import type { Span } from '../problem';
import { spanOf, type Token, tokensOf } from '../syntax/cst';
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
  return operands[0].prefixes.filter((prefix) => prefix === '-').length % 2 === 1 ? -1 : 1;
}

/** The sum between two parentheses, or the whole one, as far as it has been read. */
class Group {
  /** The operator that waits for its right side. */
  operator: Expression['operators'][number] = '+';
  private terms: Linear[] = [];
  private product = Linear.zero;
  private productStart = 0;

  /** @param offset Where it starts, with the signs before it. */
  constructor(
    readonly offset: number,
    private readonly isNegated: boolean,
  ) {}

  add(value: Linear, { offset, end }: Span): void {
    const { operator } = this;
    if (operator === '+' || operator === '-') {
      if (this.terms.push(this.product) === MAX_PENDING_TERMS)
        this.terms = [sum(this.terms, { offset: this.offset, end })];
      this.product = operator === '-' ? value.negated() : value;
      this.productStart = offset;
    } else {
      const span = { offset: this.productStart, end };
      this.product = bounded(multiply(this.product, operator, value, span), span);
    }
  }

  total(end: number): Linear {
    const total = sum([...this.terms, this.product], { offset: this.offset, end });
    return this.isNegated ? total.negated() : total;
  }
}

export function evaluate(expression: Expression): Linear {
  const whole = spanOf(expression);
  const outer: Group[] = [];
  let group = new Group(whole.offset, false);
  expression.operands.forEach((operand, index) => {
    if (index > 0) group.operator = expression.operators[index - 1];
    let { offset } = spanOf(operand);
    let isNegated = false;
    for (const token of tokensOf(operand)) {
      const { kind, end } = token;
      if (kind === '-') isNegated = !isNegated;
      else if (kind === '(') {
        outer.push(group);
        [group, offset, isNegated] = [new Group(offset, isNegated), end, false];
      } else if (kind === ')') {
        const inner = group;
        group = outer.pop()!;
        group.add(inner.total(end), { offset: inner.offset, end });
      } else if (kind !== '+') {
        const value = valueOf(token);
        group.add(isNegated ? value.negated() : value, { offset, end });
      }
    }
  });
  return group.total(whole.end);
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

function valueOf(token: Token): Linear {
  if (token.kind === 'ID') return Linear.variable(token.image);
  if (token.kind === 'NUMBER') return Linear.of(numberOf(token));
  if (token.kind === 'NAME')
    throw new ValueError(`A value has no quotes, but ${named(token.image)} has.`, token);
  throw new ValueError(
    '`inf` can only be a whole cost, a whole time, or an end of a range.',
    spanOf(token.astNode),
  );
}

/** The tokens of the parameters that the expression names. */
export function parametersIn({ operands }: Expression): Token[] {
  return operands.flatMap(({ parameter }) => (parameter ? [tokenOfReference(parameter)] : []));
}
