import { appendTo } from '../common';
import type { ModelNode, NodeId } from './model';

/** All that `next` leads to from the roots, each after what it leads to unless they lie on a cycle. Not recursive. */
export function postOrder<T>(roots: Iterable<T>, next: (node: T) => readonly T[]): T[] {
  const order: T[] = [];
  const seen = new Set<T>();
  const stack = [{ node: undefined as T, following: [...roots] as readonly T[], index: 0 }];
  while (stack.length > 0) {
    const frame = stack[stack.length - 1];
    if (frame.index === frame.following.length) {
      stack.pop();
      if (stack.length > 0) order.push(frame.node);
      continue;
    }
    const node = frame.following[frame.index++];
    if (seen.has(node)) continue;
    seen.add(node);
    stack.push({ node, following: next(node), index: 0 });
  }
  return order;
}

/** For each node, the statements that have it as an input, each once. */
export function parentsOf(nodes: readonly ModelNode[]): Map<NodeId, NodeId[]> {
  const parents = new Map<NodeId, NodeId[]>();
  nodes.forEach(({ inputs }, id) => new Set(inputs).forEach((input) => appendTo(parents, input, id)));
  return parents;
}
