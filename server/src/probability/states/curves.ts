// The unavailabilities of several tops at the same times, so that gates over them can be worked out time by time.
import { type Rational, toNumber } from '../../geometry';
import type { Round } from '../effort';
import { addWeights, integrate, type Panel, ruleOn, type Sampled, SAMPLES } from './integrals';
import { overPeriods } from './periods';
import { Inexact, Profile } from './profile';
import type { Timeline } from './timeline';

/** Limits the memory, at 8 bytes each. */
const MOST_SAMPLES = 8e6;
const MOST_ERROR = 1e-6;

/** Chances at some times, from which a figure follows. */
export interface Curves {
  readonly curves: readonly Float64Array[];
  /** What each time counts for in the figure. */
  readonly weights: Float64Array;
  /** Of a curve that was made from these. Undefined where the times are too few for it to be exact. */
  figureOf(curve: Float64Array): number | undefined;
}

/** For the mean from 0 to a time. Throws `Inexact`, also where they would be too long, and `Stopped`. */
export function meanCurves(timelines: readonly Timeline[], time: Rational, round: Round): Curves {
  const profile = new Profile(timelines, round, 'mean');
  const fastest = Math.max(...timelines.map((timeline) => timeline.fastest));
  const { budget } = timelines[0].evaluation.cache.context;
  const sampled = new Map<Panel, Float64Array>();
  const sample = (panel: Panel): Sampled => {
    if (sampled.size * timelines.length * SAMPLES > MOST_SAMPLES) throw new Inexact();
    const all = new Float64Array(timelines.length * SAMPLES);
    const values = profile.over(panel).map(({ yes }) => yes);
    values.forEach((each, at) => all.set(each, at * SAMPLES));
    sampled.set(panel, all);
    return { values };
  };
  overPeriods(timelines, time, round, (stretches) => {
    sampled.clear();
    return integrate(stretches, fastest, sample, budget, { onSplit: (panel) => sampled.delete(panel) });
  });
  const span = toNumber(time);
  const kept = [...sampled.keys()];
  const widths = kept.map(({ from, to, stretch: { weight = 1 } }) => (weight * (to - from)) / span);
  const surpluses = kept.map(({ stretch: { weight = 1, surplus = 0 } }) => surplus / weight);
  const weights = new Float64Array(widths.length * SAMPLES);
  widths.forEach((width, place) => addWeights(weights, place * SAMPLES, width));
  const panels = [...sampled.values()];
  return {
    weights,
    curves: timelines.map((_, own) => {
      const curve = new Float64Array(weights.length);
      for (let place = 0; place < panels.length; place++)
        for (let at = 0; at < SAMPLES; at++) curve[place * SAMPLES + at] = panels[place][own * SAMPLES + at];
      return curve;
    }),
    figureOf: (curve) => {
      let [mean, doubt, surplus] = [0, 0, 0];
      for (let place = 0; place < widths.length; place++) {
        const { value, error } = ruleOn(curve, widths[place], place * SAMPLES);
        mean += value;
        doubt += error;
        surplus += value * surpluses[place];
      }
      return doubt + Math.abs(surplus) <= MOST_ERROR * mean ? Math.min(mean, 1) : undefined;
    },
  };
}
