import { affectedAmong, ascending, NONE, postOrder } from '../common';
import { Linear } from '../geometry';
import {
  firstInputs,
  hasType,
  hotSparesOf,
  measureNamed,
  type Model,
  type NodeId,
  readsFailures,
  runInputs,
  successesNeeded,
  unaidedNodes,
  Wiring,
} from '../model';
import { bracketed, Modules } from '../modules';

/** A model cut into modules, and what each node adds to a scenario. */
export class Structure {
  /** The source model, plus the gates that `bracketed` added. Those have the highest ids. */
  readonly model: Model;
  /** In the order of `Model.weights`. */
  readonly weightNames: readonly string[];
  readonly wiring: Wiring;
  readonly modules: Modules;
  /** The modules, each after its children. */
  readonly order: NodeId[] = [];
  /** Whether every module passes `isPlain`: no sharing, dependency or constraint. */
  readonly isTree: boolean;
  /** The nodes that cannot simply be left to fail, as `unaidedNodes` finds them. */
  readonly unaided: ReadonlySet<NodeId>;
  private readonly plain: Uint8Array;
  private readonly children: (readonly NodeId[])[];
  /** For a module, the one above it. For any other node, the module that it belongs to. */
  private readonly parents: Int32Array;
  private readonly ranks: Int32Array;

  /** `cut` splits the model into modules. Without it, the whole model is one module. */
  constructor(
    source: Model,
    readonly root: NodeId,
    cut: boolean,
  ) {
    this.weightNames = source.weights.map(({ name }) => name);
    this.wiring = new Wiring(source, root);
    this.modules = modulesOf(this.wiring, cut);
    // Shortcut: regrouping the inputs of gates gives smaller modules, for "200 small modules with sharing".
    this.model = cut ? bracketed(source, this.modules) : source;
    if (this.model !== source) {
      this.wiring = new Wiring(this.model, root);
      this.modules = modulesOf(this.wiring, cut);
    }
    this.unaided = unaidedNodes(this.wiring);
    const size = this.model.nodes.length;
    this.plain = new Uint8Array(size);
    for (const id of this.nodes) if (isPlainIn(this.wiring, this.modules, id)) this.plain[id] = 1;
    this.children = new Array<readonly NodeId[]>(size);
    this.parents = new Int32Array(size).fill(-1);
    this.ranks = new Int32Array(size);
    for (const pending = [root]; pending.length > 0;) {
      const id = pending.pop()!;
      this.order.push(id);
      for (const child of this.adopt(id)) pending.push(child);
    }
    this.order.reverse().forEach((id, rank) => (this.ranks[id] = rank));
    this.isTree = this.modules.isTree && this.order.every((id) => this.isPlain(id));
  }

  /** The same modules, with these nodes as another model has them. They must be wired alike in both. */
  withNodes(source: Model, changed: readonly NodeId[]): Structure {
    const nodes = [...this.model.nodes];
    for (const id of changed) nodes[id] = { ...source.nodes[id], inputs: nodes[id].inputs };
    const model = { ...source, nodes };
    return copyOf<Structure>(this, { model, wiring: copyOf(this.wiring, { model }) });
  }

  /** All that can affect the root, each after its causes. */
  get nodes(): readonly NodeId[] {
    return this.modules.nodes;
  }

  /** Whether a module is a leaf, or a gate over independent inputs, on which nothing else acts. */
  isPlain(id: NodeId): boolean {
    return this.plain[id] === 1;
  }

  /** Whether it is a gate that can do without some input, which may then be unable to fail. */
  isRace(id: NodeId): boolean {
    const node = this.model.nodes[id];
    if (this.unaided.size === 0 || node.kind !== 'gate') return false;
    const inputs = runInputs(node);
    return successesNeeded(node) < inputs.length && inputs.some((input) => this.unaided.has(input));
  }

  childrenOf(id: NodeId): readonly NodeId[] {
    return this.children[id];
  }

  /** The module directly above a module, or the one that another node belongs to. Negative for the root. */
  parentOf(id: NodeId): NodeId {
    return this.parents[id];
  }

  /** A module and all that is below it. */
  nodesBelow(id: NodeId): NodeId[] {
    return postOrder([id], (node) => this.wiring.causes(node));
  }

  /** The modules that hold any of these nodes, each after its children. */
  modulesAbove(nodes: Iterable<NodeId>): NodeId[] {
    const found = new Set<NodeId>();
    for (const node of nodes)
      for (let id = node; id >= 0 && !found.has(id); id = this.parents[id]) found.add(id);
    const ranks = Int32Array.from(
      [...found].filter((id) => this.modules.has(id)),
      (id) => this.ranks[id],
    );
    return Array.from(ranks.sort(), (rank) => this.order[rank]);
  }

  /** What a node adds when it counts by itself; for an FDEP in tree form, with the leaves that it forces. */
  weight(id: NodeId, name: string): Linear {
    const own = this.model.nodes[id].weights.get(name) ?? Linear.zero;
    const forced = this.forcedBy(id);
    return forced.length === 0
      ? own
      : Linear.sum([own, ...forced.map((leaf) => this.forcedWeight(leaf, name))]);
  }

  /** The node's `weight` for each of `Model.weights`, in that order. */
  weightsOf(id: NodeId): Linear[] {
    return this.weightNames.map((name) => this.weight(id, name));
  }

