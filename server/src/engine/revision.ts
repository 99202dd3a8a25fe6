// A search for defenses asks about many models that differ in a few nodes. What those leave alone is solved once.
import { cannotFail, type Model, type ModelNode, type NodeId } from '../model';
import type { Passes } from './passes/passes';
import type { Solver } from './solvers/solver';
import type { Structure } from './structure';
import type { Timing } from './times/timing';

interface Revision {
  readonly structure: Structure;
  // These hold only under the earlier bounds.
  readonly timing: Timing;
  /** Undefined where the module needs a new one. */
  readonly solverOf: (module: NodeId) => Solver | undefined;
}

/** Undefined unless the two models differ only in what is blocked, and in the figures of their nodes. */
export function revisionOf(earlier: Passes, after: Model): Revision | undefined {
  const { structure, timing } = earlier;
  const before = earlier.problem.model;
  if (before.weights !== after.weights || before.nodes.length !== after.nodes.length) return undefined;
  const changed: NodeId[] = [];
  after.nodes.forEach((node, id) => node !== before.nodes[id] && changed.push(id));
  if (!changed.every((id) => isWiredAlike(before.nodes[id], after.nodes[id]))) return undefined;
  // A leaf that an FDEP in tree form forces is in no module, and yet adds to the weights of one.
  const areHeld = changed.every((id) => id === structure.root || structure.parentOf(id) >= 0);
  const isBlock = (id: NodeId): boolean =>
    after.nodes[id].kind === 'leaf' &&
    structure.isPlain(id) &&
    after.nodes[id].blocked === true &&
    agreeBeside(['blocked'], before.nodes[id], after.nodes[id]);
  const touched = new Set(structure.modulesAbove(changed));
  const altered = new Set(structure.modulesAbove(changed.filter((id) => !isBlock(id))));
  const solverOf = (id: NodeId): Solver | undefined => {
    if (!areHeld || altered.has(id)) return undefined;
    return touched.has(id) ? earlier.solverOf(id).despiteBlocks?.() : earlier.solverOf(id);
  };
  return { structure: structure.withNodes(after, changed), timing, solverOf };
}

function isWiredAlike(a: ModelNode, b: ModelNode): boolean {
  if (a.kind === 'leaf' && b.kind === 'leaf') return cannotFail(a) === cannotFail(b);
  return agreeBeside(['blocked', 'weights'], a, b);
}

function agreeBeside(free: readonly (keyof ModelNode)[], a: ModelNode, b: ModelNode): boolean {
  const fields = Object.keys({ ...a, ...b }) as (keyof ModelNode)[];
  return fields.every((field) => free.includes(field) || a[field] === b[field]);
}
