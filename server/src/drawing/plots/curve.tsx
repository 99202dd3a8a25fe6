import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Canvas, round, Tooltip } from '../canvas';
import type { Amount, ThresholdPicture } from '../../presentation/pictures';
import { NO_ATTACK } from '../../presentation/words';
import { Colours } from '../palette';
import { textWidth, typeset } from '../text';
import { Axes, extent, type Frame, frameOf, INSET, LABEL_SIZE, padded, SetValue } from './axes';
import { evenScale, fairScale } from './scales';

type PlottedStretch = ThresholdPicture['stretches'][number];

/** The values at which the best attack changes. */
export function thresholdsOf({ stretches }: ThresholdPicture): Amount[] {
  return stretches.slice(1).map(({ from }) => from);
}

/** Where the parameter's range is open, reaches past the last threshold, and as far as the `covered` values. */
export function curveDomain(
  { stretches }: ThresholdPicture,
  covered: readonly number[] = [],
): [number, number] {
  const ends = stretches.flatMap(({ from, to }) => [from.at, to.at]);
  const [low, high] = extent(ends.filter((end) => end !== null));
  const beyond = (high - low) * 0.5 || Math.max(Math.abs(high), 10);
  const [least, most] = extent([low - beyond, high + beyond, ...covered]);
  const domain: [number, number] = [ends[0] ?? least, ends.at(-1) ?? most];
  return domain[0] === domain[1] ? padded(domain) : domain;
}

function valueAt({ best }: PlottedStretch, x: number): number | undefined {
  if (!best || best.slope.at === null || best.intercept.at === null) return undefined;
  const value = best.slope.at * x + best.intercept.at;
  return Number.isFinite(value) ? value : undefined;
}

interface CurveProps {
  readonly curve: ThresholdPicture;
  readonly width: number;
  /** The ends of its slider. */
  readonly span?: readonly number[];
}

/** The best value of a measure against one parameter, with a dashed line at each threshold. */
export function ThresholdPlot({ curve, width, span = [] }: CurveProps): VNode {
  const { value } = curve;
  const domain = curveDomain(curve, value === undefined ? span : [...span, value]);
  const endsOf = ({ from, to }: PlottedStretch): number[] => [from.at ?? domain[0], to.at ?? domain[1]];
  const values = curve.stretches.flatMap((stretch) =>
    endsOf(stretch).flatMap((x) => valueAt(stretch, x) ?? []),
  );
  const thresholds = thresholdsOf(curve);
  const marks = [domain[0], ...thresholds.flatMap(({ at }) => at ?? []), domain[1]];
  const frame = frameOf(width, fairScale(marks), evenScale(padded(values)));
  return (
    <Canvas size={frame} label={`The ${curve.title} against ${curve.parameter}`}>
      <Axes frame={frame} xTitle={curve.parameter} yTitle={curve.title} units={curve.units} />
      {curve.stretches.map((stretch) => (
        <Segment stretch={stretch} ends={endsOf(stretch)} frame={frame} none={curve.none} />
      ))}
      <ThresholdMarks thresholds={thresholds} frame={frame} />
      <SetValue frame={frame} value={value} />
    </Canvas>
  );
}

interface SegmentProps {
  readonly stretch: PlottedStretch;
  readonly ends: readonly number[];
  readonly frame: Frame;
  readonly none?: string;
}

function Segment({ stretch, ends, frame, none = NO_ATTACK }: SegmentProps): VNode {
  const { accent, paper, grid } = useContext(Colours);
  const [x1, x2] = ends.map((x) => round(frame.x(x)));
  const [from, to] = ends.map((x) => valueAt(stretch, x));
  const best = stretch.best ? typeset(stretch.best.formula) : none;
  const tooltip = <Tooltip lines={[`${typeset(stretch.range)}: ${best}`, ...(stretch.best?.steps ?? [])]} />;
  if (from === undefined || to === undefined) {
    const [bottom, top] = frame.y.range();
    return (
      <g>
        {tooltip}
        <rect x={x1} y={top} width={round(x2 - x1)} height={bottom - top} fill={grid} opacity={0.5} />
        {textWidth(best, LABEL_SIZE) < x2 - x1 && (
          <text x={round((x1 + x2) / 2)} y={(top + bottom) / 2} font-size={LABEL_SIZE} text-anchor="middle">
            {best}
          </text>
        )}
      </g>
    );
  }
  const [y1, y2] = [round(frame.y(from)), round(frame.y(to))];
  // An end that the stretch leaves out is a ring, wide enough to show the dot of a neighbour that has it.
  const end = (x: number, y: number, included: boolean): VNode => (
    <circle cx={x} cy={y} r={included ? 3 : 4.5} fill={included ? accent : paper} fill-opacity={+included} />
  );
  return (
    <g stroke={accent}>
      {tooltip}
      <path d={`M${x1} ${y1}L${x2} ${y2}`} stroke-width={2.5} />
      {stretch.from.at !== null && end(x1, y1, stretch.includesFrom)}
      {stretch.to.at !== null && end(x2, y2, stretch.includesTo)}
    </g>
  );
}

function ThresholdMarks({ thresholds, frame }: { thresholds: readonly Amount[]; frame: Frame }): VNode {
  const { muted } = useContext(Colours);
  const [bottom, top] = frame.y.range();
  let free = 0;
  const marks = thresholds.map(({ at, text }) => {
    if (at === null) return null;
    const x = round(frame.x(at));
    const half = textWidth(text, LABEL_SIZE) / 2 + 3;
    // A label that would run into the one before is left to the table beside the plot.
    const hasRoom = x - half >= free && x + half <= frame.width;
    if (hasRoom) free = x + half;
    return (
      <g data-threshold={text}>
        <path d={`M${x} ${top - 4}V${bottom + INSET}`} stroke={muted} stroke-dasharray="4 3" />
        {hasRoom && (
          <text x={x} y={top - 7} text-anchor="middle" font-size={LABEL_SIZE} font-weight="bold">
            {typeset(text)}
          </text>
        )}
      </g>
    );
  });
  return <>{marks}</>;
}
