import { invariantText, type Location, type Pwta } from '../../automata';
import type { Position, Size } from '../canvas';
import type { Diagram } from './diagram';
import { textWidth, typeset, wrap } from '../text';
import { arrowsOf, INSTANT } from './labels';
import { FONT_SIZE, GLYPH, HOVER, MARGIN } from './metrics';
import { placementOf, type Spacing } from './placement';
import { loopAt, roomFor, routeOf, sizeOf, type Stop } from './routes';

/**
 * `compact` runs from left to right to fit a hover, and leaves out the loops that only ignore.
 * `full` runs downwards, and names every location.
 */
export type Form = 'compact' | 'full';

type Shape = Omit<Diagram['locations'][number], 'x' | 'y'>;

interface Style extends Spacing {
  readonly labelWidth: number;
}

const FULL: Style = { across: false, ranksep: 56, nodesep: 24, edgesep: 16, labelWidth: 190 };
const COMPACT: Style = { across: true, ranksep: 26, nodesep: 8, edgesep: 7, labelWidth: 190 };
const TIGHT: Style = { ...COMPACT, ranksep: 12, labelWidth: 115 };
const MOST_NAMED_IN_COMPACT = 6;
const LEAST_KEY_WIDTH = 440;

export function layOutAutomaton(pwta: Pwta, form: Form): Diagram {
  if (form === 'full') return laidOut(pwta, FULL);
  const brief = { ...pwta, edges: pwta.edges.filter(({ late }) => !late) };
  const diagram = laidOut(brief, COMPACT);
  if (diagram.width <= HOVER.width) return diagram;
  const tight = laidOut(brief, TIGHT);
  return fitOf(tight) > fitOf(diagram) ? tight : diagram;
}

/** The scale at which all of it would be in sight in a hover. */
function fitOf({ width, height }: Size): number {
  return Math.min(HOVER.width / width, HOVER.height / height);
}

function laidOut(pwta: Pwta, { labelWidth, ...spacing }: Style): Diagram {
  const { across } = spacing;
  const { arrows, key } = arrowsOf(pwta, labelWidth);
  const named = !across || pwta.locations.length <= MOST_NAMED_IN_COMPACT;
  const shapes = pwta.locations.map((location) => shapeOf(location, named));
  const loops = arrows.filter(({ source, target }) => source === target);
  const moves = arrows.filter(({ source, target }) => source !== target);
  const loopOf = (id: number): string[] | undefined => loops.find(({ source }) => source === id)?.lines;
  const rooms = shapes.map((shape, id) => roomFor(shape, loopOf(id), across));
  const end = (role: Shape['role']): number => shapes.findIndex((shape) => shape.role === role);
  const { spots, routes, width, height } = placementOf(
    rooms,
    moves,
    [end('success'), end('failure')],
    spacing,
  );

  // The room above a location with a loop is empty, and a hover has no height to spare.
  const tops = [
    ...spots.map(({ y }, id) => y - shapes[id].height / 2),
    ...routes.flatMap(({ points, label }) => [
      label.y - sizeOf(label.lines).height / 2,
      ...points.slice(1, -1).map(({ y }) => y),
    ]),
  ];
  const spare = across ? tops.reduce((a, b) => Math.min(a, b)) - MARGIN : 0;
  const raised = ({ x, y }: Position): Position => ({ x, y: y - spare });

  const locations = shapes.map((shape, id) => ({ ...shape, ...raised(spots[id]) }));
  const stop = (id: number): Stop => ({ ...locations[id], room: rooms[id] });
  const edges = moves.map(({ source, target }, index) => {
    const { points, label } = routes[index];
    const route = { points: points.map(raised), label: { ...label, ...raised(label) } };
    return routeOf(stop(source), stop(target), route, across);
  });
  const loopEdges = loops.map(({ source, lines }) => loopAt(stop(source), lines, across));
  return {
    title: pwta.label,
    locations,
    edges: [...edges, ...loopEdges],
    ...withKey(shapes, key, { width, height: height - spare }, across ? HOVER.width : LEAST_KEY_WIDTH),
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
  leastRowWidth: number,
): Size & Pick<Diagram, 'key'> {
  const marks = (['urgent', 'success', 'failure'] as const).flatMap((role) => {
    const shape = shapes.find((each) => each.role === role);
    return shape ? [{ role, text: role === 'urgent' ? INSTANT : shape.name }] : [];
  });
  const entries = [...marks, ...letters.map((text) => ({ role: undefined, text }))];
  const rowWidth = Math.max(graph.width, leastRowWidth);
  let [x, y, width] = [MARGIN, graph.height + 9, graph.width];
  const key = entries.map((entry, index) => {
    const length = textWidth(entry.text, FONT_SIZE) + (entry.role ? GLYPH + 3 : 0);
    if (index > 0 && x + length + MARGIN > rowWidth) [x, y] = [MARGIN, y + 17];
    const placed = { ...entry, x, y };
    width = Math.max(width, x + length + MARGIN);
    x += length + 14;
    return placed;
  });
  return { key, width, height: y + 11 };
}
