import { remembered } from '../../common';
import { UNDERFLOW } from '../chance';
import { LOG_RANGE } from './mesh';
import type { Piece, Precision } from './quadrature';

const POINTS = 16;
const TOLERANCE = 3e-10;
/** A panel that does not fit after so many halvings is computed at each point that is asked for. */
const DEEPEST = 10;

/** Row k has Chebyshev's k-th polynomial at each point. Row 1 is the points. */
const COSINES = Array.from({ length: POINTS }, (_, degree) =>
  Float64Array.from({ length: POINTS }, (_, point) => Math.cos((Math.PI * degree * (point + 0.5)) / POINTS)),
);

/** A stretch of the logarithm of time. With no series, it is halved, or at the greatest depth computed directly. */
interface Panel {
  readonly from: number;
  readonly to: number;
  readonly depth: number;
  readonly series?: Float64Array;
  /** The logarithm of a value that the series is not to exceed. It is -Infinity where the piece is 0. */
  readonly ceiling: number;
  readonly halves: (Panel | undefined)[];
}

/**
 * A quick stand-in for a piece up to a length. It is a Chebyshev series for the logarithm of the value in the logarithm
 * of time, so its error is a share of the value however small that is. Panels are fitted when they are first asked for.
 * @param isDensity Whether a value is a chance only when it is multiplied by a time.
 */
export function interpolated(
  piece: Piece,
  length: number,
  isDensity: boolean,
  { mesh, floor }: Precision,
): Piece {
  const end = Math.log(length);
  const roots = new Map<number, Panel>();
  const fit = (from: number, to: number, depth: number): Panel => {
    const values = COSINES[1].map((point) => piece(Math.exp((from + to + point * (to - from)) / 2)));
    const logs = values.map((value) => Math.log(Math.max(value, UNDERFLOW)));
    const series = Float64Array.from(
      COSINES,
      (row) => (2 / POINTS) * row.reduce((sum, cosine, point) => sum + cosine * logs[point], 0),
    );
    const error = series.subarray(-2).reduce((sum, term) => sum + Math.abs(term), 0);
    const most = Math.max(...values);
    // A steep piece can be far higher at an end of the panel than at any point within it.
    const highest = (): number => Math.max(most, piece(Math.exp(from)), piece(Math.exp(to)));
    const matters = (value: number): boolean =>
      Math.min(1, error) * value * (isDensity ? Math.exp(to) : 1) > floor;
    const panel = { from, to, depth, series, ceiling: Infinity, halves: [] };
    if (error <= TOLERANCE && most > 1e-300) return panel;
    const peak = matters(most) ? most : highest();
    return matters(peak) ? { ...panel, series: undefined } : { ...panel, ceiling: Math.log(peak) };
  };
  const panelAround = (log: number): Panel => {
    const [from, to] = mesh.panelAround(log);
    let panel = remembered(roots, from, () => fit(Math.max(from, -LOG_RANGE), Math.min(to, end), 0));
    while (!panel.series && panel.depth < DEEPEST) {
      const { from, to, depth, halves } = panel;
      const middle = (from + to) / 2;
      panel =
        log < middle
          ? (halves[0] ??= fit(from, middle, depth + 1))
          : (halves[1] ??= fit(middle, to, depth + 1));
    }
    return panel;
  };
  /** The panels that have been used, by rising time. Most look-ups end here. */
  const used: Panel[] = [];
  let place = 0;
  let atStart: number | undefined;
  return (offset) => {
    if (offset === 0) return (atStart ??= piece(0));
    const log = Math.log(offset);
    if (log <= -LOG_RANGE || log >= end) return piece(offset);
    while (place > 0 && log < used[place].from) place--;
    while (place < used.length && log > used[place].to) place++;
    if (place === used.length || log < used[place].from) {
      const at = place;
      // The fit may be interrupted, and must then leave a place that exists.
      place = 0;
      used.splice(at, 0, panelAround(log));
      place = at;
    }
    const { from, to, series, ceiling } = used[place];
    if (!series) return piece(offset);
    if (ceiling === -Infinity) return 0;
    return Math.exp(Math.min(ceiling, sumOf(series, (2 * log - from - to) / (to - from)))) || UNDERFLOW;
  };
}

/** By Clenshaw's recurrence. */
function sumOf(series: Float64Array, point: number): number {
  let next = 0;
  let afterNext = 0;
  for (let degree = POINTS - 1; degree > 0; degree--) {
    const term = series[degree] + 2 * point * next - afterNext;
    afterNext = next;
    next = term;
  }
  return series[0] / 2 + point * next - afterNext;
}
