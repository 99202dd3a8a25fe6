import type { NodeId } from '../../model';
import { MAX_LEVELS } from '../limits';
import type { Structure } from './structure';

export interface Cycle {
  /** In order: the last has the first as an input. Of a long cycle, only its two ends. */
  readonly shown: readonly NodeId[];
  /** How many nodes lie between those ends. */
  readonly hidden: number;
}

const SHOWN_AT_EACH_END = 6;
const UNSEEN = -1;
const ON_PATH = -2;

/** Finds each cycle and cuts it, and the deepest node if that has more levels of gates than the limit. */
export function cutCycles(structure: Structure): {
  cycles: Map<NodeId, Cycle>;
  tooDeep?: { id: NodeId; levels: number };
} {
  const { inputs, toplevel: top } = structure;
  const levels = new Int32Array(inputs.length).fill(UNSEEN);
  const placeOnPath = new Int32Array(inputs.length);
  const path: NodeId[] = [];
  const visited: number[] = [];
  const cycles = new Map<NodeId, Cycle>();
  const enter = (id: NodeId): void => {
    levels[id] = ON_PATH;
    placeOnPath[id] = path.push(id) - 1;
    visited.push(0);
  };
  let deepest: NodeId | undefined;
  for (const root of top === undefined ? inputs.keys() : [top, ...inputs.keys()]) {
    if (levels[root] === UNSEEN) enter(root);
    while (path.length > 0) {
      const id = path[path.length - 1];
      const input = inputs[id].at(visited[visited.length - 1]++);
      if (input === undefined) {
        path.pop();
        visited.pop();
        const below = inputs[id].reduce((most, each) => Math.max(most, levels[each]), -1);
        // A general FDEP is no level above its trigger.
        levels[id] = Math.max(below + (structure.dummies.has(id) ? 0 : 1), 0);
        if (levels[id] > MAX_LEVELS && (deepest === undefined || levels[id] > levels[deepest])) deepest = id;
      } else if (levels[input] === UNSEEN) enter(input);
      else if (levels[input] === ON_PATH && !cycles.has(id))
        cycles.set(id, cycleOf(path, placeOnPath[input]));
    }
  }
  for (const id of cycles.keys()) {
    inputs[id] = [];
    structure.broken.add(id);
  }
  return { cycles, tooDeep: deepest === undefined ? undefined : { id: deepest, levels: levels[deepest] } };
}

function cycleOf(path: readonly NodeId[], start: number): Cycle {
  const hidden = path.length - start - 2 * SHOWN_AT_EACH_END;
  if (hidden < 2) return { shown: path.slice(start), hidden: 0 };
  return {
    shown: [...path.slice(start, start + SHOWN_AT_EACH_END), ...path.slice(-SHOWN_AT_EACH_END)],
    hidden,
  };
}
