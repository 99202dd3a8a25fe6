// A relaxation is a simpler model that gives an upper bound. With every step attempted at its soonest, its probability
// is at least that of any choice in the real model.
import { postOrder } from '../../../common';
import { type Gate, hasType, type Model, type ModelNode, type NodeId } from '../../../model';
import type { ModelShape } from './structure';

/** The model without the dependencies and constraints that `drops` picks. */
export function withoutTies(model: Model, drops: (tie: ModelNode) => boolean): Model {
  const isDropped = (node: ModelNode): boolean =>
    (node.kind === 'dependency' || node.kind === 'constraint') && drops(node);
  if (!model.nodes.some(isDropped)) return model;
  const nodes = model.nodes.map((node): ModelNode => {
    const { name, origin, weights } = node;
    return isDropped(node)
      ? { name, origin, weights, kind: 'annotation', construct: node.kind, inputs: [] }
      : node;
  });
  return { ...model, nodes };
}

/**
 * Takes the conditions on order and failure out of a module, so that each node succeeds whenever it did, and no later.
 * @param chosen The nodes that a choice can affect. A sealed part that none can is kept as it is.
 */
export function relaxed(structure: ModelShape, root: NodeId, chosen: ReadonlySet<NodeId>): Model {
  const { model, wiring } = structure;
  const isKept = (id: NodeId): boolean => !chosen.has(id) && structure.isSealed(id);
  const isRace = (id: NodeId): boolean =>
    structure.isSplit(id) && structure.inputsOf(id).slice(1).every(isKept);
  const changed = postOrder([root], (id) => wiring.causes(id).filter((cause) => !isKept(cause)));
  // What is left out may have started or woken a shared node, so then nothing that is shared waits for its turn.
  const losesStarts = changed.some(
    (id) =>
      (hasType(model.nodes[id], 'por') && !structure.isSplit(id)) ||
      wiring.isRestrained(id) ||
      ((id === model.top || model.nodes[id].kind === 'gate') && wiring.sideCauses(id).length > 0),
  );
  const nodes = [...model.nodes];
  for (const id of changed) {
    if (nodes[id].kind !== 'gate') continue;
    const { keyword, ...gate } = nodes[id];
    const { inputs } = gate;
    const as = (type: Gate['type'], kept = inputs): void =>
      void (nodes[id] = { ...gate, type, inputs: kept });
    if (gate.type === 'claim')
      as(
        'and',
        inputs.filter((input, place) => place === 0 || wiring.claimantsOf(input).length === 1),
      );
    else if (gate.type === 'por' && !isRace(id)) as('and', inputs.slice(0, 1));
    else if (gate.type === 'xor' || gate.type === 'sor') as('or');
    else if (gate.type === 'pand') as('and');
    else if (keyword && (losesStarts || structure.isErratic(id))) as('and');
    else if (
      gate.type === 'sand' &&
      losesStarts &&
      !inputs.slice(1).every((input) => structure.isSealed(input))
    )
      as('and');
  }
  return withoutTies({ ...model, nodes }, ({ kind }) => kind === 'constraint');
}
