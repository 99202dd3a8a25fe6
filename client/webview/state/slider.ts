import type { CurvePlot } from '../../../server/src/drawing/data';
import { curveDomain } from '../../../server/src/drawing/live';
import type { Slider } from '../../../server/src/lsp/protocol';

interface Track {
  readonly min: number;
  readonly max: number;
  readonly step: number;
}

/** Its stops are short decimals within the parameter's range. An open end lies a little past the last threshold. */
export function trackOf(slider: Slider, curves: readonly CurvePlot[]): Track {
  const { low, high } = endsOf(slider, curves);
  const step = tidy(10 ** Math.floor(Math.log10((high - low) / 20 || 1)));
  return {
    min: tidy(Math.ceil(tidy(low / step)) * step),
    max: tidy(Math.floor(tidy(high / step)) * step),
    step,
  };
}

/** The thresholds show the scale that matters. Without any, the model's constants have to. */
export function endsOf(slider: Slider, curves: readonly CurvePlot[]): { low: number; high: number } {
  const own = curves.filter(({ parameter, stretches }) => parameter === slider.name && stretches.length > 1);
  if (own.length === 0) return slider;
  const ends = own.flatMap((curve) => curveDomain(curve));
  return {
    low: slider.openBelow ? Math.min(...ends) : slider.low,
    high: slider.openAbove ? Math.max(...ends) : slider.high,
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
