// Where the locations and the labels of an automaton go. Dagre decides, but for the side that success is on.
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from '@dagrejs/dagre';
import type { Position, Size } from '../canvas';
import type { Diagram } from './diagram';
import type { Arrow } from './labels';
import { MARGIN } from './metrics';
import { sizeOf } from './routes';

/** The room for the arrow into the first location. */
const ENTRY = 14;

export interface Spacing {
  /** From left to right, and not downwards. */
  readonly across: boolean;
  readonly ranksep: number;
  readonly nodesep: number;
  readonly edgesep: number;
}

interface Placement extends Size {
  readonly spots: readonly Position[];
  readonly routes: Diagram['edges'];
}

/**
 * Success is above failure, or to its left in a layout that runs downwards.
 * @param rooms What each location needs.
 * @param moves The arrows that are no loops.
 * @param ends The locations of success and of failure, or -1.
 */
export function placementOf(
  rooms: readonly Size[],
  moves: readonly Arrow[],
  ends: readonly [success: number, failure: number],
  spacing: Spacing,
): Placement {
  const plain = placed(rooms, moves, spacing, false);
  const [success, failure] = ends.map((id) => plain.spots[id]?.[spacing.across ? 'y' : 'x']);
  return success > failure ? placed(rooms, moves, spacing, true) : plain;
}

function placed(
  rooms: readonly Size[],
  moves: readonly Arrow[],
  { across, ...gaps }: Spacing,
  isMirrored: boolean,
): Placement {
  const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
  graph.setGraph({ ...gaps, rankdir: across ? 'LR' : 'TB', marginx: MARGIN + ENTRY, marginy: MARGIN });
  rooms.forEach((room, id) => graph.setNode(`${id}`, { ...room }));
  for (const { source, target, lines } of moves) {
    graph.setEdge(`${source}`, `${target}`, {
      ...sizeOf(lines),
      // Heavy edges are kept straight, and the way to success is the one to read first.
      weight: /^(fail|force)/.test(lines[0]) ? 1 : 4,
      // Once mirrored, a label is again above its arrow, or to its right.
      labelpos: across === isMirrored ? 'r' : 'l',
      labeloffset: 3,
    });
  }
  layout(graph);

  const { width = 0, height = 0 } = graph.graph();
  const at = ({ x = 0, y = 0 }: Partial<Position>): Position =>
    !isMirrored ? { x, y } : across ? { x, y: height - y } : { x: width - x, y };
  const routes = moves.map(({ source, target, lines }) => {
    const edge = graph.edge(`${source}`, `${target}`);
    return { points: (edge.points ?? []).map(at), label: { ...at(edge), lines } };
  });
  return { width, height, spots: rooms.map((_, id) => at(graph.node(`${id}`))), routes };
}
