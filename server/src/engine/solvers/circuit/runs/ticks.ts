import {
  commonDenominator,
  type Extended,
  type Formula,
  Linear,
  numerator,
  type Polyhedron,
  rational,
  type Rational,
} from '../../../../geometry';
import { lowest } from '../../../times/comparisons';
import type { TimeSet } from '../../../times/span';

/**
 * A double holds exactly twice the sum of 2^18 numbers of this size, and a model has fewer nodes.
 * Larger ones are rounded outwards.
 */
const MOST_TICKS = 2n ** 34n;
const FINEST_SCALE = 2n ** 24n;

/** Numbers that the values of a formula stay within. They are `exact` when it has that one value. */
export interface TickBounds {
  readonly least: number;
  readonly most: number;
  readonly exact: boolean;
}

/**
 * Times as whole numbers in doubles, rounded outwards, so that most of a search needs no rationals.
 * Every bound is even, so an odd tick can stand for the open stretch between two that are even.
 */
export class Ticks {
  private readonly scale: bigint;
  private readonly ranges = new Map<Formula, TickBounds>();

  /** It is made fine enough for the numbers in `samples`, if that is not too fine. */
  constructor(
    samples: readonly TimeSet[],
    private readonly domain: Polyhedron,
  ) {
    const bounds = samples.flat().flatMap(({ from, to }) => [from, to]);
    const constants = bounds.filter((bound) => bound instanceof Linear).map(({ constant }) => constant);
    let scale = 1n;
    for (const constant of constants) {
      const finer = scale * commonDenominator([constant.mul(scale)]);
      if (finer <= FINEST_SCALE) scale = finer;
    }
    this.scale = scale;
  }

  rangeOf(formula: Formula): TickBounds {
    let range = this.ranges.get(formula);
    if (!range) this.ranges.set(formula, (range = this.findRange(formula)));
    return range;
  }

  /** Of the durations in a set. An empty one has its least above its most. */
  hullOf(times: TimeSet): Omit<TickBounds, 'exact'> {
    let [least, most] = [Infinity, -Infinity];
    for (const { from, to } of times) {
      least = Math.min(least, Math.max(0, this.rangeOf(from).least));
      most = Math.max(most, to ? this.rangeOf(to).most : Infinity);
    }
    return { least, most };
  }

  timeAt(ticks: number): Rational {
    return rational(ticks, 2n * this.scale);
  }

  private findRange(formula: Formula): TickBounds {
    if (formula instanceof Linear) {
      const least = this.roundedDown(lowest(formula, this.domain));
      const most = -this.roundedDown(lowest(formula.negated(), this.domain));
      return { least, most, exact: least === most };
    }
    const ranges = formula.parts.map((part) => this.rangeOf(part));
    const join =
      formula.operator === 'sum' ? (a: number, b: number) => a + b : (a: number, b: number) => Math.max(a, b);
    return {
      least: ranges.map(({ least }) => least).reduce(join),
      most: ranges.map(({ most }) => most).reduce(join),
      exact: false,
    };
  }

  private roundedDown(value: Extended): number {
    if (typeof value === 'string') return -Infinity;
    const scaled = value.d === 1n ? numerator(value) * this.scale : numerator(value.mul(this.scale).floor());
    return scaled < -MOST_TICKS ? -Infinity : 2 * Number(scaled < MOST_TICKS ? scaled : MOST_TICKS);
  }
}
