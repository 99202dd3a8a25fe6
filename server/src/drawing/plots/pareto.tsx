import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../common';
import { wantsLow } from '../../model';
import { Canvas, type Place, round, Tooltip, translate } from '../canvas';
import type { Amount, FrontPlot, ScenarioRow } from '../data';
import { Colours } from '../palette';
import { Axes, extent, frameOf, LABEL_SIZE, padded } from './axes';
import { evenScale } from './scales';

/** In lengths of the front. Scenarios that lie further from it would squeeze it into a corner. */
const REACH = 4;

/** What a mark stands for. */
type Plotted = ScenarioRow | FrontPlot['points'][number];

interface Mark extends Place {
  readonly tooltip: string[];
  readonly of: Plotted;
}

export interface ParetoProps {
  readonly front: FrontPlot;
  /** Drawn behind the front, each at the values of one of its runs. */
  readonly rows: readonly ScenarioRow[];
  readonly width: number;
  readonly selected?: ScenarioRow;
  readonly onPick?: (plotted: Plotted) => void;
}

/** Nothing where a value is too large to draw. */
function placed([x, y]: readonly (Amount | undefined)[]): Place[] {
  return !x || !y || x.at === null || y.at === null ? [] : [{ x: x.at, y: y.at }];
}

/** Joins a front's points and stretches. The stairs bound what it beats, so they turn on the attacker's worse side. */
function stairsOf(
  axes: FrontPlot['axes'],
  pieces: readonly Place[][],
  onPaper: (place: Place) => Place,
): string {
  const rise = wantsLow(axes[0]) === wantsLow(axes[1]) ? -1 : 1;
  const along = (a: Place, b: Place): number => a.x - b.x || rise * (a.y - b.y);
  const inOrder = pieces
    .map((ends) => ends.toSorted(along))
    .sort((a, b) => along(a[0], b[0]) || a.length - b.length);
  const steps = inOrder.slice(1).map(([start], index) => {
    const [from, to] = [inOrder[index].at(-1)!, start].map(onPaper);
    return `M${from.x} ${from.y}${wantsLow(axes[0]) ? `H${to.x}V${to.y}` : `V${to.y}H${to.x}`}`;
  });
  return steps.join('');
}

function nearTo(front: readonly Place[]): (mark: Place) => boolean {
  const tests = (['x', 'y'] as const).map((axis) => {
    const [low, high] = extent(front.map((mark) => mark[axis]));
    const reach = front.length > 1 && high > low ? REACH * (high - low) : Infinity;
    return (mark: Place): boolean => mark[axis] >= low - reach && mark[axis] <= high + reach;
  });
  return (mark) => tests.every((test) => test(mark));
}

export function ParetoPlot({
  front: { axes, points, stretches },
  rows,
  width,
  selected,
  onPick,
}: ParetoProps): VNode {
  const { accent, muted, paper, ink } = useContext(Colours);
  const mark = (values: readonly (Amount | undefined)[], of: Plotted): Mark[] =>
    placed(values).map((place) => {
      const title = axes.map((axis, index) => `${axis} ${values[index]!.text}`).join(', ');
      return { ...place, of, tooltip: [title, ...('at' in of && of.at ? [of.at] : []), ...of.steps] };
    });
  const markRow = (row: ScenarioRow): Mark[] =>
    mark(
      axes.map((axis) => row.measures.find(({ name }) => name === axis)?.example),
      row,
    );
  const best = points.flatMap((point) => mark(point.values, point));
  const lines = stretches
    .map((stretch) => ({ ...stretch, ends: [...placed(stretch.from), ...placed(stretch.to)] }))
    .filter(({ ends }) => ends.length === 2);
  const corners = [...best, ...lines.flatMap(({ ends }) => ends)];
  const ringed = selected ? markRow(selected) : [];
  const isNear = nearTo([...corners, ...ringed]);
  const marks = rows.flatMap(markRow);
  const listed = marks.filter(isNear);
  const all = [...corners, ...listed, ...ringed];
  const frame = frameOf(
    width,
    evenScale(padded(all.map(({ x }) => x))),
    evenScale(padded(all.map(({ y }) => y))),
  );
  const place = ({ x, y }: Place): string => translate(frame.x(x), frame.y(y));
  const onPaper = ({ x, y }: Place): Place => ({ x: round(frame.x(x)), y: round(frame.y(y)) });
  const stairs = stairsOf(axes, [...best.map((each) => [each]), ...lines.map(({ ends }) => ends)], onPaper);
  const diamond = <path d="M0-6L6 0L0 6L-6 0Z" fill={accent} stroke={paper} />;
  const hollow = <path d="M0-6L6 0L0 6L-6 0Z" fill={paper} stroke={accent} />;
  const ring = <circle r={3.5} fill={paper} stroke={muted} stroke-width={1.5} />;
  const draw = (each: Mark, shape: VNode): VNode => (
    <g transform={place(each)} onClick={() => onPick?.(each.of)} cursor={onPick && 'pointer'}>
      <Tooltip lines={each.tooltip} />
      {shape}
    </g>
  );
  const label = `Pareto front of ${axes[0]} and ${axes[1]}: ${plural(points.length, 'point')}`;
  return (
    <Canvas size={frame} label={label}>
      <Axes frame={frame} xTitle={axes[0]} yTitle={axes[1]} />
      {stairs && <path d={stairs} fill="none" stroke={accent} stroke-dasharray="4 3" />}
      {lines.map(({ ends, line, at, steps, endless }) => {
        const [from, to] = ends.map(onPaper);
        const angle = round((Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI);
        return (
          <g fill="none" stroke={accent} stroke-width={2}>
            <Tooltip lines={[line, ...(at ? [at] : []), ...steps]} />
            <path d={`M${from.x} ${from.y}L${to.x} ${to.y}`} />
            {endless && <path d="M-7-4L0 0L-7 4" transform={`${translate(to.x, to.y)} rotate(${angle})`} />}
          </g>
        );
      })}
      {listed.map((each) => draw(each, ring))}
      {best.map((each) => draw(each, 'reached' in each.of && each.of.reached ? diamond : hollow))}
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
