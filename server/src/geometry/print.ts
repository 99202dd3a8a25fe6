import { grouped, numberList } from '../common';
import type { Constraint } from './constraint';
import type { Formula } from './formula';
import { Linear } from './linear';
import { pollIfLong } from './polling';
import { type Extended, type Rational, sign } from './rational';

/**
 * `exact` is for programs: `23/2`, `t + 180`.
 * `readable` is for people: `11.5`, `180 + t`, and a fraction only where no decimal is exact. A file may hold it.
 * `grouped` is for people only: the same with `12,500`.
 * A function words each number itself, and is told the variable that the number multiplies.
 */
export type Notation = 'exact' | 'readable' | 'grouped' | ((value: Rational, variable?: string) => string);

export function printNumber(value: Extended, notation: Notation): string {
  if (typeof value === 'string') return value;
  pollIfLong(value.d);
  if (typeof notation === 'function') return notation(value);
  if (notation === 'exact') return value.toFraction();
  return notation === 'grouped' ? grouped(decimal(value)) : decimal(value);
}

/** `11.5`, and a fraction only where no decimal is exact. */
function decimal(value: Rational): string {
  let [rest, twos, fives] = [value.d, 0, 0];
  for (; rest % 2n === 0n; rest /= 2n) twos++;
  for (; rest % 5n === 0n; rest /= 5n) fives++;
  const places = Math.max(twos, fives);
  if (rest !== 1n || places === 0) return value.toFraction();
  const digits = ((value.n * 10n ** BigInt(places)) / value.d).toString().padStart(places + 1, '0');
  return `${sign(value) < 0 ? '-' : ''}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export function printLinear({ constant, terms }: Linear, notation: Notation): string {
  const parts = [...terms]
    .sort(([a, x], [b, y]) => sign(y) - sign(x) || (a < b ? -1 : 1))
    .map(([name, value]) => {
      const factor =
        typeof notation === 'function' ? notation(value.abs(), name) : printNumber(value.abs(), notation);
      return { negative: sign(value) < 0, text: factor === '1' ? name : `${factor}*${name}` };
    });
  if (sign(constant) !== 0 || parts.length === 0) {
    const part = { negative: sign(constant) < 0, text: printNumber(constant.abs(), notation) };
    if (!part.negative && (notation !== 'exact' || parts[0]?.negative)) parts.unshift(part);
    else parts.push(part);
  }
  return parts
    .map(
      ({ negative, text }, index) => (index === 0 ? (negative ? '-' : '') : negative ? ' - ' : ' + ') + text,
    )
    .join('');
}

/** `2 + max(3, t) + max(4, u)`. Numbers come first among the arguments of `max` and `min`. */
export function printFormula(formula: Formula, notation: Notation): string {
  if (formula instanceof Linear) return printLinear(formula, notation);
  const isNumber = (part: Formula): number => Number(part instanceof Linear && part.isConstant);
  const parts = formula.parts
    .toSorted((a, b) => isNumber(b) - isNumber(a))
    .map((part) => printFormula(part, notation));
  return formula.operator === 'sum'
    ? parts.join(' + ').replaceAll('+ -', '- ')
    : `${formula.operator}(${numberList(parts)})`;
}

const REVERSED = { '>=': '<=', '>': '<', '=': '=' } as const;

/** Solves for one variable, `subject` if the constraint has it: `total_time <= t + 3/2`. */
export function printConstraint(constraint: Constraint, notation: Notation, subject?: string): string {
  const { variables, relation } = constraint;
  if (variables.length === 0) return `${constraint.constant} ${relation} 0`;
  const name = variables.find((variable) => variable === subject) ?? variables[0];
  const coefficient = constraint.coefficient(name);
  const right = constraint.limitOf(name);
  return `${name} ${coefficient > 0n ? relation : REVERSED[relation]} ${printLinear(right, notation)}`;
}
