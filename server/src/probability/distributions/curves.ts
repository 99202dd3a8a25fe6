// Functions of time that are not negative. Nothing here subtracts, so a tiny value keeps its digits.
import { lastPassing, remembered } from '../../common';
import { both } from '../chance';
import { interpolated } from './interpolation';
import { fromBothEnds, integrate, type Piece, type Precision, type Span } from './quadrature';

/** A function of the time since a node's start. No value is computed before it is asked for. */
export interface Curve {
  /** In ticks, rising from 0. It is smooth between them. */
  readonly knots: readonly bigint[];
  /** Its values from a tick up to the next knot, by the time since that tick. */
  from(tick: bigint): Piece;
  /** Its value in the end. */
  limit(): number;
  /** Set where a value costs no more than to interpolate it. */
  readonly isCheap?: boolean;
}

/** The chance of each tick. None is 0. */
export type Masses = ReadonlyMap<bigint, number>;

/** When something happens: at fixed times, or at random ones. */
export interface Occurrence {
  readonly masses: Masses;
  readonly density?: Curve;
}

const NOTHING: Piece = () => 0;

export const ZERO_CURVE = constant(0);

export function constant(value: number): Curve {
  return steps([0n], [value]);
}

/** It has each value from its knot on. */
export function steps(knots: readonly bigint[], values: readonly number[]): Curve {
  const from = (tick: bigint): Piece => {
    const value = values[placeOf(knots, tick)];
    return value === 0 ? NOTHING : () => value;
  };
  return { knots, from, limit: () => values.at(-1)!, isCheap: true };
}

/** Rising from 0, and each once. */
export function knotsAmong(ticks: Iterable<bigint>): bigint[] {
  return [...new Set(ticks).add(0n)].sort((a, b) => (a < b ? -1 : 1));
}

/** Of the last knot that is not after a tick. */
function placeOf(knots: readonly bigint[], tick: bigint): number {
  return lastPassing(knots.length, (place) => knots[place] <= tick);
}

function remembering(
  findKnots: () => readonly bigint[],
  from: Curve['from'],
  findLimit: () => number,
): Curve {
  const pieces = new Map<bigint, Piece>();
  let knots: readonly bigint[] | undefined;
  let limit: number | undefined;
  return {
    get knots() {
      return (knots ??= findKnots());
    },
    from: (tick) => remembered(pieces, tick, () => from(tick)),
    limit: () => (limit ??= findLimit()),
  };
}

/** Makes curves from others, to one precision. */
export class Calculus {
  private readonly quickened = new WeakMap<Curve, Curve>();

  constructor(
    readonly precision: Precision,
    readonly timeOf: (ticks: bigint) => number,
  ) {}

  /** The value just before a tick above 0. */
  before(curve: Curve, tick: bigint): number {
    return curve.from(tick - 1n)(this.timeOf(1n));
  }

  pointwise(curves: readonly Curve[], combine: (values: readonly number[]) => number): Curve {
    const { budget } = this.precision;
    const from = (tick: bigint): Piece => {
      budget.tick(1 + curves.length / 2);
      const pieces = curves.map((curve) => curve.from(tick));
      const values = pieces.map(() => 0.5);
      // Several curves of a gate read the same input at the same time.
      let [lastOffset, lastValue] = [-1, 0];
      return (offset) => {
        if (offset === lastOffset) return lastValue;
        budget.tick(pieces.length / 12);
        for (let at = 0; at < pieces.length; at++) values[at] = pieces[at](offset);
        lastValue = combine(values);
        lastOffset = offset;
        return lastValue;
      };
    };
    const knots = (): bigint[] => knotsAmong(curves.flatMap((curve) => curve.knots));
    return remembering(knots, from, () => combine(curves.map((curve) => curve.limit())));
  }

  sum(...curves: readonly (Curve | undefined)[]): Curve {
    const terms = curves.filter((curve) => curve !== undefined).filter((curve) => curve !== ZERO_CURVE);
    if (terms.length < 2) return terms[0] ?? ZERO_CURVE;
    return this.pointwise(terms, (values) => values.reduce((sum, value) => sum + value));
  }

  product(a: Curve, b: Curve): Curve {
    if (a === ZERO_CURVE || b === ZERO_CURVE) return ZERO_CURVE;
    const from = (tick: bigint): Piece => {
      const [first, second] = [a.from(tick), b.from(tick)];
      return first === NOTHING || second === NOTHING
        ? NOTHING
        : (offset) => both(first(offset), second(offset));
    };
    const curve = remembering(
      () => knotsAmong([...a.knots, ...b.knots]),
      from,
      () => both(a.limit(), b.limit()),
    );
    return Object.assign(curve, { isCheap: a.isCheap && b.isCheap });
  }

