import type { Generator } from './generator';
import type { Occupancy } from './occupancy';

/** The numbers of steps. With all of them, the error for a rate of any size is below 10^-9. */
const STEP_COUNTS = [3, 4, 5, 7, 9, 12, 16, 21, 28, 36, 48, 64];
/** Extrapolation magnifies the error of each step by less than this. */
const MAGNIFICATION = 1e4;

interface Extrapolated {
  readonly vector: Float64Array;
  /** By place, the estimated error beyond the share `tolerance` of the value. */
  readonly excess: Float64Array;
}

/**
 * A vector of chances and totals after a long time, for a large chain with rates far apart. The time is taken as n
 * exponential times in a row (implicit Euler), whatever the rates are, and the results are extrapolated to 1/n = 0.
 */
export function extrapolated(
  generator: Generator,
  occupancy: Occupancy,
  from: Float64Array,
  time: number,
  tolerance: number,
): Extrapolated {
  const { size, labels } = generator;
  let firstTimes: Float64Array = new Float64Array(size);
  const stepped = (count: number): Float64Array => {
    const [vector, ending] = [from.slice(), count / time];
    for (let step = 0, times = firstTimes; step < count; step++) {
      times = occupancy.until(vector, ending, times, tolerance / MAGNIFICATION);
      if (step === 0) firstTimes = times;
      for (let state = 0; state < size; state++) vector[state] = ending * times[state];
      generator.addTotals(vector, times);
    }
    return vector;
  };

  /** Neville's scheme: entry k is from the results k and later. */
  const table: Float64Array[] = [];
  for (const count of STEP_COUNTS) {
    const before = table[0]?.slice();
    table.push(stepped(count));
    for (let earlier = table.length - 2; earlier >= 0; earlier--) {
      const [coarse, fine, gain] = [
        table[earlier],
        table[earlier + 1],
        1 / (count / STEP_COUNTS[earlier] - 1),
      ];
      for (let place = 0; place < coarse.length; place++)
        coarse[place] = fine[place] + gain * (fine[place] - coarse[place]);
    }
    if (table.length < 4) continue;
    const vector = table[0].map((value) => Math.max(0, value));
    const excess = table[0].map((value, place) =>
      Math.max(0, Math.abs(value - before[place]) - tolerance * value),
    );
    let [doubt, down] = [0, 0];
    for (let state = 0; state < size; state++) {
      doubt += excess[state];
      if (labels[state] > 0) down += vector[state];
    }
    const isGood = doubt <= tolerance * down && excess.subarray(size).every((error) => error === 0);
    if (isGood || table.length === STEP_COUNTS.length) return { vector, excess };
  }
  throw new RangeError('No step counts');
}
