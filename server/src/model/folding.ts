// Simpler gates that have the same scenarios. Nodes keep their numbers.
import { appendTo, ascending, NONE, postOrder, remembered } from '../common';
import { hasType, hotSparesOf, isSequence, runInputs } from './gates';
import { parentsOf, predecessorsIn } from './graph';
import type { Gate, Model, ModelNode, NodeId } from './model';

const known = new WeakMap<Model, Model>();

/** The model as the scenario engines solve it, and as it is drawn. */
export function folded(model: Model): Model {
  return remembered(known, model, () => withFoldedSpares(withFoldedSequences(model)));
}

/** An `hsp` with no rival and nothing cold is an AND. */
export function withFoldedSpares(model: Model): Model {
  if (!model.nodes.some(isAllHot)) return model;
  const fold = (node: ModelNode): ModelNode =>
    isAllHot(node) ? { ...(node as Gate), type: 'and', hot: undefined } : node;
  return { ...model, nodes: model.nodes.map(fold) };
}

function isAllHot(node: ModelNode): boolean {
  if (node.kind !== 'gate' || node.type !== 'spare' || node.keyword !== 'hsp') return false;
  const hot = new Set(node.hot);
  return node.inputs.slice(1).every((spare) => hot.has(spare));
}

/**
 * A SEQ over exactly the inputs of an AND turns that AND into a SAND, and is left as an annotation.
 * That is unless something else can start one of its later inputs, and would so skip the order.
 * Where orders run in a circle, some of them are waived, as those of a SAND never are. So then nothing is folded.
 */
function withFoldedSequences(model: Model): Model {
  const { nodes, top } = model;
  const sequences = [...nodes.keys()].filter((id) => isSequence(nodes[id]));
  if (sequences.length === 0 || isCircular(nodes, sequences)) return model;

  const keyOf = (id: NodeId): string => ascending(nodes[id].inputs).join();
  const ands = new Map<string, NodeId[]>();
  nodes.forEach((node, id) => hasType(node, 'and') && appendTo(ands, keyOf(id), id));
  const parents = parentsOf(nodes);
  const startedEarly = new Set([top, ...nodes.flatMap(hotSparesOf)]);
  const result = [...nodes];
  for (const id of sequences) {
    const { name, origin, weights, inputs: order } = nodes[id];
    const matches = ands.get(keyOf(id)) ?? [];
    if (matches.length === 0 || new Set(order).size < order.length) continue;
    const keepsOrder = (parent: NodeId): boolean =>
      matches.includes(parent) || (isSequence(nodes[parent]) && nodes[parent].inputs.join() === order.join());
    const canSkip = (input: NodeId): boolean =>
      startedEarly.has(input) ||
      parents.get(input)!.some((parent) => startedBy(nodes[parent]).includes(input) && !keepsOrder(parent));
    if (order.slice(1).some(canSkip)) continue;
    result[id] = { name, origin, weights, kind: 'annotation', construct: 'seq', inputs: order };
    for (const and of matches)
      result[and] = { ...(nodes[and] as Gate), type: 'sand', keyword: 'and', inputs: order };
  }
  return { ...model, nodes: result };
}

/** Whether some node needs itself, through inputs and what SEQs put before them. */
function isCircular(nodes: readonly ModelNode[], sequences: readonly NodeId[]): boolean {
  const previous = predecessorsIn(sequences.map((id) => nodes[id]));
  const neededBy = (id: NodeId): NodeId[] => [...runInputs(nodes[id]), ...(previous.get(id) ?? NONE)];
  const order = postOrder(previous.keys(), neededBy);
  const ranks = new Map(order.map((id, rank) => [id, rank]));
  return order.some((id, rank) => neededBy(id).some((other) => ranks.get(other)! > rank));
}

/** The later inputs of the SEQs that are folded away. As the top, each of them is held by its SEQ again. */
export function heldAsTop(model: Model): Set<NodeId> {
  const { nodes } = folded(model);
  const gone = model.nodes.filter((node, id) => isSequence(node) && !isSequence(nodes[id]));
  return new Set(gone.flatMap(({ inputs }) => inputs.slice(1)));
}

/** The inputs that a statement can start, or could if it were supported. */
function startedBy(node: ModelNode): readonly NodeId[] {
  if (node.kind !== 'annotation') return isSequence(node) ? node.inputs : runInputs(node);
  if (node.role === 'rates' || node.role === 'repair' || node.role === 'common cause') return NONE;
  return node.role === 'dependency' ? node.inputs.slice(0, 1) : node.inputs;
}
