import { commonDenominator, type Rational, rational, rounded, toNumber } from '../../geometry';
import { isEndless } from '../laws';
import type { Time } from '../types';
import type { System } from './system';

/** The fixed times of a system as whole numbers of one small unit, so that sums and ties are exact. */
export class Ticks {
  /** By node, where it has one. */
  readonly durations: readonly (bigint | undefined)[];
  readonly maxTimes: readonly (bigint | undefined)[];
  private readonly perUnit: bigint;

  constructor({ units }: System) {
    const durations = units.map(({ law }) => (law?.kind === 'fixed' ? law.time : undefined));
    const maxTimes = units.map(({ maxTime }) => maxTime);
    // A dormant leaf multiplies or divides a time by its speed. No moment depends on one leaf twice.
    this.perUnit = units.reduce(
      (product, { dormantSpeed: { n, d } }, id) => (durations[id] && n > 0n ? product * n * d : product),
      commonDenominator([...durations, ...maxTimes].filter((time) => time !== undefined)),
    );
    const count = (time: Rational | undefined): bigint | undefined => time?.mul(this.perUnit).n;
    this.durations = durations.map(count);
    this.maxTimes = maxTimes.map(count);
  }

  /** Rounded. */
  timeOf(count: bigint): number {
    const [top, bottom] = [Number(count), Number(this.perUnit)];
    return Number.isFinite(top + bottom) ? top / bottom : toNumber(rational(count, this.perUnit));
  }

  /** How long after a tick a time is. */
  timeFrom(count: bigint, time: Time): number {
    if (typeof time === 'number') return Math.max(0, time - this.timeOf(count));
    return toNumber(time.sub(rational(count, this.perUnit)));
  }

  /** The last tick that is not after a time. A float stands for every time that may have been rounded to it. */
  lastBy(time: Time): bigint | number {
    if (time === Infinity) return Infinity;
    const exact = typeof time === 'number' ? rounded(time * (1 + 2 * Number.EPSILON), 17) : time;
    return (exact.n * this.perUnit) / exact.d;
  }
}

export function hasOnlyFixedTimes({ units }: System): boolean {
  return units.every(({ law }) => !law || law.kind === 'fixed' || isEndless(law));
}
