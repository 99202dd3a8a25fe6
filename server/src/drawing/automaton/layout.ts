import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import { invariantText, type Location, type Pwta } from '../../automata';
import { lineHeight, type Place, type Size } from '../canvas';
import type { Diagram } from '../data';
import { textWidth, typeset, widest, wrap } from '../text';
import { arrowsOf } from './labels';
import { FONT_SIZE, GLYPH } from './metrics';

/** `compact` runs from left to right to fit a hover. `full` runs downwards, and names every location. */
export type Form = 'compact' | 'full';

type Shape = Omit<Diagram['locations'][number], 'x' | 'y'>;

const LOOP = 15;
const MARGIN = 8;
const ENTRY = 14;
const MOST_NAMED_IN_COMPACT = 6;
const LEAST_KEY_WIDTH = 440;

export function layOutAutomaton(pwta: Pwta, form: Form): Diagram {
  const across = form === 'compact';
  const { arrows, key } = arrowsOf(pwta);
  const named = !across || pwta.locations.length <= MOST_NAMED_IN_COMPACT;
  const shapes = pwta.locations.map((location) => shapeOf(location, named));
  const loops = arrows.filter(({ source, target }) => source === target);
  const moves = arrows.filter(({ source, target }) => source !== target);

  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  const gaps = across ? { ranksep: 16, nodesep: 6, edgesep: 8 } : { ranksep: 30, nodesep: 24, edgesep: 16 };
  graph.setGraph({ ...gaps, rankdir: across ? 'LR' : 'TB', marginx: MARGIN + ENTRY, marginy: MARGIN });
  shapes.forEach((shape, id) => {
    const loop = loops.find(({ source }) => source === id);
    graph.setNode(`${id}`, { ...roomFor(shape, loop && sizeOf(loop.lines), across) });
  });
  for (const { source, target, lines } of moves) {
    // Heavy edges are kept straight, and the way to success is the one to read first.
    const weight = /^(fail|force)/.test(lines[0]) ? 1 : 4;
    graph.setEdge(`${source}`, `${target}`, {
      ...sizeOf(lines),
      weight,
      labelpos: across ? 'l' : 'r',
      labeloffset: 3,
    });
  }
  layout(graph);

  const locations = shapes.map((shape, id) => {
    const { x = 0, y = 0 } = graph.node(`${id}`);
    return { ...shape, x, y };
  });
  const edges = moves.map(({ source, target, lines }) => {
    const { points = [], x = 0, y = 0 } = graph.edge(`${source}`, `${target}`);
    const inner = points.slice(1, -1);
    const ends = [rimOf(locations[source], inner[0]), rimOf(locations[target], inner[inner.length - 1])];
    return { points: [ends[0], ...inner, ends[1]], label: { x, y, lines: [...lines] } };
  });
  const loopEdges = loops.map(({ source, lines }) => loopAt(locations[source], lines, across));
  const { width = 0, height = 0 } = graph.graph();
  return {
    title: pwta.label,
    locations,
    edges: [...edges, ...loopEdges],
    ...withKey(shapes, key, { width, height }),
  };
}

function sizeOf(lines: readonly string[]): Size {
  return { width: widest(lines, FONT_SIZE), height: lines.length * lineHeight(FONT_SIZE) };
}

function shapeOf(location: Location, named: boolean): Shape {
  const role = location.role ?? (location.urgent ? 'urgent' : 'plain');
  const invariant = invariantText(location).flatMap((bound) => wrap(typeset(bound), 190, FONT_SIZE, 4));
  const lines = [...(named ? wrap(location.label, 150, FONT_SIZE, 3) : []), ...invariant];
  if (lines.length === 0) return { role, name: location.label, lines, width: GLYPH, height: GLYPH };
  const text = sizeOf(lines);
  const width = text.width + (role === 'plain' ? 20 : GLYPH + 12);
  return { role, name: location.label, lines, width, height: text.height + 11 };
}

/** A loop hangs on one side. Both sides get its room, so that the location stays in line with its edges. */
function roomFor({ width, height }: Size, loop: Size | undefined, across: boolean): Size {
  if (!loop) return { width, height };
  return across
    ? { width: Math.max(width, loop.width), height: height + 2 * (LOOP + loop.height) }
    : { width: width + 2 * (LOOP + loop.width + 4), height: Math.max(height, loop.height) };
}

function loopAt(at: Place & Size, lines: readonly string[], across: boolean): Diagram['edges'][number] {
  const text = sizeOf(lines);
  const place = (along: number, out: number): Place =>
    across
      ? { x: at.x + along, y: at.y + at.height / 2 + out }
      : { x: at.x + at.width / 2 + out, y: at.y + along };
  const points = [place(-4, -1), place(-12, LOOP), place(12, LOOP), place(4, 0)];
  return {
    points,
    label: { ...place(0, LOOP + (across ? text.height : text.width + 6) / 2), lines: [...lines] },
  };
}

/** Where the line from the centre towards a point leaves a box with rounded corners. */
function rimOf({ x, y, width, height }: Place & Size, towards: Place): Place {
  const [dx, dy] = [towards.x - x, towards.y - y];
  const power = width === height ? 2 : 6;
  const reach =
    ((Math.abs(dx) / (width / 2)) ** power + (Math.abs(dy) / (height / 2)) ** power) ** (1 / power);
  return { x: x + dx / reach, y: y + dy / reach };
}

/** Below the graph, in rows: the marks that it uses, then its letters. */
function withKey(
  shapes: readonly Shape[],
  letters: readonly string[],
  graph: Size,
): Size & Pick<Diagram, 'key'> {
  const roles = (['urgent', 'success', 'failure'] as const).filter((role) =>
    shapes.some((each) => each.role === role),
  );
  const entries = [
    ...roles.map((role) => ({ role, text: role })),
    ...letters.map((text) => ({ role: undefined, text })),
  ];
  const rowWidth = Math.max(graph.width, LEAST_KEY_WIDTH);
  let [x, y, width] = [MARGIN, graph.height + 6, graph.width];
  const key = entries.map((entry, index) => {
    const length = textWidth(entry.text, FONT_SIZE) + (entry.role ? GLYPH + 3 : 0);
    if (index > 0 && x + length + MARGIN > rowWidth) [x, y] = [MARGIN, y + 17];
    const placed = { ...entry, x, y };
    width = Math.max(width, x + length + MARGIN);
    x += length + 14;
    return placed;
  });
  return { key, width, height: y + 13 };
}
