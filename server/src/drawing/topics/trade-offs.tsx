// What the view and the report both say about fronts and thresholds.
import type { ComponentChildren, VNode } from 'preact';
import type { CurvePlot } from '../data';
import { FlatCurves, matters, ThresholdPlot } from '../plots/curve';
import { ParetoPlot, type ParetoProps } from '../plots/pareto';
import { CurveTable } from '../tables/decisions';
import { printable } from '../text';

export const ABOUT_FRONTS =
  'The attacker’s best choices between two measures, called the front: nothing beats these in both.';
export const ABOUT_THRESHOLDS =
  'A parameter is a figure that the model leaves open. At a threshold, another attack becomes the best.';

/** A front of one point gets a sentence in place of its plot, unless its search stopped. */
export function FrontFigure({ isWhole, ...plot }: ParetoProps & { readonly isWhole: boolean }): VNode | null {
  const { points, stretches } = plot.front;
  if (points.length + stretches.length > 1) return <ParetoPlot {...plot} />;
  if (!isWhole) return null;
  return (
    <p>
      {points.length > 0
        ? 'There is nothing to trade: one attack is the best in both.'
        : 'There is no attack to plot.'}
    </p>
  );
}

interface CurvesProps {
  readonly curves: readonly CurvePlot[];
  readonly width: number;
  /** Of a parameter: the value that it is set to, and the ends of its slider. */
  readonly settingOf?: (parameter: string) => { value?: number; span?: readonly number[] };
}

export function ThresholdFigures({ curves, width, settingOf }: CurvesProps): ComponentChildren {
  return (
    <>
      {curves.filter(matters).map((curve) => (
        <div key={`${curve.parameter} ${curve.measure}`} class="curve">
          <h3>{printable(`How ${curve.parameter} changes the ${curve.measure}`)}</h3>
          <ThresholdPlot curve={curve} width={width} {...settingOf?.(curve.parameter)} />
          <CurveTable curve={curve} />
        </div>
      ))}
      <FlatCurves curves={curves} />
    </>
  );
}
