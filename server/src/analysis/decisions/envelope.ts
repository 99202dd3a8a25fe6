import {
  compare,
  compareExtended,
  type Constraint,
  type Extended,
  Linear,
  ONE,
  type Polyhedron,
  rational,
  type Rational,
  sign,
  ZERO,
} from '../../geometry';
import type { NodeId } from '../../model';

/** The name of the second variable of a polygon. No parameter has a space in its name. */
export const SCORE = 'the score';

export interface Line {
  readonly slope: Rational;
  readonly intercept: Extended;
}

export interface Interval {
  readonly from: Extended;
  readonly to: Extended;
  readonly includesFrom: boolean;
  readonly includesTo: boolean;
}

/** The scores that a scenario can have for each value of the parameter, as far as they are one polygon. */
interface Piece {
  readonly steps: readonly NodeId[];
  readonly range: Interval;
  /** The least score is the greatest of these. */
  readonly floors: readonly Line[];
}

export interface Segment extends Interval {
  readonly best?: { readonly piece: Piece; readonly line: Line };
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

export function inside({ from, to }: Interval): Rational {
  if (typeof from === 'string') return typeof to === 'string' ? ZERO : to.sub(ONE);
  return typeof to === 'string' ? from.add(ONE) : from.add(to).div(2n);
}

/** The least score of the scenarios added so far, as a function of one parameter. */
export class Envelope {
  private segments: Segment[];

  constructor(
    private readonly parameter: string,
    range: Interval,
  ) {
    this.segments = [range];
  }

  /** Rising. Where two meet at one value, it goes to the left one. */
  get stretches(): Segment[] {
    const atoms = this.segments.flatMap((segment) => atomsOf(segment, []));
    const settled = atoms.map((atom, index) => {
      if (!atom.includesFrom || !atom.best) return atom;
      const at = atom.from as Rational;
      const agrees = (segment?: Segment): boolean =>
        !!segment?.best &&
        has(segment.best.piece.range, at) &&
        compareExtended(valueAt(segment.best.line, at), valueAt(atom.best!.line, at)) === 0;
      return { ...atom, best: ([atoms[index - 1], atoms[index + 1]].find(agrees) ?? atom).best };
    });
    return joined(
      settled,
      (a, b) => a.piece.steps.join() === b.piece.steps.join() && isSameLine(a.line, b.line),
    );
  }

  /** The polygon is over the parameter and `SCORE`, and is not empty. */
  add(steps: readonly NodeId[], polygon: Polyhedron): void {
    const bounds = polygon.constraints.flatMap((constraint) => constraint.inequalities());
    const floors = bounds.filter((bound) => bound.coefficient(SCORE) > 0n).map((bound) => this.lineOf(bound));
    const piece: Piece = {
      steps,
      range: rangeOf(polygon, this.parameter),
      floors: floors.length > 0 ? floors : [{ slope: ZERO, intercept: '-inf' }],
    };
    const corners = [
      piece.range.from,
      piece.range.to,
      ...floors.flatMap((a) => floors.map((b) => crossing(a, b))),
    ];
    const atoms = this.segments.flatMap((segment) =>
      atomsOf(segment, [
        ...corners,
        ...floors.map((floor) => (segment.best ? crossing(floor, segment.best.line) : 'inf')),
      ]),
    );
    const improved = atoms.map((atom): Segment => {
      const at = inside(atom);
      if (!has(piece.range, at)) return atom;
      const line = piece.floors.reduce((a, b) =>
        compareExtended(valueAt(b, at), valueAt(a, at)) > 0 ? b : a,
      );
      const isBetter = !atom.best || compareExtended(valueAt(line, at), valueAt(atom.best.line, at)) < 0;
      return isBetter ? { ...atom, best: { piece, line } } : atom;
    });
    this.segments = joined(improved, (a, b) => a.line === b.line);
  }

  private lineOf(bound: Constraint): Line {
    const divisor = -bound.coefficient(SCORE);
    return {
      slope: rational(bound.coefficient(this.parameter), divisor),
      intercept: rational(bound.constant, divisor),
    };
  }
}

function isSameLine(a: Line, b: Line): boolean {
  return compare(a.slope, b.slope) === 0 && compareExtended(a.intercept, b.intercept) === 0;
}

function crossing(a: Line, b: Line): Extended {
  const closing = a.slope.sub(b.slope);
  if (typeof a.intercept === 'string' || typeof b.intercept === 'string' || sign(closing) === 0) return 'inf';
  return b.intercept.sub(a.intercept).div(closing);
}

/** The segment cut into single values and open intervals. */
function atomsOf(segment: Segment, cuts: readonly Extended[]): Segment[] {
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

function joined(
  segments: readonly Segment[],
  isSame: (a: NonNullable<Segment['best']>, b: NonNullable<Segment['best']>) => boolean,
): Segment[] {
  const result: Segment[] = [];
  for (const segment of segments) {
    const last = result.at(-1);
    const continues =
      last && (last.best && segment.best ? isSame(last.best, segment.best) : last.best === segment.best);
    if (continues) result[result.length - 1] = { ...last, to: segment.to, includesTo: segment.includesTo };
    else result.push(segment);
  }
  return result;
}
