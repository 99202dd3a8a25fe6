import type { Scenario } from '../../engine';
import {
  compareExtended,
  type Constraint,
  type Extended,
  type Polyhedron,
  rational,
  type Rational,
  ZERO,
} from '../../geometry';
import {
  compareAt,
  crossing,
  has,
  inside,
  type Interval,
  isSameLine,
  type Line,
  rangeOf,
  valueAt,
} from './lines';

/** The name of the second variable of a polygon. No parameter has a space in its name. */
export const SCORE = 'the score';

/** The scenario from which a polygon comes. */
export type Source = Pick<Scenario, 'steps' | 'totals'>;

/** The scores that a scenario can have for each value of the variable, as far as they are one polygon. */
interface Piece<S> {
  readonly source: S;
  readonly range: Interval;
  /** The least score is the greatest of these. */
  readonly floors: readonly Line[];
}

export interface Segment<S = Source> extends Interval {
  readonly best?: Best<S>;
}

interface Best<S> {
  readonly piece: Piece<S>;
  readonly line: Line;
}

/** The least score of the scenarios added so far, as a function of one variable: a parameter, or another score. */
export class Envelope<S extends Source = Source> {
  /** Rising, each on one line of one polygon. */
  readonly segments: Segment<S>[];

  constructor(
    private readonly variable: string,
    range: Interval,
  ) {
    this.segments = [range];
  }

  /** Rising, each on one line and with one set of steps. */
  get stretches(): Segment<S>[] {
    return joined(
      this.atoms,
      (a, b) => a.piece.source.steps.join() === b.piece.source.steps.join() && isSameLine(a.line, b.line),
    );
  }

  /** The segments as single values and open intervals. A value at which two meet goes to the left one. */
  get atoms(): Segment<S>[] {
    const atoms = this.segments.flatMap((segment) => atomsOf(segment, []));
    return atoms.map((atom, index) => {
      if (!atom.includesFrom || !atom.best) return atom;
      const at = atom.from as Rational;
      const agrees = (segment?: Segment<S>): boolean =>
        !!segment?.best &&
        has(segment.best.piece.range, at) &&
        compareExtended(valueAt(segment.best.line, at), valueAt(atom.best!.line, at)) === 0;
      return { ...atom, best: ([atoms[index - 1], atoms[index + 1]].find(agrees) ?? atom).best };
    });
  }

  /** The polygon is over the variable and `SCORE`, and is not empty. */
  add(source: S, polygon: Polyhedron): void {
    const bounds = polygon.constraints.flatMap((constraint) => constraint.inequalities());
    const floors = bounds.filter((bound) => bound.coefficient(SCORE) > 0n).map((bound) => this.lineOf(bound));
    const piece: Piece<S> = {
      source,
      range: rangeOf(polygon, this.variable),
      floors: floors.length > 0 ? floors : [{ slope: ZERO, intercept: '-inf', strict: false }],
    };
    const corners = [
      piece.range.from,
      piece.range.to,
      ...floors.flatMap((a) => floors.map((b) => crossing(a, b))),
    ];
    const untouched = this.segments.findLastIndex(({ to }) => compareExtended(to, piece.range.from) < 0) + 1;
    const atoms = this.segments
      .slice(untouched)
      .flatMap((segment) =>
        atomsOf(segment, [
          ...corners,
          ...floors.map((floor) => (segment.best ? crossing(floor, segment.best.line) : 'inf')),
        ]),
      );
    const improved = atoms.map((atom): Segment<S> => {
      const at = inside(atom);
      if (!has(piece.range, at)) return atom;
      const line = piece.floors.reduce((a, b) => (compareAt(at, b, a) > 0 ? b : a));
      const isBetter = !atom.best || compareAt(at, line, atom.best.line) < 0;
      return isBetter ? { ...atom, best: { piece, line } } : atom;
    });
    this.segments.splice(untouched, Infinity, ...joined(improved, (a, b) => a.line === b.line));
  }

  private lineOf(bound: Constraint): Line {
    const divisor = -bound.coefficient(SCORE);
    return {
      slope: rational(bound.coefficient(this.variable), divisor),
      intercept: rational(bound.constant, divisor),
      strict: bound.relation === '>',
    };
  }
}

/** The segment cut into single values and open intervals. */
export function atomsOf<S>(segment: Segment<S>, cuts: readonly Extended[]): Segment<S>[] {
  const { from, to, best } = segment;
  const within = cuts.filter((cut) => compareExtended(from, cut) < 0 && compareExtended(cut, to) < 0);
  const ends = [from, ...within.sort(compareExtended), to].filter(
    (end, index, all) => index === 0 || compareExtended(all[index - 1], end) < 0,
  );
  return ends.flatMap((end, index) => [
    ...(index > 0 ? [{ from: ends[index - 1], to: end, includesFrom: false, includesTo: false, best }] : []),
    ...(typeof end !== 'string' && has(segment, end)
      ? [{ from: end, to: end, includesFrom: true, includesTo: true, best }]
      : []),
  ]);
}

function joined<S>(
  segments: readonly Segment<S>[],
  isSame: (a: Best<S>, b: Best<S>) => boolean,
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
