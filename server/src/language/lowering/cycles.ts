import type { NodeId } from '../../model';
import { grouped, MAX_LEVELS } from '../limits';
import { tokenOfReference } from '../syntax/parser';
import type { Context } from './context';
import type { Structure } from './structure';

const LONGEST_PATH_SHOWN = 12;
const UNSEEN = -1;
const ON_PATH = -2;

/** Reports each cycle and cuts it, and reports more levels of gates than the limit. */
export function checkCyclesAndDepth(context: Context, structure: Structure): void {
  const { inputs, top } = structure;
  const levels = new Int32Array(inputs.length).fill(UNSEEN);
  const placeOnPath = new Int32Array(inputs.length);
  const path: NodeId[] = [];
  const visited: number[] = [];
  const cut = new Set<NodeId>();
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
      else if (levels[input] === ON_PATH && !cut.has(id)) {
        cut.add(id);
        reportCycle(context, structure, path, placeOnPath[input]);
      }
    }
  }
  for (const id of cut) {
    inputs[id] = [];
    structure.faulty.add(id);
  }
  if (deepest === undefined) return;
  context.report.error(
    structure.nameSpan(deepest),
    `${structure.nameOf(deepest)} has ${grouped(levels[deepest])} levels of gates, more than the limit of ${grouped(MAX_LEVELS)}.`,
  );
}

/** The last node of the path has the one at `start` as an input. */
function reportCycle(context: Context, structure: Structure, path: readonly NodeId[], start: number): void {
  const { nodes } = context.file;
  const last = path[path.length - 1];
  const names = (from: number, to?: number): string[] =>
    path.slice(from, to).map((id) => structure.nameOf(id));
  const half = LONGEST_PATH_SHOWN / 2;
  const hidden = path.length - start - LONGEST_PATH_SHOWN;
  const shown =
    hidden > 1 ? [...names(start, start + half), `(${grouped(hidden)} more)`, ...names(-half)] : names(start);
  const reference = nodes[last].inputs.find(({ $refText }) => $refText === nodes[path[start]].name)!;
  context.report.error(
    tokenOfReference(reference),
    `The inputs form a cycle: ${[...shown, shown[0]].join(' -> ')}.`,
  );
}
