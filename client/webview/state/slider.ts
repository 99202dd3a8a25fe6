import type { CurvePlot } from '../../../server/src/drawing/data';
import { curveDomain } from '../../../server/src/drawing/live';
import type { Slider } from '../../../server/src/lsp/protocol';

export interface Track {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** Its stops are short decimals within the parameter's range. An open end reaches past every threshold. */
export function trackOf(slider: Slider, curves: readonly CurvePlot[]): Track {
  let { low, high } = slider;
  for (const curve of curves) {
    if (curve.parameter !== slider.name || curve.stretches.length < 2) continue;
    const [from, to] = curveDomain(curve);
    if (slider.openBelow) low = Math.min(low, from);
    if (slider.openAbove) high = Math.max(high, to);
  }
  const step = tidy(10 ** Math.floor(Math.log10((high - low) / 20 || 1)));
  return {
    min: tidy(Math.ceil(tidy(low / step)) * step),
    max: tidy(Math.floor(tidy(high / step)) * step),
    step,
  };
}

function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

/** Where a typed value stands on a slider or a plot. The server reads the text itself, exactly. */
export function positionOf(text: string): number | undefined {
  const [numerator, denominator = '1'] = text.split('/');
  const value = Number(numerator) / Number(denominator);
  return text.trim() !== '' && Number.isFinite(value) ? value : undefined;
}
