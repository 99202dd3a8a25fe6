import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import { invariantText, type Location, type Pwta } from '../../automata';
import type { Place, Size } from '../canvas';
import type { Diagram } from '../data';
import { textWidth, typeset, wrap } from '../text';
import { arrowsOf } from './labels';
import { FONT_SIZE, GLYPH } from './metrics';
import { loopAt, roomFor, routeOf, sizeOf, type Stop } from './routes';

/** `compact` runs from left to right to fit a hover. `full` runs downwards, and names every location. */
export type Form = 'compact' | 'full';

type Shape = Omit<Diagram['locations'][number], 'x' | 'y'>;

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
  const gaps = across ? { ranksep: 26, nodesep: 8, edgesep: 9 } : { ranksep: 56, nodesep: 24, edgesep: 16 };
  graph.setGraph({ ...gaps, rankdir: across ? 'LR' : 'TB', marginx: MARGIN + ENTRY, marginy: MARGIN });
  const loopOf = (id: number): string[] | undefined => loops.find(({ source }) => source === id)?.lines;
  const rooms = shapes.map((shape, id) => roomFor(shape, loopOf(id), across));
  rooms.forEach((room, id) => graph.setNode(`${id}`, { ...room }));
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

  const spots = shapes.map((shape, id) => ({ x: 0, y: 0, ...graph.node(`${id}`), ...shape }));
  const routes = moves.map(({ source, target, lines }) => {
    const { points = [], x = 0, y = 0 } = graph.edge(`${source}`, `${target}`);
    return { points, label: { x, y, lines } };
  });
  // The room above a location with a loop is empty, and a hover has no height to spare.
  const tops = [
    ...spots.map(({ y, height }) => y - height / 2),
    ...routes.flatMap(({ points, label }) => [
      label.y - sizeOf(label.lines).height / 2,
      ...points.slice(1, -1).map(({ y }) => y),
    ]),
  ];
  const spare = across ? tops.reduce((a, b) => Math.min(a, b)) - MARGIN : 0;
  const raised = ({ x, y }: Place): Place => ({ x, y: y - spare });

  const locations = shapes.map((shape, id) => ({ ...shape, ...raised(spots[id]) }));
  const stop = (id: number): Stop => ({ ...locations[id], room: rooms[id] });
  const edges = moves.map(({ source, target }, index) => {
    const { points, label } = routes[index];
    const route = { points: points.map(raised), label: { ...label, ...raised(label) } };
    return routeOf(stop(source), stop(target), route, across);
  });
  const loopEdges = loops.map(({ source, lines }) => loopAt(stop(source), lines, across));
  const { width = 0, height = 0 } = graph.graph();
  return {
    title: pwta.label,
    locations,
    edges: [...edges, ...loopEdges],
    ...withKey(shapes, key, { width, height: height - spare }),
  };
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
  let [x, y, width] = [MARGIN, graph.height + 10, graph.width];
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
