import type { Model, NodeId } from './model';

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

/** For each dependent of a general FDEP, the triggers that force it. */
export function triggersOf(model: Model): Map<NodeId, NodeId[]> {
  const triggers = new Map<NodeId, NodeId[]>();
  for (const { kind, inputs } of model.nodes) {
    if (kind !== 'dependency') continue;
    const [trigger, ...dependents] = inputs;
    for (const dependent of dependents) {
      const known = triggers.get(dependent) ?? [];
      if (dependent !== trigger && !known.includes(trigger)) triggers.set(dependent, [...known, trigger]);
    }
  }
  return triggers;
}

/** The nodes that can affect `root`: its inputs, the triggers of dependent leaves, and so on. In post-order. */
export function relevantNodes(model: Model, root: NodeId = model.top): NodeId[] {
  const triggers = triggersOf(model);
  return postOrder([root], (id) => triggers.get(id) ?? model.nodes[id].inputs);
}
