import { NONE, postOrder } from '../common';
import type { NodeId } from '../model';

/** What depends on what below one root. It may have cycles. */
export interface Graph {
  /** Every id is below this. */
  readonly size: number;
  readonly root: NodeId;
  causes(id: NodeId): readonly NodeId[];
  /** False for a node that must be solved together with what is around it, although nothing else reaches below it. */
  mayStandAlone?(id: NodeId): boolean;
}

/**
 * A module is a node that the rest of the graph reaches only through itself, so that it can be solved alone.
 * Modules nest: each has some nodes of its own, and the nearest modules below those as its children.
 */
export class Modules {
  /** All that the root reaches, each after its causes unless they lie on a cycle. */
  readonly nodes: NodeId[] = [];
  /** No node is reached twice. */
  readonly isTree: boolean;
  private readonly causes: (readonly NodeId[])[];
  private readonly uses: Int32Array;
  private readonly modular: Uint8Array;

  constructor(readonly graph: Graph) {
    this.causes = new Array<readonly NodeId[]>(graph.size);
    this.uses = new Int32Array(graph.size);
    this.modular = new Uint8Array(graph.size);
    this.isTree = this.find();
  }

  has(id: NodeId): boolean {
    return this.modular[id] === 1;
  }

  /** Of one of `nodes`. */
  causesOf(id: NodeId): readonly NodeId[] {
    return this.causes[id];
  }

  /** A module with one parent. */
  isPrivate(id: NodeId): boolean {
    return this.modular[id] === 1 && this.uses[id] === 1;
  }

  /** Whether the causes of a node are independent of each other, and of all else. */
  hasIndependentCauses(id: NodeId): boolean {
    return this.causes[id].every((cause) => this.isPrivate(cause));
  }

  /** A module's own nodes, itself last, and its children. */
  contentsOf(id: NodeId): { own: NodeId[]; children: NodeId[] } {
    const isChild = (node: NodeId): boolean => node !== id && this.has(node);
    const near = postOrder([id], (node) => (isChild(node) ? NONE : this.causes[node]));
    return { own: near.filter((node) => !isChild(node)), children: near.filter(isChild) };
  }

  /**
   * Dutuit and Rauzy: in a depth-first search, a node is a module when all visits below it fall within its own
   * first visit. Returns whether the graph is a tree.
   */
  private find(): boolean {
    const { graph } = this;
    const dates = (): Int32Array => new Int32Array(graph.size);
    const [first, last, exit] = [dates(), dates(), dates()];
    const onCycle = new Set<NodeId>();
    const stack: { id: NodeId; causes: readonly NodeId[]; next: number }[] = [];
    let clock = 0;
    const visit = (id: NodeId): void => {
      last[id] = ++clock;
      if (first[id] > 0 && exit[id] === 0) onCycle.add(id);
      if (this.uses[id]++ > 0) return;
      first[id] = clock;
      stack.push({ id, causes: (this.causes[id] = graph.causes(id)), next: 0 });
    };
    for (visit(graph.root); stack.length > 0;) {
      const frame = stack[stack.length - 1];
      if (frame.next < frame.causes.length) {
        visit(frame.causes[frame.next++]);
        continue;
      }
      stack.pop();
      exit[frame.id] = ++clock;
      this.nodes.push(frame.id);
    }

    const isTree = clock === 2 * this.nodes.length;
    const [earliest, latest] = [first.slice(), dates()];
    for (const id of this.nodes) {
      for (const cause of isTree ? NONE : this.causes[id]) {
        earliest[id] = Math.min(earliest[id], earliest[cause]);
        latest[id] = Math.max(latest[id], latest[cause], last[cause]);
      }
      const isEnclosed = earliest[id] === first[id] && latest[id] <= exit[id] && !onCycle.has(id);
      if (id === graph.root || (isEnclosed && graph.mayStandAlone?.(id) !== false)) this.modular[id] = 1;
    }
    return isTree;
  }
}
