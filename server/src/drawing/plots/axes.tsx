import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { grouped } from '../../common';
import type { AxisUnits } from '../../presentation/pictures';
import { round, type Size, Tooltip } from '../canvas';
import { Colours } from '../palette';
import { shorten, widest } from '../text';
import { noteOn, type Scale, ticksOf } from './scales';

export const LABEL_SIZE = 11;

/** Between an axis and the least value, so that a mark there stays clear of the labels. */
export const INSET = 10;

const HEIGHT = 220;
/** Between the ticks of an upright axis. */
const ROW = 32;

export interface Frame extends Size {
  readonly x: Scale;
  readonly y: Scale;
}

function tickText(value: number): string {
  const size = Math.abs(value);
  const short = Number(value.toPrecision(10));
  return size >= 1e10 || (size > 0 && size < 1e-4) ? short.toExponential() : grouped(short);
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

/** Takes scales whose ranges run from 0 to 1, and stretches them over the picture. */
export function frameOf(width: number, across: Scale, up: Scale): Frame {
  const y = stretched(up.copy().nice(4), HEIGHT - 38 - INSET, 36);
  const left = widest(ticksOf(y, ROW).map(tickText), LABEL_SIZE) + 10 + INSET;
  const margin = Math.max(24, widest([tickText(across.domain().at(-1)!)], LABEL_SIZE) / 2 + 2);
  return { width, height: HEIGHT, x: stretched(across, left, width - margin), y };
}

function stretched(scale: Scale, from: number, to: number): Scale {
  return scale.copy().range(scale.range().map((share) => from + share * (to - from)));
}

interface AxesProps {
  readonly frame: Frame;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly units?: AxisUnits;
}

/** A unit that is absent reaches the view as null. */
function titleIn(title: string, unit?: string | null): string {
  return !unit ? title : `${title} ${unit.startsWith('/') ? `per ${unit.slice(1)}` : `in ${unit}`}`;
}

export function Axes({ frame: { x, y, width, height }, xTitle, yTitle, units = [] }: AxesProps): VNode {
  const { grid, muted } = useContext(Colours);
  const [left, right] = [round(x.range()[0] - INSET), x.range().at(-1)!];
  const [bottom, top] = [y.range()[0] + INSET, y.range()[1]];
  return (
    <g font-size={LABEL_SIZE}>
      {ticksOf(y, ROW).map((tick) => (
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
        {shorten(titleIn(yTitle, units[1]) + noteOn(y), width / 2, LABEL_SIZE)}
      </text>
      <text x={round((left + right) / 2)} y={height - 6} text-anchor="middle">
        {shorten(titleIn(xTitle, units[0]) + noteOn(x), right - left, LABEL_SIZE)}
      </text>
    </g>
  );
}

/** Points at the value that the parameter of the horizontal axis is set to. */
export function SetValue({ frame, value }: { readonly frame: Frame; readonly value?: number }): VNode | null {
  const { ink } = useContext(Colours);
  const [low, high] = extent(frame.x.domain());
  if (value === undefined || value < low || value > high) return null;
  return (
    <path
      d={`M${round(frame.x(value))} ${frame.y.range()[0] + INSET}l-5-9h10Z`}
      fill={ink}
      data-current={value}
    >
      <Tooltip lines={[`Set to ${tickText(value)}`]} />
    </path>
  );
}

interface TicksProps {
  readonly scale: Scale;
  readonly top: number;
  readonly bottom: number;
  readonly stroke: string;
  /** For a scale with no title. */
  readonly unit?: string;
}

/** Upright lines along a level scale, with their values below. */
export function Ticks({ scale, top, bottom, stroke, unit }: TicksProps): VNode {
  const { muted } = useContext(Colours);
  const room = Math.max(60, widest(scale.ticks().map(tickText), LABEL_SIZE) * 1.5 + 16);
  return (
    <g text-anchor="middle" fill={muted}>
      {ticksOf(scale, room).map((tick) => (
        <>
          <path d={`M${round(scale(tick))} ${top}V${bottom}`} stroke={stroke} />
          <text x={round(scale(tick))} y={bottom + 12}>
            {unit ? `${tickText(tick)} ${unit}` : tickText(tick)}
          </text>
        </>
      ))}
    </g>
  );
}
