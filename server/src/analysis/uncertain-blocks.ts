// Scenarios take a block that may work to be absent. Where it does work, its node fails, as it could have anyway.
import { named, postOrder } from '../common';
import {
  type Defense,
  guardedBy,
  hasType,
  type Model,
  type NodeId,
  parentsOf,
  relevantNodes,
  runBelow,
} from '../model';
import { RefusalError } from './question';

/** Throws `RefusalError` where that does not hold, so that such a block could open an attack that no list has. */
export function checkUncertainBlocks(model: Model, defenses: readonly Defense[]): void {
  const uncertain = defenses.filter(({ chance }) => chance);
  if (uncertain.length === 0) return;
  const { nodes } = model;
  const [relevant, parents] = [new Set(relevantNodes(model)), parentsOf(nodes)];
  const parentsAt = (id: NodeId): NodeId[] =>
    (parents.get(id) ?? []).filter((parent) => relevant.has(parent));
  const gainsByFailure = (parent: NodeId, input: NodeId): boolean => {
    const node = nodes[parent];
    if (hasType(node, 'por')) return node.inputs.includes(input, 1);
    return hasType(node, 'xor', 'sor') || (node.kind === 'constraint' && node.type === 'mutex');
  };
  const mayHelp = (id: NodeId): boolean =>
    postOrder([id], parentsAt).some((each) => parentsAt(each).some((parent) => gainsByFailure(parent, each)));
  /** Whether the rest of the model can need a node below it to succeed, or can force one. */
  const isTied = (id: NodeId): boolean => {
    const own = new Set(runBelow(nodes, [id]));
    const isForcer = (parent: NodeId, input: NodeId): boolean =>
      (nodes[parent].kind === 'dependency' || hasType(nodes[parent], 'fdep')) &&
      nodes[parent].inputs.includes(input, 1);
    return [...own].some((each) =>
      parentsAt(each).some((parent) => !own.has(parent) && (each !== id || isForcer(parent, each))),
    );
  };
  for (const defense of uncertain) {
    const id = guardedBy(defense).find((each) => !nodes[each].blocked && mayHelp(each) && isTied(each));
    if (id === undefined) continue;
    throw new RefusalError(
      `${named(defense.name)} may not work, and blocks ${named(nodes[id].name)}, whose failure can help the attacker and which other parts bear on. Its scenarios cannot be listed. Ask once without it, and once with that node blocked.`,
      nodes[id].origin,
    );
  }
}
