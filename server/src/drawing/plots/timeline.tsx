import { scaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../common';
import { Canvas, round, Tooltip, translate } from '../canvas';
import type { Amount, TimelinePicture } from '../../presentation/pictures';
import { Colours } from '../palette';
import { shorten, widest } from '../text';
import { extent, LABEL_SIZE, Ticks } from './axes';

const ROW = 20;
const TOP = 22;
const MAX_ROWS = 300;
const NAME_SIZE = 12;

/** A bar for each leaf of a run: solid for a step, and hollow with a word for any other. */
export function Timeline({ run, width }: { readonly run: TimelinePicture; readonly width: number }): VNode {
  const { grid, muted, accent, bad, paper, ink } = useContext(Colours);
  const leaves = run.leaves.slice(0, MAX_ROWS);
  const names = leaves.map(({ name }) => name);
  const left = Math.min(widest(names, NAME_SIZE), width * 0.36) + 14;
  const right =
    width -
    Math.min(
      widest(
        leaves.map(({ caption }) => caption),
        LABEL_SIZE,
      ),
      width * 0.3,
    ) -
    16;
  const [, last] = extent([run.totalTime.at ?? 0, ...leaves.map(({ end }) => end.at ?? 0)]);
  const x = scaleLinear([0, last || 1], [left, right]);
  const place = ({ at }: Amount): number => round(at === null ? right : x(at));
  const bottom = TOP + leaves.length * ROW;
  const omitted = run.leaves.length - leaves.length;
  const success = `top succeeds at ${run.totalTime.text}`;
  return (
    <Canvas size={{ width, height: bottom + (omitted > 0 ? 40 : 22) }} label={`Timeline: the ${success}`}>
      <g font-size={LABEL_SIZE}>
        <Ticks scale={x} top={TOP} bottom={bottom + 2} stroke={grid} unit={run.unit} />
        <path d={`M${place(run.totalTime)} ${TOP - 5}V${bottom + 2}`} stroke={ink} stroke-dasharray="3 2" />
        <text
          x={Math.max(place(run.totalTime) + 4, widest([success], LABEL_SIZE) + 4)}
          y={13}
          text-anchor="end"
        >
          {success}
        </text>
        {leaves.map((leaf, row) => {
          const [from, to] = [place(leaf.start), place(leaf.end)];
          const stroke = { success: accent, forced: accent, failure: bad, uncounted: muted }[leaf.outcome];
          return (
            <g transform={translate(0, TOP + row * ROW)} data-outcome={leaf.outcome}>
              <Tooltip lines={[leaf.name, leaf.caption]} />
              <text x={round(left - 10)} y={14} font-size={NAME_SIZE} text-anchor="end">
                {shorten(leaf.name, left - 13, NAME_SIZE)}
              </text>
              <path
                d={to - from < 2 ? `M${to} 4l6 6l-6 6l-6-6Z` : `M${from} 4H${to}V16H${from}Z`}
                fill={leaf.outcome === 'success' ? accent : paper}
                stroke={stroke}
                stroke-dasharray={leaf.outcome === 'forced' ? '4 2' : undefined}
              />
              <text x={round(right + 11)} y={14} fill={muted}>
                {shorten(leaf.caption, width - right - 12, LABEL_SIZE)}
              </text>
            </g>
          );
        })}
        {omitted > 0 && (
          <text x={4} y={bottom + 34} fill={muted}>
            {`Not drawn: ${plural(omitted, 'later bar')}.`}
          </text>
        )}
      </g>
    </Canvas>
  );
}
