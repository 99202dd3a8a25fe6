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
  const triggers = new Map<NodeId, Set<NodeId>>();
  for (const { kind, inputs } of model.nodes) {
    if (kind !== 'dependency') continue;
    const [trigger, ...dependents] = inputs;
    for (const dependent of dependents) {
      if (dependent !== trigger) triggers.set(dependent, (triggers.get(dependent) ?? new Set()).add(trigger));
    }
  }
  return new Map([...triggers].map(([dependent, own]) => [dependent, [...own]]));
}

/**
 * The triggers that force nothing that the top depends on, but share a node with it:
 * they start at time 0 all the same, and so can give that node a head start.
 */
export function idleTriggers(model: Model): NodeId[] {
  const triggers = model.nodes.flatMap(({ kind, inputs }) => (kind === 'dependency' ? [inputs[0]] : []));
  if (triggers.length === 0) return [];
  const next = causesIn(model);
  const active = new Set(postOrder([model.top], next).flatMap((id) => (isLeaf(model, id) ? next(id) : [])));
  const waiting = new Set(triggers.filter((trigger) => !active.has(trigger) && trigger !== model.top));
  const parents = new Map<NodeId, NodeId[]>();
  for (const id of postOrder(waiting, (each) => model.nodes[each].inputs)) {
    for (const input of model.nodes[id].inputs) if (!parents.get(input)?.push(id)) parents.set(input, [id]);
  }
  const reached = new Set<NodeId>();
  /** What has a reached node at or below it. It grows while it is read. */
  const touching = new Set<NodeId>();
  const reach = (root: NodeId): void => {
    for (const id of postOrder([root], (each) => (reached.has(each) ? [] : next(each)))) {
      reached.add(id);
      touching.add(id);
    }
  };
  const idle: NodeId[] = [];
  reach(model.top);
  for (const id of touching) {
    for (const parent of parents.get(id) ?? []) touching.add(parent);
    if (!waiting.has(id)) continue;
    idle.push(id);
    reach(id);
  }
  return idle;
}

/**
 * The nodes that can affect `root`: its inputs, the triggers of dependent leaves, and so on,
 * and for the top also its idle triggers. In post-order.
 */
export function relevantNodes(model: Model, root: NodeId = model.top): NodeId[] {
  return postOrder(root === model.top ? [...idleTriggers(model), root] : [root], causesIn(model));
}

/** The inputs of a gate, or the triggers of a leaf. */
function causesIn(model: Model): (id: NodeId) => readonly NodeId[] {
  const triggers = triggersOf(model);
  return (id) => triggers.get(id) ?? model.nodes[id].inputs;
}

function isLeaf(model: Model, id: NodeId): boolean {
  return model.nodes[id].kind === 'leaf';
}
