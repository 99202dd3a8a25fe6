import { Constraint } from './constraint';
import { Linear } from './linear';
import type { Polyhedron } from './polyhedron';
import { compareExtended, distinctRising, type Extended, negate, ONE, type Rational, ZERO } from './rational';

/** Never empty. An infinite end is not included. */
export interface Interval {
  readonly from: Extended;
  readonly to: Extended;
  readonly includesFrom: boolean;
  readonly includesTo: boolean;
}

export const ALL_NUMBERS: Interval = { from: '-inf', to: 'inf', includesFrom: false, includesTo: false };

/** The values that one variable takes in a set that is not empty. */
export function rangeOf(set: Polyhedron, name: string): Interval {
  const variable = Linear.variable(name);
  const [low, high] = [set.infimum(variable)!, set.infimum(variable.negated())!];
  return { from: low.value, to: negate(high.value), includesFrom: low.attained, includesTo: high.attained };
}

export function contains({ from, to, includesFrom, includesTo }: Interval, value: Rational): boolean {
  const [left, right] = [compareExtended(from, value), compareExtended(value, to)];
  return (includesFrom ? left <= 0 : left < 0) && (includesTo ? right <= 0 : right < 0);
}

/** Some value of an interval. It is an end only if there is no other. */
export function valueInside({ from, to }: Interval): Rational {
  if (typeof from === 'string') return typeof to === 'string' ? ZERO : to.sub(ONE);
  return typeof to === 'string' ? from.add(ONE) : from.add(to).div(2n);
}

/** The constraints that keep an expression in the interval. */
export function keepingWithin(value: Linear, { from, to, includesFrom, includesTo }: Interval): Constraint[] {
  return [
    ...(typeof from === 'string' ? [] : [Constraint.of(value, includesFrom ? '>=' : '>', Linear.of(from))]),
    ...(typeof to === 'string' ? [] : [Constraint.of(value, includesTo ? '<=' : '<', Linear.of(to))]),
  ];
}

/**
 * Splits an interval into atoms, which are single values and open intervals: `[0, 2)` cut at 1 gives 0, `(0, 1)`, 1
 * and `(1, 2)`. Cuts outside it are ignored, and each atom keeps its other fields.
 */
export function atomsOf<T extends Interval>(interval: T, cuts: readonly Extended[] = []): T[] {
  const values = [interval.from, ...cuts, interval.to].filter((cut) => typeof cut !== 'string');
  const atoms: T[] = [];
  let { from } = interval;
  const openUpTo = (to: Extended): void => {
    if (compareExtended(from, to) < 0)
      atoms.push({ ...interval, from, to, includesFrom: false, includesTo: false });
    from = to;
  };
  for (const value of distinctRising(values.filter((each) => contains(interval, each)))) {
    openUpTo(value);
    atoms.push({ ...interval, from: value, to: value, includesFrom: true, includesTo: true });
  }
  openUpTo(interval.to);
  return atoms;
}
