// Interval arithmetic on an attribute that holds parameters.
import { compare, type Point, type Rational, rounded, ZERO } from '../../../geometry';
import type { OpenValue } from '../../../model';

export type Interval = readonly [low: Rational, high: Rational];

/** A number, whose exponent may have a sign; a name; or an operator. */
const TOKEN = /[\d.]+e[-+]\d+|[^-+*/()]+|./gi;
const NEGATE = 'negate';
const RANKS: Record<string, number> = { '(': 0, '+': 1, '-': 1, '*': 2, '/': 2, [NEGATE]: 3 };

export function occurrencesOf({ text }: OpenValue, name: string): number {
  return text.match(TOKEN)!.filter((token) => token === name).length;
}

/**
 * Holds every value that it has while its parameters are in their intervals. It is no wider than that where each
 * is used once. Undefined where it may divide by zero.
 */
export function enclosureOf(
  { text }: OpenValue,
  intervals: ReadonlyMap<string, Interval>,
): Interval | undefined {
  const values: (Interval | undefined)[] = [];
  const operators: string[] = [];
  const reduce = (rank: number): void => {
    while (operators.length > 0 && RANKS[operators.at(-1)!] >= rank) {
      const [operator, right] = [operators.pop()!, values.pop()];
      values.push(
        operator === NEGATE ? applied('-', [ZERO, ZERO], right) : applied(operator, values.pop(), right),
      );
    }
  };
  let wantsValue = true;
  for (const token of text.match(TOKEN)!) {
    const isOperator = '+-*/'.includes(token);
    if (token === '(') operators.push(token);
    else if (token === ')') {
      reduce(1);
      operators.pop();
    } else if (!isOperator) values.push(intervals.get(token) ?? numberIn(token));
    else if (!wantsValue) {
      reduce(RANKS[token]);
      operators.push(token);
    } else if (token === '-') operators.push(NEGATE);
    wantsValue = isOperator || token === '(';
  }
  reduce(1);
  return values[0];
}

/** The same while one parameter is in an interval, and each of the others has its value. */
export function enclosureAlong(
  value: OpenValue,
  name: string,
  interval: Interval,
  others: Point,
): Interval | undefined {
  const intervals = new Map([...others].map(([other, at]): [string, Interval] => [other, [at, at]]));
  return enclosureOf(value, intervals.set(name, interval));
}

function numberIn(token: string): Interval | undefined {
  const value = Number.isFinite(Number(token)) ? rounded(Number(token), 15) : undefined;
  return value && [value, value];
}

function applied(operator: string, left?: Interval, right?: Interval): Interval | undefined {
  if (!left || !right || (operator === '/' && !right[0].gt(0) && !right[1].lt(0))) return undefined;
  const method = ({ '+': 'add', '-': 'sub', '*': 'mul', '/': 'div' } as const)[operator as '+'];
  const corners = left.flatMap((a) => right.map((b) => a[method](b))).sort(compare);
  return [corners[0], corners[3]];
}
