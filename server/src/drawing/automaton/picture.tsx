import { curveBasis, line } from 'd3-shape';
import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { lineHeight, Lines, type Position, round, Tooltip, translate } from '../canvas';
import type { Diagram } from './diagram';
import { Colours } from '../palette';
import { printable } from '../text';
import { FONT_SIZE, GLYPH } from './metrics';

type Location = Diagram['locations'][number];

const curve = line<Position>(
  ({ x }) => x,
  ({ y }) => y,
)
  .curve(curveBasis)
  .digits(1);

// A letter U, a tick and a cross, as strokes, so that no font is needed and no colour.
const MARKS = {
  urgent: 'M-3-4V1a3 3 0 0 0 6 0V-4',
  success: 'M-4 0L-1 3L4-3',
  failure: 'M-3-3L3 3M3-3L-3 3',
};

export function AutomatonShapes({ diagram }: { readonly diagram: Diagram }): VNode {
  const { ink, muted, paper } = useContext(Colours);
  const entries = diagram.locations.slice(0, 1).map(({ x, y, width }) => [
    { x: x - width / 2 - 16, y },
    { x: x - width / 2, y },
  ]);
  return (
    <>
      {[...entries, ...diagram.edges.map(({ points }) => points)].map((points) => (
        <>
          <path d={curve(points) ?? ''} fill="none" stroke={muted} />
          {points.length > 1 && <path d="M0 0l-7-3v6Z" transform={headAt(points)} fill={muted} />}
        </>
      ))}
      {diagram.locations.map((location) => (
        <LocationShape location={location} />
      ))}
      <g stroke={paper} stroke-width={3} stroke-linejoin="round" paint-order="stroke">
        {diagram.edges.map(({ label: { x, y, lines } }) => (
          <Lines lines={lines} x={x} top={y - heightOf(lines) / 2} fontSize={FONT_SIZE} fill={ink} />
        ))}
      </g>
      {diagram.key.map(({ x, y, role, text }) => (
        <>
          {role && (
            <LocationShape
              location={{ x: x + GLYPH / 2, y, width: 16, height: 16, role, name: text, lines: [] }}
            />
          )}
          <text x={round(x + (role ? GLYPH + 3 : 0))} y={round(y + 4)} font-size={FONT_SIZE} fill={muted}>
            {printable(text)}
          </text>
        </>
      ))}
    </>
  );
}

function heightOf(lines: readonly string[]): number {
  return lines.length * lineHeight(FONT_SIZE);
}

function headAt(points: readonly Position[]): string {
  const [from, to] = points.slice(-2);
  const degrees = (Math.atan2(to.y - from.y, to.x - from.x) * 180) / Math.PI;
  return `${translate(to.x, to.y)} rotate(${Math.round(degrees)})`;
}

function LocationShape({ location }: { readonly location: Location }): VNode {
  const { ink, accent, good, bad, surface } = useContext(Colours);
  const { x, y, width, height, role, name, lines } = location;
  const stroke = { plain: ink, urgent: accent, success: good, failure: bad }[role];
  const box = { x: round(-width / 2), y: round(-height / 2), width: round(width), height: round(height) };
  const hasEnded = role === 'success' || role === 'failure';
  return (
    <g transform={translate(x, y)} data-role={role}>
      <Tooltip lines={[name]} />
      <rect
        {...box}
        rx={Math.min(height / 2, 12)}
        fill={surface}
        stroke={stroke}
        stroke-width={hasEnded ? 2 : 1}
      />
      {role !== 'plain' && (
        <path
          d={MARKS[role]}
          transform={translate(lines.length > 0 ? 12 - width / 2 : 0, 0)}
          fill="none"
          stroke={stroke}
          stroke-width={1.6}
        />
      )}
      <Lines
        lines={lines}
        x={role === 'plain' ? 0 : 6}
        top={-heightOf(lines) / 2}
        fontSize={FONT_SIZE}
        fill={ink}
      />
    </g>
  );
}
