import {
  compare,
  compareExtended,
  Constraint,
  type Extended,
  Linear,
  ONE,
  type Polyhedron,
  type Rational,
  sign,
  ZERO,
} from '../../geometry';

export interface Line {
  readonly slope: Rational;
  readonly intercept: Extended;
  /** Set when scores come ever closer to it from above, but are never on it. */
  readonly strict: boolean;
}

export interface Interval {
  readonly from: Extended;
  readonly to: Extended;
  readonly includesFrom: boolean;
  readonly includesTo: boolean;
}

export function valueAt({ slope, intercept }: Line, at: Rational): Extended {
  return typeof intercept === 'string' ? intercept : intercept.add(slope.mul(at));
}

/** The values that one variable takes in a set that is not empty. */
export function rangeOf(set: Polyhedron, name: string): Interval {
  const [low, high] = [Linear.variable(name), Linear.variable(name).negated()].map((side) =>
    set.infimum(side)!,
  );
  return {
    from: low.value,
    to: high.value === '-inf' ? 'inf' : high.value.neg(),
    includesFrom: low.attained,
    includesTo: high.attained,
  };
}

export function has({ from, to, includesFrom, includesTo }: Interval, value: Rational): boolean {
  return (
    compareExtended(from, value) < (includesFrom ? 1 : 0) && compareExtended(value, to) < (includesTo ? 1 : 0)
  );
}

/** Some value of an interval, and one of its ends only if it has no other. */
export function inside({ from, to }: Interval): Rational {
  if (typeof from === 'string') return typeof to === 'string' ? ZERO : to.sub(ONE);
  return typeof to === 'string' ? from.add(ONE) : from.add(to).div(2n);
}

/** Of two lines that meet there, a strict one is the higher. */
export function compareAt(at: Rational, a: Line, b: Line): number {
  return compareExtended(valueAt(a, at), valueAt(b, at)) || Number(a.strict) - Number(b.strict);
}

export function isSameLine(a: Line, b: Line): boolean {
  return compare(a.slope, b.slope) === 0 && compareExtended(a.intercept, b.intercept) === 0;
}

export function crossing(a: Line, b: Line): Extended {
  const closing = a.slope.sub(b.slope);
  if (typeof a.intercept === 'string' || typeof b.intercept === 'string' || sign(closing) === 0) return 'inf';
  return b.intercept.sub(a.intercept).div(closing);
}

/** That a value lies in the interval. */
export function boundsOf(value: Linear, { from, to, includesFrom, includesTo }: Interval): Constraint[] {
  return [
    ...(typeof from === 'string' ? [] : [Constraint.of(value, includesFrom ? '>=' : '>', Linear.of(from))]),
    ...(typeof to === 'string' ? [] : [Constraint.of(value, includesTo ? '<=' : '<', Linear.of(to))]),
  ];
}

/** For a line with a finite intercept. */
export function linearOf({ slope, intercept }: Line, variable: Linear): Linear {
  return variable.times(slope).plus(Linear.of(intercept as Rational));
}
