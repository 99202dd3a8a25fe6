/** Bounds on a chance at some time. */
export type Pair = readonly [low: number, high: number];

const TOLERANCE = 1e-9;
const DEEPEST = 40;
const SHORTEST = 1e-300;

/** Lobatto's rule with 7 points on [0, 1]. It reads both ends, so a steep fall cannot hide beside one. */
const INNER = [0.830223896278567, 0.468848793470714];
const POINTS = [-1, -INNER[0], -INNER[1], 0, INNER[1], INNER[0], 1].map((point) => (point + 1) / 2);
const WEIGHTS = [
  1 / 21,
  0.276826047361566,
  0.431745381209863,
  256 / 525,
  0.431745381209863,
  0.276826047361566,
  1 / 21,
].map((weight) => weight / 2);

/**
 * The integral from 0 to infinity of bounds on a falling chance, over spans that double in length.
 * The chance is smooth but at `jumps`, and no part of it takes much longer than `reach` to die away.
 */
export function integralOf(chanceAt: (time: number) => Pair, jumps: readonly number[], reach: number): Pair {
  const atStart = chanceAt(0);
  if (atStart[1] === 0) return [0, 0];
  let first = Math.min(reach || 1, 1e300);
  while (first > SHORTEST && chanceAt(first)[1] < atStart[1] / 2) first /= 8;
  // The integral is at least this.
  const scale = (first * atStart[1]) / 2;
  const rule = (from: number, to: number): Pair => {
    let [low, high] = [0, 0];
    POINTS.forEach((point, index) => {
      // Just before the end, since a jump there belongs to the next span.
      const chance = chanceAt(point === 1 ? to * (1 - 1e-15) : from + point * (to - from));
      low += WEIGHTS[index] * chance[0];
      high += WEIGHTS[index] * chance[1];
    });
    return [low * (to - from), high * (to - from)];
  };
  const total = [0, 0];
  const refine = (from: number, to: number, whole: Pair, depth: number): void => {
    const middle = (from + to) / 2;
    const [left, right] = [rule(from, middle), rule(middle, to)];
    const error = Math.max(...[0, 1].map((end) => Math.abs(left[end] + right[end] - whole[end])));
    // Bounds that are far apart need not be followed closely.
    if (depth < DEEPEST && error > TOLERANCE * Math.max(scale, total[0]) + 1e-4 * (whole[1] - whole[0])) {
      refine(from, middle, left, depth + 1);
      refine(middle, to, right, depth + 1);
    } else for (const end of [0, 1]) total[end] += left[end] + right[end];
  };
  const ahead = jumps.filter((jump) => jump > 0).sort((a, b) => b - a);
  for (let from = 0; from < 1e300;) {
    while (ahead.length > 0 && ahead.at(-1)! <= from) ahead.pop();
    const to = Math.min(Math.max(first, 2 * from), ahead.at(-1) ?? Infinity);
    refine(from, to, rule(from, to), 0);
    const [low, high] = chanceAt((from = to)).map((chance) => chance * Math.max(to, Math.min(reach, 1e300)));
    if (high <= TOLERANCE * total[0]) return [total[0], total[1]];
    if (low === 0) break;
  }
  return [total[0], Infinity];
}
