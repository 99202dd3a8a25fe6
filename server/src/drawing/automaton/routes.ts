// `across` says that the layout runs from left to right, and not downwards.
import { lineHeight, type Position, type Size } from '../canvas';
import type { Diagram } from './diagram';
import { widest } from '../text';
import { FONT_SIZE } from './metrics';

type Route = Diagram['edges'][number];

/** A location, and the room that it was given. */
export interface Stop extends Position, Size {
  readonly room: Size;
}

const LOOP = 15;

export function sizeOf(lines: readonly string[]): Size {
  return { width: widest(lines, FONT_SIZE), height: lines.length * lineHeight(FONT_SIZE) };
}

/** A loop hangs on one side. Both sides get its room, so that the location stays in line with its edges. */
export function roomFor({ width, height }: Size, loop: readonly string[] | undefined, across: boolean): Size {
  if (!loop) return { width, height };
  const text = sizeOf(loop);
  return across
    ? { width: Math.max(width, text.width), height: height + 2 * (LOOP + text.height) }
    : { width: width + 2 * (LOOP + text.width + 4), height: Math.max(height, text.height) };
}

export function loopAt({ x, y, width, height }: Stop, lines: string[], across: boolean): Route {
  const text = sizeOf(lines);
  const place = (along: number, out: number): Position =>
    across ? { x: x + along, y: y + height / 2 + out } : { x: x + width / 2 + out, y: y + along };
  const points = [place(-4, -1), place(-12, LOOP), place(12, LOOP), place(4, 0)];
  return { points, label: { ...place(0, LOOP + (across ? text.height : text.width + 6) / 2), lines } };
}

/**
 * Runs straight past the text of the source's loop, and straight beside the whole of its own label,
 * so that no label can be taken for another edge's.
 */
export function routeOf(source: Stop, target: Stop, { points, label }: Route, across: boolean): Route {
  const along = (size: Size): number => (across ? size.width : size.height) / 2;
  const moved = ({ x, y }: Position, by: number): Position => (across ? { x: x + by, y } : { x, y: y + by });
  const inner = points.slice(1, -1).flatMap((point) => {
    const isAtLabel = Math.abs(across ? point.x - label.x : point.y - label.y) < 1;
    return isAtLabel
      ? [-1, -0.9, 0.9, 1].map((side) => moved(point, side * along(sizeOf(label.lines))))
      : [point];
  });
  if (along(source.room) > along(source) + LOOP / 2) inner.unshift(moved(source, along(source.room)));
  return { points: [rimOf(source, inner[0]), ...inner, rimOf(target, inner[inner.length - 1])], label };
}

/** Where the line from the centre towards a point leaves a box with rounded corners. */
function rimOf({ x, y, width, height }: Stop, towards: Position): Position {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const power = width === height ? 2 : 6;
  const reach =
    ((Math.abs(dx) / (width / 2)) ** power + (Math.abs(dy) / (height / 2)) ** power) ** (1 / power);
  return { x: x + dx / reach, y: y + dy / reach };
}
