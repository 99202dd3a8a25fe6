import type { RandomLaw } from '../types';

/** The widest panel, in the logarithm of time. */
const WIDEST = 4;
/** A panel that spans so many standard deviations of a peak still has a point on that peak. */
const DEVIATIONS = 40;
/** A chance of e to the minus this is about the least that a double holds. */
const LAST_HAZARD = 700;
/** The logarithms of the shortest and the longest time that a mesh covers. */
export const LOG_RANGE = 690;

/**
 * Where integrals and interpolations are cut before they adapt, so that no peak of a density falls between their points.
 * Times count from the last jump or kink, and panels are even in their logarithm. So rates that are far apart cost little.
 */
export class Mesh {
  /** No density has a feature that is shorter than this. */
  readonly finest: number;
  /** By then all the random times have ended, even one after the other. */
  readonly far: number;
  /** The width of a panel above `finest`, in the logarithm of time. */
  readonly step: number;

  constructor(laws: readonly RandomLaw[]) {
    const extents = laws.map(extentOf);
    // The sum of n times has a peak that is narrower beside its place, and so has the last of them.
    const widthOf = (spread: number): number => (DEVIATIONS * spread) / Math.sqrt(laws.length);
    this.step = extents.reduce((least, { spread }) => Math.min(least, widthOf(spread)), WIDEST);
    this.finest = Math.min(
      Math.exp(LOG_RANGE),
      1 / extents.reduce((sum, { typical, spread }) => sum + 1 / (typical * Math.min(1, spread)), 0),
    );
    this.far = extents.reduce((sum, { last }) => sum + last, 0);
  }

  /** The ends of the panel that has a time, all as logarithms. Below `finest`, each is twice as wide as the one above. */
  panelAround(log: number): [number, number] {
    const origin = Math.log(this.finest);
    if (log >= origin) {
      const index = Math.floor((log - origin) / this.step);
      return [origin + index * this.step, origin + (index + 1) * this.step];
    }
    let depth = WIDEST;
    while (origin - depth > log) depth *= 2;
    return [origin - depth, depth === WIDEST ? origin : origin - depth / 2];
  }
}

/** Where a law has its mass, how wide that is in the logarithm of time, and when it has all but surely ended. */
function extentOf(law: RandomLaw): { typical: number; spread: number; last: number } {
  switch (law.kind) {
    case 'exponential': {
      const { rate, phases } = law;
      return { typical: phases / rate, spread: phases ** -0.5, last: (2 * (phases + LAST_HAZARD)) / rate };
    }
    case 'weibull':
      return { typical: law.scale, spread: 1 / law.shape, last: law.scale * LAST_HAZARD ** (1 / law.shape) };
    case 'lognormal': {
      const last = Math.exp(law.mean + Math.sqrt(2 * LAST_HAZARD) * law.stddev);
      return { typical: Math.exp(law.mean), spread: law.stddev, last };
    }
  }
}
