import type { Budget } from '../../model';
import { UNDERFLOW } from '../chance';
import { GAUSS, KRONROD, POINTS } from '../kronrod';
import type { Mesh } from './mesh';

/** A function that is smooth and not negative for arguments above 0. It may be unbounded near 0. */
export type Piece = (offset: number) => number;

/** A piece from 0 to a length. */
export interface Span {
  readonly length: number;
  readonly piece: Piece;
}

export interface Precision {
  readonly mesh: Mesh;
  /** A chance below this needs no digits. */
  readonly floor: number;
  readonly budget: Budget;
}

/** The method cannot vouch for a figure, and so gives none. */
export class Unsettled extends Error {}

const TOLERANCE = 1e-9;
const MOST_SPLITS = 2000;
/** The panel that starts at 0 is at most so many times the shortest feature. */
const FIRST_PANEL = 8;
const SHORTEST = 1e-300;

interface Panel {
  readonly piece: Piece;
  readonly from: number;
  readonly to: number;
  readonly value: number;
  readonly error: number;
}

/** The two halves of a stretch, each from its own end, so that both distances keep their digits. */
export function fromBothEnds(length: number, value: (fromStart: number, toEnd: number) => number): Span[] {
  return [
    { length: length / 2, piece: (offset) => value(offset, length - offset) },
    { length: length / 2, piece: (offset) => value(length - offset, offset) },
  ];
}

/** The sum of the integrals, to a share of itself. The worst panel is split until the two rules agree. */
export function integrate(spans: readonly Span[], { mesh, floor, budget }: Precision): number {
  const panels: Panel[] = [];
  const add = (piece: Piece, from: number, to: number): void => {
    budget.tick(3);
    panels.push(panelOf(piece, from, to));
  };
  const ratio = Math.exp(mesh.step);
  let longest = 1;
  for (const { length, piece } of spans) {
    if (!Number.isFinite(length)) throw new Unsettled();
    longest = Math.max(longest, length);
    for (let to = length; to > 0;) {
      const from = to > FIRST_PANEL * mesh.finest ? to / ratio : 0;
      add(piece, from, to);
      to = from;
    }
  }
  for (let splits = 0; splits < MOST_SPLITS; splits++) {
    let [value, error, worst] = [0, 0, 0];
    for (let at = 0; at < panels.length; at++) {
      value += panels[at].value;
      error += panels[at].error;
      if (panels[at].error > panels[worst].error) worst = at;
    }
    if (!Number.isFinite(value)) break;
    if (error <= TOLERANCE * value + Math.max(SHORTEST, floor / longest / 1000)) return value;
    const [{ piece, from, to }] = panels.splice(worst, 1);
    if (to < SHORTEST) break;
    // Towards a pole at 0, the steps grow.
    const middle =
      from > 0 ? Math.sqrt(from) * Math.sqrt(to) : to * Math.max(1e-4, Math.min(1 / 8, to / mesh.finest));
    add(piece, from, middle);
    add(piece, middle, to);
  }
  throw new Unsettled();
}

/** Over the logarithm of time, unless it starts at 0. */
function panelOf(piece: Piece, from: number, to: number): Panel {
  const half = from > 0 ? Math.log(to / from) / 2 : to / 2;
  const middle = from > 0 ? from * Math.exp(half) : half;
  let [kronrod, gauss, isPositive] = [0, 0, false];
  for (let at = 0; at < POINTS.length; at++) {
    const reach = from > 0 ? Math.exp(half * POINTS[at]) : half * POINTS[at];
    const early = from > 0 ? middle / reach : middle - reach;
    const late = from > 0 ? middle * reach : middle + reach;
    const first = piece(early);
    const second = POINTS[at] > 0 ? piece(late) : 0;
    const sum = from > 0 ? first * early + second * late : first + second;
    isPositive ||= first + second > 0;
    kronrod += KRONROD[at] * sum;
    gauss += GAUSS[at] * sum;
  }
  const value = half * kronrod;
  return {
    piece,
    from,
    to,
    value: value === 0 && isPositive ? UNDERFLOW : value,
    error: half * Math.abs(kronrod - gauss),
  };
}
