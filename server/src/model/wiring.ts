import { appendTo, remembered } from '../common';
import { runInputs } from './gates';
import { idleTriggers, postOrder } from './graph';
import type { Model, NodeId } from './model';

/** The parent of the top and of each general FDEP, which it starts at time 0. */
export const ROOT: NodeId = -1;

/** Where a node is an input. */
export interface Place {
  readonly parent: NodeId;
  readonly index: number;
  readonly node: NodeId;
}

interface Places {
  readonly byNode: Map<NodeId, Place[]>;
  readonly byParent: Map<NodeId, Place[]>;
}

const NONE: readonly NodeId[] = [];

/** Which nodes run when `top` is the top, and how they are connected. Each table is made when first read. */
export class Wiring {
  private readonly forcers: ReadonlyMap<NodeId, readonly NodeId[]>;
  /** Triggers that force nothing here, but give a node a head start. Only the model's own top has them. */
  private readonly idle: readonly NodeId[];
  private cachedNodes?: readonly NodeId[];
  private cachedPlaces?: Places;

  constructor(
    readonly model: Model,
    readonly top: NodeId,
  ) {
    this.forcers = forcersIn(model);
    this.idle = top === model.top ? idleTriggers(model) : NONE;
  }

  /** All that run, general FDEPs included, each after its inputs. */
  get nodes(): readonly NodeId[] {
    return (this.cachedNodes ??= this.findNodes());
  }

  /** The general FDEPs that run. */
  get dependencies(): readonly NodeId[] {
    return this.nodes.filter((id) => this.model.nodes[id].kind === 'dependency');
  }

  /** No node is shared, and no general FDEP runs. */
  get isTree(): boolean {
    return this.dependencies.length === 0 && !this.nodes.some((id) => this.isShared(id));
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

  isShared(id: NodeId): boolean {
    return this.placesOf(id).length > 1;
  }

  /** The general FDEPs that force a leaf. */
  forcersOf(id: NodeId): readonly NodeId[] {
    return this.forcers.get(id) ?? NONE;
  }

  /** The triggers of those FDEPs. */
  triggersOf(id: NodeId): readonly NodeId[] {
    const forcers = this.forcers.get(id);
    return forcers ? [...new Set(forcers.map((forcer) => this.model.nodes[forcer].inputs[0]))] : NONE;
  }

  /** The causes of a node other than its inputs. They start at time 0, whenever the node does. */
  sideCauses(id: NodeId): readonly NodeId[] {
    const triggers = this.triggersOf(id);
    return id === this.top && this.idle.length > 0 ? [...triggers, ...this.idle] : triggers;
  }

  /** The nodes whose outcome can directly change how or when a node ends. */
  causes(id: NodeId): readonly NodeId[] {
    const [inputs, others] = [runInputs(this.model.nodes[id]), this.sideCauses(id)];
    return others.length === 0 ? inputs : [...inputs, ...others];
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
    const running = postOrder([this.top, ...ofIdle], (id) => this.forcers.get(id) ?? runInputs(nodes[id]));
    return postOrder(running, (id) => runInputs(nodes[id]));
  }

  private connect(): Places {
    const { byNode, byParent }: Places = { byNode: new Map(), byParent: new Map() };
    const add = (parent: NodeId, inputs: readonly NodeId[]): void => {
      const places = inputs.map((node, index) => ({ parent, index, node }));
      byParent.set(parent, places);
      for (const place of places) appendTo(byNode, place.node, place);
    };
    add(ROOT, [this.top, ...this.dependencies.filter((id) => id !== this.top)]);
    for (const id of this.nodes) add(id, runInputs(this.model.nodes[id]));
    return { byNode, byParent };
  }
}

// The gates of one model are wired one by one, and must not each pay for a pass over the whole.
const forcersByModel = new WeakMap<Model, Map<NodeId, NodeId[]>>();

function forcersIn(model: Model): ReadonlyMap<NodeId, NodeId[]> {
  return remembered(forcersByModel, model, () => {
    const forcers = new Map<NodeId, NodeId[]>();
    model.nodes.forEach(({ kind, inputs }, id) => {
      if (kind !== 'dependency') return;
      for (const dependent of new Set(inputs)) if (dependent !== inputs[0]) appendTo(forcers, dependent, id);
    });
    return forcers;
  });
}
