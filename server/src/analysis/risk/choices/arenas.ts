import { appendTo, NONE } from '../../../common';
import type { NodeId } from '../../../model';
import { Modules } from '../../../modules';
import type { Time } from '../../question';
import type { Freedom } from './freedom';

/**
 * An arena is a module whose choices can be searched alone. These are the smallest modules that hold open nodes, and
 * that affect the top only through their probability by the mission time. The best choice in one is then best whatever
 * is chosen elsewhere.
 */
export function arenasOf(freedom: Freedom, root: NodeId, time: Time, open: readonly NodeId[]): NodeId[] {
  if (open.length === 0) return [];
  const { structure } = freedom.field;
  const size = structure.model.nodes.length;
  // Parameters that tie nodes together are one more node below them, which keeps them in one module.
  const ties = new Map<NodeId, NodeId[]>();
  freedom.ties.forEach((nodes, index) => nodes.forEach((id) => appendTo(ties, id, size + index)));
  const causes = (id: NodeId): readonly NodeId[] =>
    id < size ? [...structure.wiring.causes(id), ...(ties.get(id) ?? NONE)] : NONE;
  const modules = new Modules({ size: size + freedom.ties.length, root, causes });
  const affected = structure.above(open);
  const arenas: NodeId[] = [];
  const pending = new Set([root]);
  for (const module of pending) {
    if (!affected.has(module)) continue;
    const { own, children } = modules.contentsOf(module);
    if (own.every((id) => structure.passes(id, time) && !freedom.open.has(id)))
      children.forEach((id) => pending.add(id));
    else arenas.push(module);
  }
  return arenas;
}
