// Integrals over a mission, of functions that are smooth between tests and settle after each.
import type { Budget } from '../../model';
import { GAUSS, KRONROD, POINTS } from '../kronrod';
import { justAfter, justBefore } from './modes';

/** The time from one test, inspection or fixed time to the next. */
export interface Stretch {
  readonly start: number;
  readonly length: number;
  /** Set where it stands for so many like it in other periods. */
  readonly weight?: number;
  /** By how much that weight exceeds the one of a rougher rule. */
  readonly surplus?: number;
}

/** A part of a stretch, by offsets from its start. */
export interface Panel {
  readonly stretch: Stretch;
  readonly from: number;
  readonly to: number;
}

export interface Sampled {
  /** For each function, its value at each of `offsetsOf(panel)`. */
  readonly values: readonly ArrayLike<number>[];
  /** How far off the values may be, at most. They are not followed much closer than that. */
  readonly doubt?: number;
}

export interface Integral {
  value: number;
  /** The sum of the estimated errors that are above the tolerance. */
  error: number;
}

/** The integral over stretches with weights. `surplus` is what the rougher rule gives less. */
interface Total extends Integral {
  surplus: number;
}

export interface Refinement {
  /** Tells the functions that need only some six digits from Kronrod's rule, and are not called exact. */
  readonly isRough?: (place: number) => boolean;
  /** Is told each panel that gives way to two smaller ones. */
  readonly onSplit?: (panel: Panel) => void;
}

const both = (half: readonly number[]): number[] => [...half, ...half.slice(0, -1).reverse()];
/** Kronrod's points on [0, 1], between the two ends. Those have no weight. */
const PLACES = [0, ...both(POINTS).map((point, at) => (at < POINTS.length ? 1 - point : 1 + point) / 2), 1];
const [FINE, COARSE] = [KRONROD, GAUSS].map((weights) => [
  0,
  ...both(weights).map((weight) => weight / 2),
  0,
]);
export const SAMPLES = PLACES.length;

/** On the error of Gauss's rule. That of Kronrod's rule, which gives the value, is far less. */
const TOLERANCE = 1e-7;
const ROUGH = 1e-3;
/** The first panel is so many times the shortest mean time long, and each further one ends so many times later. */
const RATIO = 8;
const MOST_SPLITS = 200;
const SHORTEST = 1e-300;

export function offsetsOf({ from, to }: Panel): number[] {
  return PLACES.map((place) => from + place * (to - from));
}

/** The same as times, with the ends of the stretch moved into it. */
export function timesOf(panel: Panel): number[] {
  const { start, length } = panel.stretch;
  const [first, last] = [justAfter(start), justBefore(start + length)];
  return offsetsOf(panel).map((offset) => Math.max(first, Math.min(start + offset, last)));
}

/**
 * The integral of each function, to a share of itself. Undefined where stretches with weights are too few for that.
 * @param fastest No function changes much faster than at this rate, after the start of a stretch.
 */
export function integrate(
  stretches: Iterable<Stretch>,
  fastest: number,
  sample: (panel: Panel) => Sampled,
  budget: Budget,
  { isRough, onSplit }: Refinement = {},
): Integral[] | undefined {
  const totals: Total[] = [];
  const estimate = (panel: Panel): { panel: Panel; parts: Integral[]; doubt: number } => {
    budget.tick();
    const { values, doubt = 0 } = sample(panel);
    return { panel, parts: values.map((each) => ruleOn(each, panel.to - panel.from)), doubt };
  };
  for (const stretch of stretches) {
    const { weight = 1, surplus = 0 } = stretch;
    const open = panelsOf(stretch, fastest).map(estimate);
    const means = open[0].parts.map(
      (_, at) => open.reduce((sum, { parts }) => sum + Math.abs(parts[at].value), 0) / stretch.length,
    );
    for (let next, splits = 0; (next = open.shift());) {
      const { panel, parts, doubt } = next;
      const width = panel.to - panel.from;
      const isOff = ({ value, error }: Integral, at: number): boolean =>
        error >
        (isRough?.(at) ? ROUGH : TOLERANCE) * (Math.abs(value) + means[at] * width) +
          (doubt / 100 + SHORTEST) * width;
      if (parts.some(isOff) && splits++ < MOST_SPLITS) {
        onSplit?.(panel);
        const middle = panel.from + width / (panel.from === 0 ? RATIO : 2);
        open.push(estimate({ ...panel, to: middle }), estimate({ ...panel, from: middle }));
        continue;
      }
      parts.forEach((part, at) => {
        const total = (totals[at] ??= { value: 0, error: 0, surplus: 0 });
        total.value += weight * part.value;
        total.surplus += surplus * part.value;
        if (isOff(part, at)) total.error += weight * part.error;
      });
    }
  }
  const agrees = ({ value, surplus }: Total, at: number): boolean =>
    Math.abs(surplus) <= (isRough?.(at) ? 10 : 1) * TOLERANCE * Math.abs(value);
  return totals.every(agrees) ? totals : undefined;
}

function panelsOf(stretch: Stretch, fastest: number): Panel[] {
  const panels: Panel[] = [];
  let from = 0;
  for (let to = RATIO / fastest; 2 * to < stretch.length; [from, to] = [to, RATIO * to])
    panels.push({ stretch, from, to });
  return [...panels, { stretch, from, to: stretch.length }];
}

/** Writes the weights of a panel's samples, from a place on. */
export function addWeights(weights: Float64Array, first: number, width: number): void {
  for (let at = 0; at < SAMPLES; at++) weights[first + at] = FINE[at] * width;
}

/** @param first The place of the panel's first sample. */
export function ruleOn(values: ArrayLike<number>, width: number, first = 0): Integral {
  let fine = 0;
  let coarse = 0;
  for (let at = 0; at < SAMPLES; at++) {
    fine += FINE[at] * values[first + at];
    coarse += COARSE[at] * values[first + at];
  }
  const hidden = hiddenAt(values, first, 1) + hiddenAt(values, first + SAMPLES - 1, -1);
  return { value: fine * width, error: (Math.abs(fine - coarse) + hidden) * width };
}

/** A steep rise could hide between an end and the first point beside it. */
function hiddenAt(values: ArrayLike<number>, end: number, inward: number): number {
  const rise = Math.abs(values[end] - values[end + inward]);
  return rise > 10 * Math.abs(values[end + inward] - values[end + 2 * inward]) ? rise * PLACES[1] : 0;
}
