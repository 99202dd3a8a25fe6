import type { ComponentChildren, VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { Colours } from './palette';
import { FONT, printable } from './text';

export interface Size {
  readonly width: number;
  readonly height: number;
}

export interface Position {
  readonly x: number;
  readonly y: number;
}

/** Tenths of a pixel are enough, and keep a picture's text short. */
export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

export function translate(x: number, y: number): string {
  return `translate(${round(x)} ${round(y)})`;
}

interface CanvasProps {
  readonly size: Size;
  readonly label: string;
  readonly children: ComponentChildren;
}

/** Has a background of its own, so that it is legible wherever it is put. */
export function Canvas({ size, label, children }: CanvasProps): VNode {
  const { paper, ink } = useContext(Colours);
  const [width, height] = [Math.ceil(size.width), Math.ceil(size.height)];
  return (
    <svg
      xmlns="http://www.w3.org/2000/svg"
      width={width}
      height={height}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={printable(label)}
      font-family={FONT}
      fill={ink}
    >
      <rect width={width} height={height} rx={4} fill={paper} />
      {children}
    </svg>
  );
}

export function lineHeight(fontSize: number): number {
  return fontSize + 2;
}

interface LinesProps {
  readonly lines: readonly string[];
  readonly x: number;
  readonly top: number;
  readonly fontSize: number;
  readonly fill: string;
}

/** Centred lines of text. */
export function Lines({ lines, x, top, fontSize, fill }: LinesProps): VNode | null {
  if (lines.length === 0) return null;
  return (
    <g font-size={fontSize} fill={fill} text-anchor="middle">
      {lines.map((line, index) => (
        <text x={round(x)} y={round(top + fontSize - 1 + index * lineHeight(fontSize))}>
          {printable(line)}
        </text>
      ))}
    </g>
  );
}

export function Tooltip({ lines }: { readonly lines: readonly string[] }): VNode {
  return <title>{lines.map(printable).join('\n')}</title>;
}