  hasWeight(id: NodeId): boolean {
    const node = this.model.nodes[id];
    if (node.weights.size === 0 && !hasType(node, 'fdep')) return false;
    return this.weightNames.some((name) => !this.weight(id, name).isZero);
  }

  forcedWeight(leaf: NodeId, name: string): Linear {
    return (
      (measureNamed(this.model, name).countsWhenForced && this.model.nodes[leaf].weights.get(name)) ||
      Linear.zero
    );
  }

  /** The leaves that count as forced whenever this node counts. */
  forcedBy(id: NodeId): readonly NodeId[] {
    const { nodes } = this.model;
    if (!hasType(nodes[id], 'fdep')) return NONE;
    return ascending(new Set(nodes[id].inputs.slice(1))).filter((leaf) => !nodes[leaf].blocked);
  }

  /** Notes what belongs to a module, and returns its children. */
  private adopt(id: NodeId): readonly NodeId[] {
    const { own, children } = this.isPlain(id)
      ? { own: NONE, children: this.modules.causesOf(id) }
      : this.modules.contentsOf(id);
    for (const node of own) if (node !== id) this.parents[node] = id;
    for (const node of children) this.parents[node] = id;
    return (this.children[id] = children);
  }
}

function copyOf<T extends object>(instance: T, changes: Partial<T>): T {
  return Object.assign(Object.create(Object.getPrototypeOf(instance) as object) as T, instance, changes);
}

function modulesOf(wiring: Wiring, cut: boolean): Modules {
  const { nodes } = wiring.model;
  const causes = (id: NodeId): readonly NodeId[] => wiring.causes(id);
  const unaided = cut ? unaidedNodes(wiring) : new Set<NodeId>();
  const bound = new Set(
    cut && wiring.hasTies
      ? [...startedLateAboveRoots(wiring), ...awaitedToFail(wiring), ...ableToStall(wiring, unaided)]
      : [],
  );
  const find = (): Modules =>
    new Modules({
      size: nodes.length,
      root: wiring.top,
      causes,
      mayStandAlone: (id) => cut && !bound.has(id),
    });
  const modules = find();
  if (unaided.size === 0 || (modules.isTree && !wiring.hasTies)) return modules;
  // A circuit takes a module below it to be able to fail. So it spells out each gate that may not be.
  const isUnaidedGate = (id: NodeId): boolean => unaided.has(id) && nodes[id].kind === 'gate';
  const inCircuits = modules.nodes.filter((id) => !modules.has(id) || !isPlainIn(wiring, modules, id));
  const spelledOut = postOrder(inCircuits.flatMap(causes).filter(isUnaidedGate), (id) =>
    causes(id).filter(isUnaidedGate),
  ).filter((id) => id !== wiring.top);
  if (!spelledOut.some((id) => modules.has(id))) return modules;
  for (const id of spelledOut) bound.add(id);
  return find();
}

function isPlainIn(wiring: Wiring, modules: Modules, id: NodeId): boolean {
  return wiring.sideCauses(id).length === 0 && modules.hasIndependentCauses(id);
}

/**
 * The nodes that may never end, and can so keep a leaf that cannot fail from its turn. A dependent may wait for ever,
 * and a SEQ may hold a node. They must not be modules, since a module is known only by when it ends.
 */
function ableToStall(wiring: Wiring, unaided: ReadonlySet<NodeId>): Iterable<NodeId> {
  if (unaided.size === 0) return NONE;
  const mayHang = nodesAbove(wiring, (id) => wiring.heldBy(id).length + wiring.forcersOf(id).length > 0);
  return postOrder(unaided, (id) => wiring.causes(id)).filter((id) => mayHang.has(id));
}

/**
 * The nodes that must not be modules, because they start late and have a trigger or other root below them. A module
 * counts time from its own start, while a root runs from time 0, so they would need two clocks.
 */
function startedLateAboveRoots(wiring: Wiring): Iterable<NodeId> {
  const above = nodesAbove(wiring, (id) => wiring.sideCauses(id).some((cause) => wiring.isRoot(cause)));
  const startedWith = (id: NodeId): readonly NodeId[] => {
    const node = wiring.model.nodes[id];
    return wiring.heldBy(id).length > 0 ? NONE : [...firstInputs(node), ...hotSparesOf(node)];
  };
  const roots = wiring.nodes.filter((id) => wiring.isRoot(id));
  for (const id of postOrder(roots, startedWith)) above.delete(id);
  return above;
}

/**
 * The nodes that must not be modules, because a module is taken to be able to fail, while a SEQ can hold them for
 * ever. That matters only below an XOR or a SOR, which could succeed thanks to a failure that never comes.
 */
function awaitedToFail(wiring: Wiring): Iterable<NodeId> {
  const readers = wiring.nodes.filter((id) => readsFailures(wiring.model.nodes[id]));
  if (readers.length === 0) return NONE;
  const mayHang = nodesAbove(wiring, (id) => wiring.heldBy(id).length > 0);
  const read = readers.flatMap((id) => runInputs(wiring.model.nodes[id]));
  return postOrder(read, (id) => wiring.causes(id)).filter((id) => mayHang.has(id));
}

/** The nodes that pass a test, and all that they are causes of, directly or not. */
function nodesAbove(wiring: Wiring, test: (id: NodeId) => boolean): Set<NodeId> {
  return affectedAmong(wiring.nodes, (id) => wiring.causes(id), test);
}
