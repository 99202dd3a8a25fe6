const NEGLIGIBLE = 1e-14;
const SMALLEST = 1e-305;

/**
 * The mean of `value(k)`, which is from 0 to 1, for a Poisson count k. Terms are added until the rest is negligible
 * beside the sum, and not beside 1, so that a tiny mean keeps its digits. Weights go outwards from the mode (Fox and Glynn).
 */
export function poissonMean(mean: number, value: (count: number) => number): number {
  const mode = Math.floor(mean);
  let [sum, total] = [0, 0];
  const add = (count: number, weight: number): boolean => {
    sum += weight * value(count);
    total += weight;
    return weight > SMALLEST && weight > NEGLIGIBLE * sum;
  };
  for (let count = mode, weight = 1; add(count, weight) && count > 0; count--) weight *= count / mean;
  for (let count = mode + 1, weight = mean / count; add(count, weight); weight *= mean / count) count++;
  return sum / total;
}
