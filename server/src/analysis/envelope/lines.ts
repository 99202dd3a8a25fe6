import { compareExtended, type Extended, Linear, type Rational, sign } from '../../geometry';

/** A score as a function of one variable: `slope * variable + intercept`. */
export interface Line {
  readonly slope: Rational;
  /** `-inf`, with the slope 0, where the score has no lower bound. */
  readonly intercept: Extended;
  /** Set when scores come ever closer to it from above, but are never on it. */
  readonly strict: boolean;
}

export function valueAt({ slope, intercept }: Pick<Line, 'slope' | 'intercept'>, at: Rational): Extended {
  return typeof intercept === 'string' ? intercept : intercept.add(slope.mul(at));
}

/** Negative where `a` is the lower at this value. Of two lines that meet there, a strict one is the higher. */
export function compareAt(at: Rational, a: Line, b: Line): number {
  return compareExtended(valueAt(a, at), valueAt(b, at)) || Number(a.strict) - Number(b.strict);
}

/** Strict or not. */
export function isSameLine(a: Line, b: Line): boolean {
  return a.slope.equals(b.slope) && compareExtended(a.intercept, b.intercept) === 0;
}

/** The values of the variable at which the line crosses the others. */
export function crossings({ slope, intercept }: Line, others: readonly Line[]): Rational[] {
  return others.flatMap((other) => {
    const closing = slope.sub(other.slope);
    if (typeof intercept === 'string' || typeof other.intercept === 'string' || sign(closing) === 0)
      return [];
    return other.intercept.sub(intercept).div(closing);
  });
}

/** For a line with a finite intercept. */
export function linearOf({ slope, intercept }: Line, variable: Linear): Linear {
  return variable.times(slope).plus(Linear.of(intercept as Rational));
}
