import { area, curveLinear, curveStepAfter, line } from 'd3-shape';
import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Canvas, round, Tooltip } from '../canvas';
import type { ChancePicture } from '../../presentation/pictures';
import { Colours } from '../palette';
import { Axes, extent, type Frame, frameOf, LABEL_SIZE, padded, SetValue } from './axes';
import { evenScale, ratioScale } from './scales';

type Point = ChancePicture['points'][number];

/** With more points than this, their dots would hide the line. */
const MOST_DOTS = 120;
const FEW_DOTS = 30;

interface ChanceProps {
  readonly curve: ChancePicture;
  readonly width: number;
  readonly selection?: string;
  readonly onPick?: (selection: string) => void;
}

/** The top's probability, with a band where it is not exact. What money buys rises in steps. */
export function ChancePlot({ curve, width, selection, onPick }: ChanceProps): VNode | null {
  const { accent, tint, paper, ink } = useContext(Colours);
  const { along, title, noun, limit, mean, value } = curve;
  const points = curve.points.filter(({ x }) => x.at !== null);
  if (points.length < 2) return null;
  const frame = frameFor(curve, points, width);
  const x = (point: Point): number => round(frame.x(point.x.at!));
  const y = (field: 'at' | 'low' | 'high') => (point: Point) => round(frame.y(point.chance[field]));
  const shape = along === 'cost' ? curveStepAfter : curveLinear;
  const hasDoubt = points.some(({ chance }) => chance.high > chance.low * (1 + 1e-5));
  const ringed = selection && points.find((point) => point.selection === selection);
  return (
    <Canvas size={frame} label={`The ${noun} against ${title}`}>
      {hasDoubt && <path d={area(x, y('low'), y('high')).curve(shape)(points)!} fill={tint} />}
      <Axes frame={frame} xTitle={title} units={[curve.unit, curve.figureUnit]} yTitle={noun} />
      {limit && <Limit frame={frame} limit={limit} />}
      <path
        d={line(x, y('at')).curve(shape)(points) ?? undefined}
        fill="none"
        stroke={accent}
        stroke-width={2}
      />
      {mean && <Mean frame={frame} mean={mean} />}
      {points.length <= MOST_DOTS &&
        points.map((point) => (
          <circle
            cx={x(point)}
            cy={y('at')(point)}
            r={along === 'cost' ? 4 : points.length > FEW_DOTS ? 2 : 3}
            fill={accent}
            stroke={paper}
            {...(onPick && point.selection && { cursor: 'pointer', onClick: () => onPick(point.selection!) })}
          >
            <Tooltip lines={[`${title} ${point.x.text}: ${point.chance.text}`, ...(point.steps ?? [])]} />
          </circle>
        ))}
      {ringed && (
        <circle cx={x(ringed)} cy={y('at')(ringed)} r={9} fill="none" stroke={ink} stroke-width={2} />
      )}
      <SetValue frame={frame} value={value} />
    </Canvas>
  );
}

function frameFor({ along, limit }: ChancePicture, points: readonly Point[], width: number): Frame {
  const across = extent(points.map(({ x }) => x.at!));
  const up = extent([
    ...points.flatMap(({ chance }) => [chance.low, chance.high]),
    ...(limit ? [limit.value.at ?? 0] : []),
  ]);
  const isParameter = along === 'parameter';
  return frameOf(
    width,
    (isParameter && ratioScale(across)) || evenScale(across[0] < across[1] ? across : padded(across)),
    (isParameter && ratioScale(up)) || evenScale([0, up[1] || 1]),
  );
}

function Mean({ frame, mean }: { frame: Frame; mean: NonNullable<ChancePicture['mean']> }): VNode {
  const { ink } = useContext(Colours);
  const [left, right] = frame.x.range().map(round);
  return (
    <g data-mean={mean.text} font-size={LABEL_SIZE}>
      <path d={`M${left} ${round(frame.y(mean.at ?? 0))}H${right}`} stroke={ink} stroke-dasharray="5 3" />
      <text x={right} y={13} text-anchor="end">
        {`dashed: ${mean.text}`}
      </text>
    </g>
  );
}

function Limit({ frame, limit }: { frame: Frame; limit: NonNullable<ChancePicture['limit']> }): VNode {
  const { bad } = useContext(Colours);
  const [[left, right], [bottom, top]] = [frame.x.range(), frame.y.range()];
  const level = round(frame.y(limit.value.at ?? 0));
  return (
    <g fill={bad} data-limit={limit.value.text}>
      {limit.above.map((ends) => {
        const [from, to] = ends.map(({ at }, end) => round(at === null ? frame.x.range()[end] : frame.x(at)));
        return <path d={`M${from} ${top}H${to}V${bottom}H${from}Z`} opacity={0.12} />;
      })}
      <path d={`M${round(left)} ${level}H${round(right)}`} stroke={bad} stroke-dasharray="5 3" />
      <text x={round(left + 2)} y={level - 4} font-size={LABEL_SIZE}>
        {`limit ${limit.value.text}`}
      </text>
    </g>
  );
}