  /** The same curve, interpolated if it is dear. */
  quick(curve: Curve, isDensity: boolean): Curve {
    if (curve.isCheap) return curve;
    return remembered(this.quickened, curve, () => {
      const from = (tick: bigint): Piece => {
        const place = placeOf(curve.knots, tick);
        const knot = curve.knots[place];
        if (tick === knot) {
          const piece = curve.from(knot);
          return piece === NOTHING
            ? piece
            : interpolated(piece, this.lengthOf(curve.knots, place), isDensity, this.precision);
        }
        const [piece, shift] = [quick.from(knot), this.timeOf(tick - knot)];
        return piece === NOTHING ? piece : (offset) => piece(shift + offset);
      };
      const quick: Curve = Object.assign(
        remembering(
          () => curve.knots,
          from,
          () => curve.limit(),
        ),
        { isCheap: true },
      );
      return quick;
    });
  }

  /** The integral of a curve that is 0 in the end, over all time. */
  area(curve: Curve): number {
    const spans = curve.knots.map((knot, place) => ({
      length: place + 1 < curve.knots.length ? this.lengthOf(curve.knots, place) : this.precision.mesh.far,
      piece: curve.from(knot),
    }));
    return integrate(
      spans.filter(({ piece }) => piece !== NOTHING),
      this.precision,
    );
  }

  /** The chance that it has happened by each time. */
  accumulated(occurrence: Occurrence): Curve {
    const { masses, density } = occurrence;
    const total = (): number =>
      [...masses.values()].reduce((sum, mass) => sum + mass, density ? this.area(density) : 0);
    return this.convolved(occurrence, total, constant(1), false);
  }

  /**
   * A curve whose clock starts when something happens, and that counts as 0 until then.
   * @param total The chance that it ever happens.
   * @param headStart The share of the time until then that is on the clock already. With one, 0 must be the only knot.
   */
  convolved(start: Occurrence, total: () => number, curve: Curve, isDensity: boolean, headStart = 0): Curve {
    const { masses, density } = start;
    if (curve === ZERO_CURVE || (masses.size === 0 && !density)) return ZERO_CURVE;
    const { budget } = this.precision;
    const later = this.quick(curve, isDensity);
    const knots = (): bigint[] => {
      const starts = [...masses.keys(), ...(density?.knots ?? [])];
      budget.tick((starts.length * later.knots.length) / 2);
      return knotsAmong(starts.flatMap((tick) => later.knots.map((knot) => tick + knot)));
    };
    const from = (tick: bigint): Piece => {
      budget.tick(1 + masses.size);
      const terms = [...masses]
        .filter(([at]) => at <= tick)
        .map(([at, mass]) => ({ mass, piece: later.from(tick - at), age: headStart * this.timeOf(at) }))
        .filter(({ piece }) => piece !== NOTHING);
      const overlaps = density ? this.overlaps(this.quick(density, true), later, tick, headStart) : [];
      if (terms.length + overlaps.length === 0) return NOTHING;
      return (offset) => {
        budget.tick(terms.length / 10);
        let sum =
          overlaps.length > 0
            ? integrate(
                overlaps.flatMap((spansAt) => spansAt(offset)),
                this.precision,
              )
            : 0;
        for (const { mass, piece, age } of terms) sum += both(mass, piece(age + offset));
        return sum;
      };
    };
    return remembering(knots, from, () => both(total(), later.limit()));
  }

  /** For each piece of the one curve and of the other whose times can add up to a tick and an offset: what to integrate. */
  private overlaps(
    first: Curve,
    second: Curve,
    tick: bigint,
    headStart: number,
  ): ((offset: number) => Span[])[] {
    const overlaps: ((offset: number) => Span[])[] = [];
    for (let i = 0; i < first.knots.length && first.knots[i] <= tick; i++) {
      const [start, end] = [first.knots[i], first.knots.at(i + 1)];
      const lowest = end === undefined || end > tick ? 0 : placeOf(second.knots, tick - end);
      for (let j = placeOf(second.knots, tick - start); j >= lowest; j--) {
        this.precision.budget.tick();
        const [knot, next] = [second.knots[j], second.knots.at(j + 1)];
        const [one, other] = [first.from(start), second.from(knot)];
        if (one === NOTHING || other === NOTHING) continue;
        // Each piece is entered late if the other one is too short to take up the rest of the time.
        const lateOne =
          next !== undefined && start + next <= tick ? this.timeOf(tick - start - next) : undefined;
        const lateOther =
          end !== undefined && end + knot <= tick ? this.timeOf(tick - end - knot) : undefined;
        const [rest, since] = [this.timeOf(tick - start - knot), this.timeOf(start)];
        const [lengthOne, lengthOther] = [this.lengthOf(first.knots, i), this.lengthOf(second.knots, j)];
        overlaps.push((offset) => {
          const skipOne = lateOne === undefined ? 0 : lateOne + offset;
          const skipOther = lateOther === undefined ? 0 : lateOther + offset;
          const length =
            lateOne !== undefined
              ? lengthOther - skipOther
              : lateOther !== undefined
                ? lengthOne
                : rest + offset;
          return fromBothEnds(length, (early, late) =>
            both(one(skipOne + early), other(skipOther + late + headStart * (since + skipOne + early))),
          );
        });
      }
    }
    return overlaps;
  }

  private lengthOf(knots: readonly bigint[], place: number): number {
    return place + 1 < knots.length ? this.timeOf(knots[place + 1] - knots[place]) : Infinity;
  }
}
