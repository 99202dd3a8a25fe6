import { actedOnBy, bareLeaf, hasOutcome, type Model, type ModelNode, type NodeId } from '../../model';

/**
 * Lets an FDEP force a gate, as in DFTCalc: the gate becomes an OR of itself and a new leaf, which is forced in its
 * place. New nodes come after the model's own. A model with any other annotation that is not followed is left as it is, since whether
 * that can affect the top was decided without these triggers.
 */
export function withGateDependents(model: Model): Model {
  const ids = [...model.nodes.keys()].filter(
    (id) => model.nodes[id].kind === 'annotation' && actedOnBy(model, id).length === 0,
  );
  if (model.refusals.length === 0 || ids.length === 0) return model;
  const used = new Set([model.top, ...model.nodes.flatMap(({ inputs }) => inputs)]);
  const isFdep = (node: ModelNode): boolean =>
    node.kind === 'annotation' &&
    /^fdep$/i.test(node.construct) &&
    node.inputs.every((id) => hasOutcome(model.nodes[id]));
  if (!ids.every((id) => isFdep(model.nodes[id]) && !used.has(id))) return model;

  const nodes = [...model.nodes];
  const forcedFor = (id: NodeId): NodeId => {
    const node = nodes[id];
    if (node.kind === 'leaf') return id;
    const { name, origin, blocked } = node;
    const inner = nodes.push(node) - 1;
    const leaf = nodes.push({ ...bareLeaf(node), onlyForced: true }) - 1;
    nodes[id] = {
      name,
      origin,
      weights: new Map(),
      blocked,
      kind: 'gate',
      type: 'or',
      inputs: [inner, leaf],
    };
    return leaf;
  };
  for (const id of ids) {
    const { name, origin, weights, inputs } = nodes[id];
    const dependents = [...new Set(inputs.slice(1))].map(forcedFor);
    nodes[id] = { name, origin, weights, kind: 'dependency', inputs: [inputs[0], ...dependents] };
  }
  return {
    ...model,
    nodes,
    refusals: model.refusals.filter(({ kind, node }) => kind !== 'unsupported' || !ids.includes(node)),
  };
}
