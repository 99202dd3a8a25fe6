import { Linear } from '../../geometry';
import { COST, hasType, type Model, type NodeId, postOrder } from '../../model';
import { regrouped } from './regroup';
import { readsFailures, Wiring } from './wiring';

/**
 * A module, and how it is solved:
 * `tree` is one gate over independent modules; `circuit` has sharing or FDEP among gates that read no failure;
 * `automata` is anything else, and is explored with all that is below it.
 */
export interface Part {
  readonly id: NodeId;
  readonly kind: 'leaf' | 'tree' | 'circuit' | 'automata';
  /** The nearest modules below it. */
  readonly children: readonly NodeId[];
}

/** A model cut into modules. */
export class Structure {
  /** May have more gates than the model that it was made from, after those. */
  readonly model: Model;
  readonly wiring: Wiring;
  /** Each after its children. */
  readonly parts: Part[] = [];
  readonly isTree: boolean;
  private readonly byId: (Part | undefined)[];
  private readonly parents: Int32Array;
  private readonly ranks: Int32Array;

  /** With `whole`, the root is one `automata` part. */
  constructor(
    source: Model,
    readonly root: NodeId,
    whole: boolean,
  ) {
    const plain = new Wiring(source, root);
    this.isTree = plain.isTree;
    this.model = whole || this.isTree ? source : regrouped(plain);
    this.wiring = this.model === source ? plain : new Wiring(this.model, root);
    const size = this.model.nodes.length;
    this.byId = new Array<Part | undefined>(size);
    this.parents = new Int32Array(size).fill(-1);
    this.ranks = new Int32Array(size);
    for (const pending = [root]; pending.length > 0;) {
      const part = this.cut(pending.pop()!, whole);
      this.parts.push((this.byId[part.id] = part));
      for (const child of part.children) {
        this.parents[child] = part.id;
        pending.push(child);
      }
    }
    this.parts.reverse().forEach(({ id }, rank) => (this.ranks[id] = rank));
  }

  /** Those that can affect the root, in file order. */
  get leaves(): NodeId[] {
    return this.wiring.order.filter((id) => this.model.nodes[id].kind === 'leaf').sort((a, b) => a - b);
  }

  part(id: NodeId): Part {
    return this.byId[id]!;
  }

  /** The parts that hold any of these leaves, each after its children. */
  partsAbove(leaves: Iterable<NodeId>): Part[] {
    const found = new Set<NodeId>();
    for (const leaf of leaves) {
      for (let id = leaf; id >= 0 && !found.has(id); id = this.parents[id]) found.add(id);
    }
    const ranks = Int32Array.from(
      [...found].filter((id) => this.byId[id]),
      (id) => this.ranks[id],
    );
    return Array.from(ranks.sort(), (rank) => this.parts[rank]);
  }

  /** The parts that lie below any part that passes the test. */
  partsBelow(test: (part: Part) => boolean): Set<NodeId> {
    const below = new Set<NodeId>();
    for (const part of this.parts.toReversed()) {
      if (below.has(part.id) || test(part)) for (const child of part.children) below.add(child);
    }
    return below;
  }

  /** Negative for the root. */
  parentOf(id: NodeId): NodeId {
    return this.parents[id];
  }

  stepsBelow(id: NodeId, steps: readonly NodeId[]): NodeId[] {
    return steps.filter((step) => {
      while (step >= 0 && step !== id) step = this.parents[step];
      return step === id;
    });
  }

  /** What a node adds when it counts by itself; for an FDEP in tree form, with the leaves that it forces. */
  weight(id: NodeId, name: string): Linear {
    const own = this.model.nodes[id].weights.get(name) ?? Linear.zero;
    const forced = this.forcedBy(id);
    return forced.length === 0
      ? own
      : Linear.sum([own, ...forced.map((leaf) => this.forcedWeight(leaf, name))]);
  }

  hasWeight(id: NodeId): boolean {
    const node = this.model.nodes[id];
    if (node.weights.size === 0 && !hasType(node, 'fdep')) return false;
    return this.model.weights.some((name) => !this.weight(id, name).isZero);
  }

  forcedWeight(leaf: NodeId, name: string): Linear {
    return (name !== COST && this.model.nodes[leaf].weights.get(name)) || Linear.zero;
  }

  forcedBy(id: NodeId): readonly NodeId[] {
    const { nodes } = this.model;
    return hasType(nodes[id], 'fdep')
      ? [...new Set(nodes[id].inputs.slice(1))].filter((leaf) => !nodes[leaf].blocked)
      : NONE;
  }

  private cut(id: NodeId, whole: boolean): Part {
    const { wiring } = this;
    if (!whole && wiring.isUnshared(id)) {
      return {
        id,
        kind: this.model.nodes[id].kind === 'leaf' ? 'leaf' : 'tree',
        children: wiring.causes(id),
      };
    }
    const isChild = (node: NodeId): boolean => node !== id && wiring.isModule(node);
    const near = postOrder([id], (node) => (isChild(node) ? NONE : wiring.causes(node)));
    const isCircuit = !whole && near.every((node) => isChild(node) || !readsFailures(this.model.nodes[node]));
    for (const node of isCircuit ? near : postOrder([id], (each) => wiring.causes(each))) {
      if (node !== id) this.parents[node] = id;
    }
    return isCircuit
      ? { id, kind: 'circuit', children: near.filter(isChild) }
      : { id, kind: 'automata', children: NONE };
  }
}

const NONE: readonly NodeId[] = [];
