import { appendTo, postOrder, reversed } from '../common';
import { runInputs } from './gates';
import type { ModelNode, NodeId } from './model';

/** For each node, the statements that have it as an input, each once. */
export function parentsOf(nodes: readonly ModelNode[]): Map<NodeId, NodeId[]> {
  return reversed(nodes.keys(), (id) => new Set(nodes[id].inputs));
}

/** The roots and all that they run, directly or not, each after its inputs. */
export function runBelow(nodes: readonly ModelNode[], roots: Iterable<NodeId>): NodeId[] {
  return postOrder(roots, (id) => runInputs(nodes[id]));
}

/** For each later input of these SEQs, the inputs right before it. */
export function predecessorsIn(
  sequences: readonly { readonly inputs: readonly NodeId[] }[],
): Map<NodeId, NodeId[]> {
  const previous = new Map<NodeId, NodeId[]>();
  for (const { inputs } of sequences)
    inputs.slice(1).forEach((input, place) => appendTo(previous, input, inputs[place]));
  return previous;
}
