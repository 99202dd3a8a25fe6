// Walks over graphs of any kind. None is recursive.
import { appendTo, NONE } from './lists';

/** All that `next` leads to from the roots, each after what it leads to unless they lie on a cycle. */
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

/** The edges turned around: for each node, those of `nodes` that `next` leads to it from. */
export function reversed<T>(nodes: Iterable<T>, next: (node: T) => Iterable<T>): Map<T, T[]> {
  const edges = new Map<T, T[]>();
  for (const node of nodes) for (const target of next(node)) appendTo(edges, target, node);
  return edges;
}

/** The roots and all that the edges lead to from them. */
export function reachable<T>(roots: Iterable<T>, edges: ReadonlyMap<T, readonly T[]>): Set<T> {
  return new Set(postOrder(roots, (node) => edges.get(node) ?? NONE));
}

/** The sources among some nodes, and all of the nodes that a source can affect. */
export function affectedAmong<T>(
  nodes: readonly T[],
  causesOf: (node: T) => readonly T[],
  isSource: (node: T) => boolean,
): Set<T> {
  return reachable(nodes.filter(isSource), reversed(nodes, causesOf));
}

/** For each of the nodes and their neighbours, its connected component. An edge counts in both directions. */
export function connectedComponents<T>(
  nodes: readonly T[],
  next: (node: T) => readonly T[],
): Map<T, readonly T[]> {
  const neighbours = new Map<T, T[]>();
  for (const node of nodes) {
    for (const other of next(node)) {
      appendTo(neighbours, node, other);
      appendTo(neighbours, other, node);
    }
  }
  const components = new Map<T, readonly T[]>();
  for (const node of nodes) {
    const members = components.has(node) ? NONE : [...reachable([node], neighbours)];
    for (const member of members) components.set(member, members);
  }
  return components;
}

/** Tarjan's strongly connected components of the nodes 0 to `size - 1`. Each is sorted, and is after those that it leads to. */
export function strongComponents(size: number, next: (node: number) => ArrayLike<number>): Int32Array[] {
  const DONE = size + 1;
  const [entered, lowest] = [new Int32Array(size), new Int32Array(size)];
  const [components, open]: [Int32Array[], number[]] = [[], []];
  const path: { node: number; targets: ArrayLike<number>; index: number }[] = [];
  const enter = (node: number): void => {
    path.push({ node, targets: next(node), index: 0 });
    entered[node] = lowest[node] = open.push(node);
  };
  for (let root = 0; root < size; root++) {
    if (entered[root] === 0) enter(root);
    while (path.length > 0) {
      const frame = path[path.length - 1];
      const { node, targets, index } = frame;
      if (index < targets.length) {
        if (entered[targets[index]] === 0) enter(targets[index]);
        else lowest[node] = Math.min(lowest[node], lowest[targets[frame.index++]]);
      } else if (lowest[path.pop()!.node] === entered[node]) {
        const component = Int32Array.from(open.splice(entered[node] - 1)).sort();
        for (const member of component) lowest[member] = DONE;
        components.push(component);
      }
    }
  }
  return components;
}
