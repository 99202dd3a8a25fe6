import { type Model, type ModelNode, type NodeId, postOrder, relevantNodes } from '../../model';
import { spanOf } from '../syntax/cst';
import type { Context } from './context';
import { isDependency, type Structure } from './structure';

/** Warns of the nodes that the top cannot reach. To choose another top adds no warning. */
export function warnUnreachable(context: Context, structure: Structure, model: Model): void {
  const { nodes } = model;
  const { constructs, parents, written } = structure;
  // A dependency or a constraint needs no parent: it belongs with the nodes that it acts on.
  const actsOn = (statement: NodeId, id: NodeId): boolean =>
    nodes[statement].kind !== 'gate' &&
    (!isDependency(constructs[statement]) || written[statement][0] !== id);
  const next = (id: NodeId): readonly NodeId[] => {
    const attached = parents[id]?.filter((statement) => actsOn(statement, id)) ?? [];
    return attached.length === 0 ? written[id] : written[id].concat(attached);
  };
  const tops = [...new Set([model.top, structure.writtenTop!])];
  const roots = structure.dummies.size > 0 ? tops.flatMap((top) => relevantNodes({ ...model, top })) : tops;
  const reached = new Set(postOrder(roots, next));
  if (reached.size === nodes.length) return;
  nodes.forEach(({ kind }, id) => {
    // An annotation has its own warning.
    if (reached.has(id) || kind === 'annotation') return;
    context.report.warning(
      structure.nameSpan(id),
      `The top cannot reach ${structure.nameOf(id)}, so it plays no part.`,
    );
  });
}

/** Warns of weights on a statement that never counts. */
export function warnIdleWeights(
  context: Context,
  structure: Structure,
  nodes: readonly ModelNode[],
  folded: ReadonlySet<NodeId>,
): void {
  for (const id of [...structure.dummies, ...folded]) {
    if (nodes[id].weights.size === 0) continue;
    const message = `${structure.nameOf(id)} is no gate of the tree and never counts, so its weights play no part.`;
    context.report.warning(spanOf(context.file.nodes[id].attributes[0]), message);
  }
}
