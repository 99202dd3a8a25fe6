import { appendTo, NONE, postOrder, reversed } from '../common';
import { Calls } from './calls';
import { hasType, hotSparesOf, runInputs } from './gates';
import { runBelow } from './graph';
import type { Model, NodeId } from './model';
import { type Ties, tiesOf } from './ties';

/** The parent of all that starts at time 0: the top, each dependency, and what has no other parent to start it. */
export const ROOT: NodeId = -1;

/** Where a node is an input. With an index past its inputs, the parent asks for the node and does not listen to it. */
export interface Place {
  readonly parent: NodeId;
  readonly index: number;
  readonly node: NodeId;
}

interface Places {
  readonly byNode: Map<NodeId, Place[]>;
  readonly byParent: Map<NodeId, Place[]>;
}

/** Which nodes run when `top` is the top, and how they are connected. Each table is made when first read. */
export class Wiring {
  /** Whether any node acts on another but as its input, here or elsewhere in the model. */
  readonly hasTies: boolean;
  private readonly ties: Ties;
  /** Beside the top: the triggers, and the inputs of SEQs and rivals for spares that no top or trigger reaches. */
  private readonly roots = new Set<NodeId>();
  /** All that can ever be started. It is filled in only where there are ties. */
  private readonly startable = new Set<NodeId>();
  /** The roots that matter only as they start something early. They count as causes of the top. */
  private idle: readonly NodeId[] = NONE;
  /** For a held node that can affect the top, what it calls. */
  private readonly calls = new Map<NodeId, readonly NodeId[]>();
  private cachedNodes?: readonly NodeId[];
  private cachedPlaces?: Places;

  /**
   * @param running More nodes that start at time 0 if no top or trigger reaches them.
   * @param couplings For a leaf, more nodes that can affect it. They are among those that run.
   */
  constructor(
    readonly model: Model,
    readonly top: NodeId,
    running: readonly NodeId[] = NONE,
    private readonly couplings?: ReadonlyMap<NodeId, readonly NodeId[]>,
  ) {
    const { triggers, sequenced, excluders, claimants } = (this.ties = tiesOf(model));
    this.hasTies = triggers.length + sequenced.length + excluders.size + claimants.size + running.length > 0;
    if (!this.hasTies) return;
    this.findRoots(running);
    if (this.ties.awaited.size > 0) this.findCalls();
    this.idle = this.findIdle();
  }

  /** All that run and can affect the top, dependencies included, each after its inputs. */
  get nodes(): readonly NodeId[] {
    return (this.cachedNodes ??= this.findNodes());
  }

  /** The dependencies among them. */
  get dependencies(): readonly NodeId[] {
    return this.nodes.filter((id) => this.model.nodes[id].kind === 'dependency');
  }

  /** No node is shared, and none acts on another but as its input. */
  get isTree(): boolean {
    return !this.nodes.some((id) => this.isShared(id) || this.sideCauses(id).length > 0);
  }

  has(id: NodeId): boolean {
    return this.places.byNode.has(id);
  }

  placesOf(id: NodeId): readonly Place[] {
    return this.places.byNode.get(id)!;
  }

  inputsOf(id: NodeId): readonly Place[] {
    return this.places.byParent.get(id)!;
  }

  /** Where a spare gate asks for its hot spares, as it starts. */
  hotPlacesOf(id: NodeId): readonly Place[] {
    const node = this.model.nodes[id];
    return placesFrom(id, runInputs(node).length, hotSparesOf(node));
  }

  /** Where a held node calls the inputs of its SEQs, as it is asked for. */
  callPlacesOf(id: NodeId): readonly Place[] {
    const node = this.model.nodes[id];
    return placesFrom(id, runInputs(node).length + hotSparesOf(node).length, this.callsOf(id));
  }

  /** What a held node calls: the nodes that are asked for when it is. */
  callsOf(id: NodeId): readonly NodeId[] {
    return this.calls.get(id) ?? NONE;
  }

  isShared(id: NodeId): boolean {
    return this.placesOf(id).length > 1;
  }

  /** Whether it is asked for at time 0, whatever its parents do. */
  isRoot(id: NodeId): boolean {
    return id === this.top || this.roots.has(id);
  }

  /** The dependencies that can force a leaf. */
  forcersOf(id: NodeId): readonly NodeId[] {
    return this.ties.forcers.get(id) ?? NONE;
  }

  /** The triggers of those dependencies. */
  triggersOf(id: NodeId): NodeId[] {
    return this.forcersOf(id).map((forcer) => this.model.nodes[forcer].inputs[0]);
  }

  /** The nodes that a SEQ puts before it. */
  awaitedBy(id: NodeId): readonly NodeId[] {
    return this.ties.preceding.get(id) ?? NONE;
  }

  /** Those of them that it waits for in a scenario. */
  heldBy(id: NodeId): readonly NodeId[] {
    return this.ties.awaited.get(id) ?? NONE;
  }

  /** The nodes whose success a MUTEX lets rule out its own. */
  excludersOf(id: NodeId): readonly NodeId[] {
    return this.ties.excluders.get(id)?.filter((other) => this.startable.has(other)) ?? NONE;
  }

  /** Whether a SEQ or a MUTEX can keep it from succeeding. */
  isRestrained(id: NodeId): boolean {
    return this.awaitedBy(id).length + this.excludersOf(id).length > 0;
  }

  /** The `claim` gates that have a node as an input. */
  claimantsOf(id: NodeId): readonly NodeId[] {
    return this.ties.claimants.get(id) ?? NONE;
  }

