// The lower envelope of polygons in a plane. Its axes are one variable, and a score that the attacker wants low.
// Thresholds take a parameter as the variable, and fronts a second score.
import type { Scenario } from '../../engine';
import {
  atomsOf,
  compareExtended,
  contains,
  type Interval,
  type Polyhedron,
  rangeOf,
  rational,
  type Rational,
  valueInside,
  ZERO,
} from '../../geometry';
import { compareAt, crossings, isSameLine, type Line, valueAt } from './lines';

/** The name of the score in a polygon's constraints. No parameter has a space in its name. */
export const SCORE = 'the score';

/** The scenario from which a polygon comes. */
export type Source = Pick<Scenario, 'steps' | 'totals'>;

/** An interval of the variable. */
export interface Segment<S = Source> extends Interval {
  /** The lowest edge there. Absent where no polygon lies. */
  readonly best?: Edge<S>;
}

/** A lower edge of a polygon. */
interface Edge<S> {
  readonly source: S;
  readonly line: Line;
  /** The values of the variable in the whole polygon. */
  readonly range: Interval;
}

/** For each value of the variable, the lowest score in the polygons added so far. Of equals, the first added stays. */
export class Envelope<S extends Source = Source> {
  /** They cover the range from left to right, and each is on one edge. */
  readonly segments: Segment<S>[];

  constructor(
    private readonly variable: string,
    range: Interval,
  ) {
    this.segments = [range];
  }

  /** The atoms, joined as far as they have the same steps and the same line. */
  get stretches(): Segment<S>[] {
    return joined(
      this.atoms,
      (a, b) => a.source.steps.join() === b.source.steps.join() && isSameLine(a.line, b.line),
    );
  }

  /**
   * The segments as single values and open intervals. So that a tie makes no stretch of its own, a single value takes
   * the edge on its left, or else on its right, if that has the same score there.
   */
  get atoms(): Segment<S>[] {
    const atoms = this.segments.flatMap((segment) => atomsOf(segment));
    return atoms.map((atom, index) => {
      if (!atom.includesFrom || !atom.best) return atom;
      const at = atom.from as Rational;
      const score = valueAt(atom.best.line, at);
      const tied = [atoms[index - 1]?.best, atoms[index + 1]?.best].find(
        (edge) => edge && contains(edge.range, at) && compareExtended(valueAt(edge.line, at), score) === 0,
      );
      return { ...atom, best: tied ?? atom.best };
    });
  }

  /** The polygon is over the variable and `SCORE`, and is not empty. */
  add(source: S, polygon: Polyhedron): void {
    const range = rangeOf(polygon, this.variable);
    const floors = this.floorsOf(polygon);
    const corners = [range.from, range.to, ...floors.flatMap((floor) => crossings(floor, floors))];
    const untouched = this.segments.findLastIndex(({ to }) => compareExtended(to, range.from) < 0) + 1;
    // No two lines cross inside an atom, so one value decides for all of it.
    const atoms = this.segments
      .slice(untouched)
      .flatMap((segment) =>
        atomsOf(segment, segment.best ? [...corners, ...crossings(segment.best.line, floors)] : corners),
      );
    const improved = atoms.map((atom): Segment<S> => {
      const at = valueInside(atom);
      if (!contains(range, at)) return atom;
      const line = floors.reduce((a, b) => (compareAt(at, b, a) > 0 ? b : a));
      const isBetter = !atom.best || compareAt(at, line, atom.best.line) < 0;
      return isBetter ? { ...atom, best: { source, line, range } } : atom;
    });
    // Each polygon has line objects of its own, so this never joins two polygons.
    this.segments.splice(untouched, Infinity, ...joined(improved, (a, b) => a.line === b.line));
  }

  /** The lines that bound the score from below. At each value, the polygon's lowest score is the highest of them. */
  private floorsOf({ constraints }: Polyhedron): Line[] {
    const floors = constraints
      .flatMap((constraint) => constraint.inequalities())
      .filter((bound) => bound.coefficient(SCORE) > 0n)
      .map((bound): Line => {
        const divisor = -bound.coefficient(SCORE);
        return {
          slope: rational(bound.coefficient(this.variable), divisor),
          intercept: rational(bound.constant, divisor),
          strict: bound.relation === '>',
        };
      });
    return floors.length > 0 ? floors : [{ slope: ZERO, intercept: '-inf', strict: false }];
  }
}

/** Joins neighbours that have no edge, or whose edges count as the same. The left one's edge is kept. */
function joined<S>(
  segments: readonly Segment<S>[],
  isSame: (a: Edge<S>, b: Edge<S>) => boolean,
): Segment<S>[] {
  const result: Segment<S>[] = [];
  for (const segment of segments) {
    const last = result.at(-1);
    const continues =
      last && (last.best && segment.best ? isSame(last.best, segment.best) : last.best === segment.best);
    if (continues) result[result.length - 1] = { ...last, to: segment.to, includesTo: segment.includesTo };
    else result.push(segment);
  }
  return result;
}
