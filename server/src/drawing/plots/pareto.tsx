import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../common';
import { Canvas, type Position, round, Tooltip, translate } from '../canvas';
import type { Amount, FrontPicture } from '../../presentation/pictures';
import { Colours } from '../palette';
import { Axes, extent, frameOf, LABEL_SIZE, padded } from './axes';
import { evenScale } from './scales';

/** In lengths of the front. Scenarios that lie further from it would squeeze it into a corner. */
const REACH = 4;

/** What a mark stands for. */
type Plotted = FrontPicture['backdrop'][number] & { readonly reached?: boolean; readonly selection?: string };

interface Mark extends Position {
  readonly tooltip: string[];
  readonly of: Plotted;
}

interface ParetoProps {
  readonly front: FrontPicture;
  readonly width: number;
  /** The identity of a scenario. */
  readonly selected?: string;
  /** What the user selected, which may be one of several points of that scenario. */
  readonly selection?: string;
  readonly onPick?: (identity: string) => void;
}

/** Nothing where a value is too large to draw. */
function placed([x, y]: readonly Amount[]): Position[] {
  return x.at === null || y.at === null ? [] : [{ x: x.at, y: y.at }];
}

/** Joins a front's points and stretches. The stairs bound what it beats, so they turn on the attacker's worse side. */
function stairsOf(
  wantsLow: FrontPicture['wantsLow'],
  pieces: readonly Position[][],
  onPaper: (place: Position) => Position,
): string {
  const rise = wantsLow[0] === wantsLow[1] ? -1 : 1;
  const along = (a: Position, b: Position): number => a.x - b.x || rise * (a.y - b.y);
  const inOrder = pieces
    .map((ends) => ends.toSorted(along))
    .sort((a, b) => along(a[0], b[0]) || a.length - b.length);
  const steps = inOrder.slice(1).map(([start], index) => {
    const [from, to] = [inOrder[index].at(-1)!, start].map(onPaper);
    return `M${from.x} ${from.y}${wantsLow[0] ? `H${to.x}V${to.y}` : `V${to.y}H${to.x}`}`;
  });
  return steps.join('');
}

function nearTo(front: readonly Position[]): (mark: Position) => boolean {
  const tests = (['x', 'y'] as const).map((axis) => {
    const [low, high] = extent(front.map((mark) => mark[axis]));
    const reach = front.length > 1 && high > low ? REACH * (high - low) : Infinity;
    return (mark: Position): boolean => mark[axis] >= low - reach && mark[axis] <= high + reach;
  });
  return (mark) => tests.every((test) => test(mark));
}

export function ParetoPlot({
  front: { axes, units, wantsLow, points, stretches, backdrop },
  width,
  selected,
  selection,
  onPick,
}: ParetoProps): VNode {
  const { accent, muted, paper, ink } = useContext(Colours);
  const mark = (of: Plotted): Mark[] =>
    placed(of.values).map((place) => {
      const title = axes.map((axis, index) => `${axis} ${of.values[index].text}`).join(', ');
      return { ...place, of, tooltip: [title, ...(of.at ? [of.at] : []), ...of.steps] };
    });
  const best = points.flatMap(mark);
  const lines = stretches
    .map((stretch) => ({ ...stretch, ends: [...placed(stretch.from), ...placed(stretch.to)] }))
    .filter(({ ends }) => ends.length === 2);
  const corners = [...best, ...lines.flatMap(({ ends }) => ends)];
  const marks = backdrop.flatMap(mark);
  const isSelected = ({ of }: Mark): boolean => of.identity === selected;
  const picked = best.filter((each) => isSelected(each) && each.of.selection === selection);
  const ringed = picked.length > 0 ? picked : (best.some(isSelected) ? best : marks).filter(isSelected);
  const isNear = nearTo([...corners, ...ringed]);
  const listed = marks.filter(isNear);
  const all = [...corners, ...listed, ...ringed];
  const frame = frameOf(
    width,
    evenScale(padded(all.map(({ x }) => x))),
    evenScale(padded(all.map(({ y }) => y))),
  );
  const place = ({ x, y }: Position): string => translate(frame.x(x), frame.y(y));
  const onPaper = ({ x, y }: Position): Position => ({ x: round(frame.x(x)), y: round(frame.y(y)) });
  const stairs = stairsOf(
    wantsLow,
    [...best.map((each) => [each]), ...lines.map(({ ends }) => ends)],
    onPaper,
  );
  const diamond = <path d="M0-6L6 0L0 6L-6 0Z" fill={accent} stroke={paper} />;
  const hollow = <path d="M0-6L6 0L0 6L-6 0Z" fill={paper} stroke={accent} />;
  const ring = <circle r={3.5} fill={paper} stroke={muted} stroke-width={1.5} />;
  const draw = (each: Mark, shape: VNode): VNode => (
    <g
      transform={place(each)}
      onClick={() => onPick?.(each.of.selection ?? each.of.identity)}
      cursor={onPick && 'pointer'}
    >
      <Tooltip lines={each.tooltip} />
      {shape}
    </g>
  );
  const label = `Pareto front of ${axes[0]} and ${axes[1]}: ${plural(points.length, 'point')}`;
  return (
    <Canvas size={frame} label={label}>
      <Axes frame={frame} xTitle={axes[0]} yTitle={axes[1]} units={units} />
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
      {best.map((each) => draw(each, each.of.reached ? diamond : hollow))}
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
