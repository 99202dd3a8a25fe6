import { remembered } from '../../common';
import { extrapolated } from './extrapolation';
import { type Generator, TOTALS } from './generator';
import type { Meter } from './limits';
import { Occupancy, sumOf } from './occupancy';
import { stepsFor, uniformised } from './uniformisation';

/** Where a chain is at some time. The errors are 0 unless it was extrapolated. */
export interface Position {
  /** The chance of each state, and then the totals. */
  readonly vector: Float64Array;
  /** The share by which any value may be off. */
  readonly slack: number;
  /** A chance that may be misplaced beyond that, from earlier stretches. */
  readonly doubt: number;
  /** By place, what the last stretch adds to that. */
  readonly excess?: Float64Array;
}

/** With the excess of the last stretch. */
export function doubtOf({ doubt, excess }: Position): number {
  return doubt + (excess ? sumOf(excess.subarray(0, -TOTALS)) : 0);
}

/** The matrices of a larger chain take too much memory. */
export const MOST_SQUARED = 500;
/** Of all the matrices of one chain. */
const MOST_ENTRIES = 12_000_000;
/** Extrapolation takes about so many passes over the chain, for each digit. */
const PASSES_PER_DIGIT = 200;
/** Errors add up. After so many extrapolations, uniformisation is preferred while it takes fewer operations than this. */
const MOST_TOLERANCES = 20;
const AFFORDABLE = 2e8;

/** By state, the vector after some time from that state. */
type Matrix = readonly Float64Array[];

/** Lets time pass in a chain, by whichever of three methods is cheapest for the rates and the time. */
export class Transient {
  /** For the time `span`, and for each power of 2 times that. */
  private readonly powers: Matrix[] = [];
  private readonly span: number;
  /** The same for the step of `repeated`. */
  private readonly repeats: Matrix[] = [];
  /** The work spent on stretches that squaring would have made cheap. Once it equals that of squaring, the matrix is squared. */
  private rent = 0;
  private readonly stretches = new Map<number, { uses: number; matrix?: Matrix }>();
  private entries = 0;
  private cachedOccupancy?: Occupancy;
  private hasStalled = false;

  /** @param tolerance The relative error that extrapolation may add to one stretch. With 0, it is not used. */
  constructor(
    readonly generator: Generator,
    private readonly meter: Meter,
    private readonly tolerance: number,
  ) {
    this.span = 2 ** Math.floor(-Math.log2(generator.fastest || 1));
  }

  get occupancy(): Occupancy {
    return (this.cachedOccupancy ??= new Occupancy(this.generator, this.meter));
  }

  after(from: Position, time: number): Position {
    if (time === 0) return from;
    const { generator, meter, tolerance } = this;
    const { size, work, fastest } = generator;
    const doubt = doubtOf(from);
    const moved = (vector: Float64Array): Position => ({ vector, slack: from.slack, doubt });
    const byUniformisation = work * stepsFor(fastest, time);
    const isSpent = from.slack > MOST_TOLERANCES * tolerance && byUniformisation < AFFORDABLE;
    const byExtrapolation =
      this.hasStalled || isSpent ? Infinity : work * PASSES_PER_DIGIT * -Math.log10(tolerance);
    const cheapest = Math.min(byUniformisation, byExtrapolation);
    const levels = Math.floor(Math.log2(time / this.span)) + 1;
    if (levels > 0 && (levels * size ** 2) / 2 < cheapest && this.hasRoomFor(levels - this.powers.length)) {
      this.rent += cheapest;
      if (this.rent >= (levels - this.powers.length) * size ** 3) {
        this.rent = 0;
        return moved(this.squared(from.vector, time));
      }
    }
    if (byUniformisation <= byExtrapolation) return moved(uniformised(generator, from.vector, time, meter));
    const found = meter.attempt(byUniformisation, () =>
      extrapolated(generator, this.occupancy, from.vector, time, tolerance),
    );
    if (found) {
      const shares = found.excess
        .subarray(size)
        .map((error, total) => error && error / found.vector[size + total]);
      return { ...found, slack: from.slack + tolerance + Math.min(1, Math.max(...shares)), doubt };
    }
    this.hasStalled = true;
    return this.after(from, time);
  }

  /** As `after`, for the time between two instants. One that comes again and again gets a matrix of its own. */
  afterStretch(from: Position, time: number): Position {
    const { size, work, fastest } = this.generator;
    if (time === 0 || from.excess || !this.hasRoomFor(1) || size ** 2 > work * stepsFor(fastest, time))
      return this.after(from, time);
    const stretch = remembered(this.stretches, time, () => ({ uses: 0, matrix: undefined }));
    if (!stretch.matrix && ++stretch.uses > size)
      stretch.matrix = this.matrixOf((vector) => this.squared(vector, time));
    return stretch.matrix
      ? { ...from, vector: this.times(from.vector, stretch.matrix) }
      : this.after(from, time);
  }

  /** So many times the same step, which must have no error of its own. */
  repeated(from: Float64Array, count: number, step: (vector: Float64Array) => Float64Array): Float64Array {
    const { size } = this.generator;
    if (count > size && this.hasRoomFor(Math.log2(count) + 1 - this.repeats.length))
      return this.powered(from, count, this.repeats, step);
    this.meter.expect(count * this.generator.work * 10);
    let vector = from;
    for (let done = 0; done < count; done++) vector = step(vector);
    return vector;
  }

  private hasRoomFor(matrices: number): boolean {
    const { size } = this.generator;
    return size <= MOST_SQUARED && this.entries + matrices * size ** 2 <= MOST_ENTRIES;
  }

  private squared(from: Float64Array, time: number): Float64Array {
    const { generator, meter, powers, span } = this;
    const rest = time % span;
    const vector = rest > 0 ? uniformised(generator, from, rest, meter) : from;
    return this.powered(vector, Math.floor(time / span), powers, (unit) =>
      uniformised(generator, unit, span, meter),
    );
  }

  /** Takes a count of steps apart into powers of 2, and adds the matrices that those need. */
  private powered(
    from: Float64Array,
    count: number,
    powers: Matrix[],
    step: (vector: Float64Array) => Float64Array,
  ): Float64Array {
    let vector = from;
    for (let rest = count, level = 0; rest > 0; rest = Math.floor(rest / 2), level++) {
      const half = powers.at(-1);
      if (level === powers.length)
        powers.push(this.matrixOf((unit, state) => (half ? this.times(half[state], half) : step(unit))));
      if (rest % 2 === 1) vector = this.times(vector, powers[level]);
    }
    return vector;
  }

  /** Each row is scaled to a sum of 1. Otherwise its rounding error would double with each squaring. */
  private matrixOf(rowOf: (unit: Float64Array, state: number) => Float64Array): Matrix {
    const { size } = this.generator;
    const matrix = Array.from({ length: size }, (_, state) => {
      const row = rowOf(new Float64Array(size + TOTALS).fill(1, state, state + 1), state);
      const sum = sumOf(row.subarray(0, size));
      for (let to = 0; to < size; to++) row[to] /= sum;
      return row;
    });
    this.entries += size ** 2;
    return matrix;
  }

  private times(vector: Float64Array, matrix: Matrix): Float64Array {
    const size = matrix.length;
    this.meter.spend(size ** 2);
    const product = vector.slice().fill(0, 0, size);
    for (let from = 0; from < size; from++) {
      const weight = vector[from];
      const row = matrix[from];
      if (weight > 0) for (let to = 0; to < row.length; to++) product[to] += weight * row[to];
    }
    return product;
  }
}