  /** The causes of a node other than its inputs: triggers, its hot spares, what precedes or excludes it, and its rivals. */
  sideCauses(id: NodeId): readonly NodeId[] {
    const hot = hotSparesOf(this.model.nodes[id]);
    if (!this.hasTies) return hot;

    const idle = id === this.top ? this.idle : NONE;
    const causes = this.triggersOf(id).concat(
      hot,
      this.awaitedBy(id),
      this.callsOf(id),
      this.excludersOf(id),
      this.rivalsOf(id),
      this.couplings?.get(id) ?? NONE,
      idle,
    );
    return causes.length === 0 ? NONE : [...new Set(causes)];
  }

  /** The nodes that can directly change how or when a node ends. */
  causes(id: NodeId): readonly NodeId[] {
    const inputs = runInputs(this.model.nodes[id]);
    const others = this.sideCauses(id);
    return others.length === 0 ? inputs : [...inputs, ...others];
  }

  private rivalsOf(id: NodeId): NodeId[] {
    const node = this.model.nodes[id];
    const claimants = hasType(node, 'claim') ? node.inputs.flatMap((input) => this.claimantsOf(input)) : [];
    return claimants.filter((other) => other !== id);
  }

  private findRoots(running: readonly NodeId[]): void {
    const { roots, startable, ties } = this;
    const inputsOf = (id: NodeId): readonly NodeId[] => runInputs(this.model.nodes[id]);
    const reached = new Set(runBelow(this.model.nodes, [this.top, ...ties.triggers]));
    const unreached = [...ties.sequenced, ...running].filter((id) => !reached.has(id));
    for (const id of [...ties.triggers, ...unreached]) roots.add(id);
    for (const id of postOrder([this.top, ...roots], (each) => [...inputsOf(each), ...this.rivalsOf(each)])) {
      startable.add(id);
      for (const rival of this.rivalsOf(id)) if (!reached.has(rival)) roots.add(rival);
    }
  }

  private findCalls(): void {
    const calls = new Calls(this.model, new Set([this.top, ...this.roots]));
    for (const id of postOrder([this.top], (each) => this.causes(each)))
      if (this.ties.awaited.has(id)) this.calls.set(id, calls.of(id));
  }

  private findIdle(): NodeId[] {
    const relevant = new Set<NodeId>();
    /** What has a relevant node at or below it, other than the top, which starts at time 0 anyway. It grows while it is read. */
    const touching = new Set<NodeId>();
    const reach = (root: NodeId): void => {
      for (const id of postOrder([root], (each) => (relevant.has(each) ? NONE : this.causes(each)))) {
        relevant.add(id);
        if (id !== this.top) touching.add(id);
      }
    };
    reach(this.top);
    const acting = new Set([this.top, ...[...relevant].flatMap((id) => this.sideCauses(id))]);
    const waiting = new Set([...this.roots].filter((root) => !acting.has(root) || !relevant.has(root)));
    const { nodes } = this.model;
    const parents = reversed(runBelow(nodes, this.roots), (id) => runInputs(nodes[id]));
    const idle: NodeId[] = [];
    for (const id of touching) {
      for (const parent of parents.get(id) ?? NONE) if (parent !== this.top) touching.add(parent);
      if (!waiting.has(id)) continue;
      idle.push(id);
      reach(id);
    }
    return idle;
  }

  private get places(): Places {
    return (this.cachedPlaces ??= this.connect());
  }

  private findNodes(): NodeId[] {
    const { nodes } = this.model;
    const idle = new Set(this.idle);
    const ofIdle = [...nodes.keys()].filter(
      (id) => nodes[id].kind === 'dependency' && idle.has(nodes[id].inputs[0]),
    );
    const running = postOrder([this.top, ...ofIdle], (id) => [...this.forcersOf(id), ...this.causes(id)]);
    return postOrder(running, (id) =>
      this.calls.has(id) ? [...runInputs(nodes[id]), ...this.callsOf(id)] : runInputs(nodes[id]),
    );
  }

  private connect(): Places {
    const { byNode, byParent }: Places = { byNode: new Map(), byParent: new Map() };
    const add = (parent: NodeId, inputs: readonly NodeId[]): void => {
      const places = placesFrom(parent, 0, inputs);
      byParent.set(parent, places);
      for (const place of places) appendTo(byNode, place.node, place);
    };
    const { dependencies } = this;
    const started = new Set([this.top, ...dependencies.map((id) => this.model.nodes[id].inputs[0])]);
    const loose = this.nodes.filter((id) => this.roots.has(id) && !started.has(id));
    add(ROOT, [this.top, ...dependencies.filter((id) => id !== this.top), ...loose]);
    for (const id of this.nodes) add(id, runInputs(this.model.nodes[id]));
    for (const id of this.nodes)
      for (const place of [...this.hotPlacesOf(id), ...this.callPlacesOf(id)])
        appendTo(byNode, place.node, place);
    return { byNode, byParent };
  }
}

function placesFrom(parent: NodeId, first: number, nodes: readonly NodeId[]): Place[] {
  return nodes.map((node, index) => ({ parent, index: first + index, node }));
}

/** The nodes that can affect the top, and the leaves that its FDEPs in tree form force. Each is after its inputs. */
export function relevantNodes(model: Model): NodeId[] {
  const wiring = new Wiring(model, model.top);
  return postOrder([model.top], (id) => [...wiring.sideCauses(id), ...model.nodes[id].inputs]);
}
