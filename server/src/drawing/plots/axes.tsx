import { type ScaleLinear, scaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { round, type Size } from '../canvas';
import { Colours } from '../palette';
import { shorten, widest } from '../text';

export const LABEL_SIZE = 11;

/** Between an axis and the least value, so that a mark there stays clear of the labels. */
export const INSET = 10;

type Scale = ScaleLinear<number, number>;

export interface Frame extends Size {
  readonly x: Scale;
  readonly y: Scale;
}

function tickText(value: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(10));
  return size >= 1e7 || (size > 0 && size < 1e-4) ? short.toExponential() : String(short);
}

/** Ticks far enough apart for their labels. */
function ticksOf(scale: Scale): number[] {
  const [from, to] = scale.range();
  const room = Math.max(60, widest(scale.ticks().map(tickText), LABEL_SIZE) * 1.5 + 16);
  return scale.ticks(Math.max(2, Math.floor(Math.abs(to - from) / room)));
}

export function extent(values: readonly number[]): [number, number] {
  if (values.length === 0) return [0, 1];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Holds the values with some air around them, and goes below zero only if they do. */
export function padded(values: readonly number[]): [number, number] {
  const [low, high] = extent(values);
  const air = (high - low) * 0.12 || Math.abs(high) * 0.2 || 1;
  return [low >= 0 ? Math.max(0, low - air) : low - air, high + air];
}

export function frameOf(width: number, xDomain: readonly number[], yDomain: readonly number[]): Frame {
  const height = 220;
  const y = scaleLinear(yDomain, [height - 38 - INSET, 36]).nice(4);
  const left = widest(y.ticks(4).map(tickText), LABEL_SIZE) + 10 + INSET;
  return { width, height, x: scaleLinear(xDomain, [left, width - 24]), y };
}

interface AxesProps {
  readonly frame: Frame;
  readonly xTitle: string;
  readonly yTitle: string;
}

export function Axes({ frame: { x, y, width, height }, xTitle, yTitle }: AxesProps): VNode {
  const { grid, muted } = useContext(Colours);
  const [left, right] = [round(x.range()[0] - INSET), x.range()[1]];
  const [bottom, top] = [y.range()[0] + INSET, y.range()[1]];
  return (
    <g font-size={LABEL_SIZE}>
      {y.ticks(4).map((tick) => (
        <>
          <path d={`M${left} ${round(y(tick))}H${right}`} stroke={grid} />
          <text x={left - 6} y={round(y(tick) + 4)} text-anchor="end" fill={muted}>
            {tickText(tick)}
          </text>
        </>
      ))}
      <Ticks scale={x} top={bottom} bottom={bottom + 4} stroke={muted} />
      <path d={`M${left} ${top}V${bottom}H${right}`} fill="none" stroke={muted} />
      <text x={4} y={13}>
        {shorten(yTitle, width / 2, LABEL_SIZE)}
      </text>
      <text x={round((left + right) / 2)} y={height - 6} text-anchor="middle">
        {shorten(xTitle, right - left, LABEL_SIZE)}
      </text>
    </g>
  );
}

interface TicksProps {
  readonly scale: Scale;
  readonly top: number;
  readonly bottom: number;
  readonly stroke: string;
}

/** Upright lines along a level scale, with their values below. */
export function Ticks({ scale, top, bottom, stroke }: TicksProps): VNode {
  const { muted } = useContext(Colours);
  return (
    <g text-anchor="middle" fill={muted}>
      {ticksOf(scale).map((tick) => (
        <>
          <path d={`M${round(scale(tick))} ${top}V${bottom}`} stroke={stroke} />
          <text x={round(scale(tick))} y={bottom + 12}>
            {tickText(tick)}
          </text>
        </>
      ))}
    </g>
  );
}
