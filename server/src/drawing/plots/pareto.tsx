import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Canvas, round, Tooltip, translate } from '../canvas';
import type { Amount, FrontPlot, ScenarioRow } from '../data';
import { Colours } from '../palette';
import { counted } from '../text';
import { Axes, extent, frameOf, LABEL_SIZE, padded } from './axes';

/** In lengths of the front. Scenarios that lie further from it would squeeze it into a corner. */
const REACH = 4;

interface Mark {
  readonly x: number;
  readonly y: number;
  readonly tooltip: string[];
  readonly steps: readonly string[];
}

interface ParetoProps {
  readonly front: FrontPlot;
  /** Drawn behind the front, each at its best values. */
  readonly rows: readonly ScenarioRow[];
  readonly width: number;
  readonly selected?: ScenarioRow;
  readonly onPick?: (steps: readonly string[]) => void;
}

export function prefersLow(measure: string): boolean {
  return measure === 'cost' || measure === 'time';
}

function nearTo(front: readonly Mark[]): (mark: Mark) => boolean {
  const tests = (['x', 'y'] as const).map((axis) => {
    const [low, high] = extent(front.map((mark) => mark[axis]));
    const reach = front.length > 1 && high > low ? REACH * (high - low) : Infinity;
    return (mark: Mark): boolean => mark[axis] >= low - reach && mark[axis] <= high + reach;
  });
  return (mark) => tests.every((test) => test(mark));
}

export function ParetoPlot({ front: { axes, points }, rows, width, selected, onPick }: ParetoProps): VNode {
  const { accent, muted, paper, ink } = useContext(Colours);
  const mark = ([x, y]: readonly (Amount | undefined)[], steps: readonly string[]): Mark[] => {
    if (!x || !y || x.at === null || y.at === null) return [];
    return [{ x: x.at, y: y.at, steps, tooltip: [`${axes[0]} ${x.text}, ${axes[1]} ${y.text}`, ...steps] }];
  };
  const markRow = ({ measures, steps }: ScenarioRow): Mark[] =>
    mark(
      axes.map((axis) => measures.find(({ name }) => name === axis)?.best),
      steps,
    );
  const best = points.flatMap(({ values, steps }) => mark(values, steps));
  const ringed = selected ? markRow(selected) : [];
  const isNear = nearTo([...best, ...ringed]);
  const marks = rows.flatMap(markRow);
  const listed = marks.filter(isNear);
  const all = [...best, ...listed, ...ringed];
  const frame = frameOf(width, padded(all.map(({ x }) => x)), padded(all.map(({ y }) => y)));
  const place = ({ x, y }: Mark): string => translate(frame.x(x), frame.y(y));
  // The stairs bound what the front beats, so they turn on the side that is worse for the attacker.
  const stairs = best.map(({ x, y }, index) => {
    const [across, up] = [round(frame.x(x)), round(frame.y(y))];
    return index === 0 ? `M${across} ${up}` : prefersLow(axes[0]) ? `H${across}V${up}` : `V${up}H${across}`;
  });
  const diamond = <path d="M0-6L6 0L0 6L-6 0Z" fill={accent} stroke={paper} />;
  const ring = <circle r={3.5} fill={paper} stroke={muted} stroke-width={1.5} />;
  const draw = (each: Mark, shape: VNode): VNode => (
    <g transform={place(each)} onClick={() => onPick?.(each.steps)} cursor={onPick && 'pointer'}>
      <Tooltip lines={each.tooltip} />
      {shape}
    </g>
  );
  const label = `Pareto front of ${axes[0]} and ${axes[1]}: ${counted(points.length, 'point')}`;
  return (
    <Canvas size={frame} label={label}>
      <Axes frame={frame} xTitle={axes[0]} yTitle={axes[1]} />
      {best.length > 1 && <path d={stairs.join('')} fill="none" stroke={accent} stroke-dasharray="4 3" />}
      {listed.map((each) => draw(each, ring))}
      {best.map((each) => draw(each, diamond))}
      {ringed.map((each) => (
        <circle transform={place(each)} r={9} fill="none" stroke={ink} stroke-width={2} />
      ))}
      {listed.length < marks.length && (
        <text x={width - 4} y={frame.height - 6} font-size={LABEL_SIZE} fill={muted} text-anchor="end">
          {`${marks.length - listed.length} far off, not drawn`}
        </text>
      )}
      <g transform={translate(width - 116, 9)} font-size={LABEL_SIZE} fill={muted}>
        {diamond}
        <text x={10} y={4}>
          front
        </text>
        <g transform={translate(54, 0)}>{ring}</g>
        <text x={62} y={4}>
          listed
        </text>
      </g>
    </Canvas>
  );
}
