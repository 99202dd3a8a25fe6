import { commonDenominator, type Rational } from '../../geometry';
import { isEndless, numberOf } from '../laws';
import type { System } from './system';

/** The fixed times of a system as whole numbers of one small unit, so that sums and ties are exact. */
export interface Ticks {
  readonly perUnit: number;
  /** By node. Infinite where there is no fixed time, or no limit to forcing. */
  readonly durations: readonly number[];
  readonly expiries: readonly number[];
  /** No sum of them is above this. */
  readonly total: number;
}

export function ticksOf({ units }: System): Ticks {
  const times = units.map(({ law }) => (law?.kind === 'fixed' ? law.time : undefined));
  const limits = units.map(({ forcedUntil }) => forcedUntil);
  const all = [...times, ...limits].filter((time) => time !== undefined);
  const scale = commonDenominator(all);
  const count = (time: Rational | undefined): number => (time ? numberOf(time.mul(scale)) : Infinity);
  return {
    perUnit: Number(scale),
    durations: times.map(count),
    expiries: limits.map(count),
    total: all.reduce((sum, time) => sum + count(time), 0),
  };
}

export function hasOnlyFixedTimes({ units }: System): boolean {
  return units.every(({ law }) => !law || law.kind === 'fixed' || isEndless(law));
}
