import {
  hasType,
  idleTriggers,
  type Model,
  type ModelNode,
  type NodeId,
  postOrder,
  startsInTurn,
  triggersOf,
} from '../../model';

/** More successes, or earlier ones, never make such a gate succeed later. */
export function isMonotone(node: ModelNode): boolean {
  return !hasType(node, 'pand', 'xor', 'sor');
}

/** Whether it can succeed thanks to an input's failure. */
export function readsFailures(node: ModelNode): boolean {
  return hasType(node, 'xor', 'sor');
}

/** The inputs that run. The dependents of an FDEP in tree form never do. */
export function runningInputs(node: ModelNode): readonly NodeId[] {
  return hasType(node, 'fdep') ? node.inputs.slice(0, 1) : node.inputs;
}

/** What depends on what below one root, and which nodes are modules: reached from outside through themselves alone. */
export class Wiring {
  readonly triggers: ReadonlyMap<NodeId, readonly NodeId[]>;
  readonly idle: readonly NodeId[];
  /** Each node after those it depends on, cycles through triggers aside. */
  readonly order: NodeId[] = [];
  /** No node is reached twice, and none has a trigger. */
  isTree = false;
  private readonly uses: Int32Array;
  private readonly modular: Uint8Array;

  constructor(
    readonly model: Model,
    readonly root: NodeId,
  ) {
    this.triggers = triggersOf(model);
    this.idle = root === model.top ? idleTriggers(model) : [];
    this.uses = new Int32Array(model.nodes.length);
    this.modular = new Uint8Array(model.nodes.length);
    this.findModules();
  }

  causes(id: NodeId): readonly NodeId[] {
    const direct = this.triggers.get(id) ?? runningInputs(this.model.nodes[id]);
    return id === this.root && this.idle.length > 0 ? [...direct, ...this.idle] : direct;
  }

  isModule(id: NodeId): boolean {
    return this.modular[id] === 1;
  }

  /** A module with one parent. */
  isPrivate(id: NodeId): boolean {
    return this.modular[id] === 1 && this.uses[id] === 1;
  }

  /** Whether a module is a plain leaf, or a gate whose inputs are independent. */
  isUnshared(id: NodeId): boolean {
    if (this.isTree) return true;
    if (this.triggers.has(id) || (id === this.root && this.idle.length > 0)) return false;
    return this.causes(id).every((input) => this.isPrivate(input));
  }

  /** Dutuit and Rauzy: a node is a module when all visits below it fall within its own first visit. */
  private findModules(): void {
    const dates = (): Int32Array => new Int32Array(this.model.nodes.length);
    const [first, last, exit] = [dates(), dates(), dates()];
    const [hasDependent, onCycle] = [new Set<NodeId>(), new Set<NodeId>()];
    let [clock, lastDependent] = [0, 0];
    const stack: { id: NodeId; causes: readonly NodeId[]; next: number }[] = [];
    const visit = (id: NodeId): void => {
      last[id] = ++clock;
      // A trigger above a node may start it, so the node's parents do not decide when it runs.
      if (first[id] > 0 && exit[id] === 0) onCycle.add(id);
      if (this.uses[id]++ > 0) return;
      first[id] = clock;
      if (this.triggers.has(id)) lastDependent = clock;
      stack.push({ id, causes: this.causes(id), next: 0 });
    };
    visit(this.root);
    while (stack.length > 0) {
      const frame = stack[stack.length - 1];
      if (frame.next < frame.causes.length) {
        visit(frame.causes[frame.next++]);
        continue;
      }
      stack.pop();
      exit[frame.id] = ++clock;
      this.order.push(frame.id);
      if (lastDependent >= first[frame.id]) hasDependent.add(frame.id);
    }

    this.isTree = lastDependent === 0 && this.idle.length === 0 && clock === 2 * this.order.length;
    if (this.isTree) return void this.modular.fill(1);

    const [earliest, latest] = [first.slice(), dates()];
    const prompt = hasDependent.size > 0 ? this.startedAtZero() : undefined;
    for (const id of this.order) {
      for (const cause of this.causes(id)) {
        earliest[id] = Math.min(earliest[id], earliest[cause]);
        latest[id] = Math.max(latest[id], latest[cause], last[cause]);
      }
      // Triggers run on absolute time, so what has a dependent cannot be solved relative to a later start.
      const shifts = id !== this.root && hasDependent.has(id) && (onCycle.has(id) || !prompt?.has(id));
      if (earliest[id] === first[id] && latest[id] <= exit[id] && !shifts) this.modular[id] = 1;
    }
  }

  private startedAtZero(): Set<NodeId> {
    const triggers = this.order.flatMap((id) => this.triggers.get(id) ?? []);
    const started = postOrder([this.root, ...triggers, ...this.idle], (id) => {
      const node = this.model.nodes[id];
      return startsInTurn(node) ? node.inputs.slice(0, 1) : runningInputs(node);
    });
    return new Set(started);
  }
}
