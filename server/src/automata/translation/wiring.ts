import { hasType, idleTriggers, type Model, type ModelNode, type NodeId, postOrder } from '../../model';

/** The parent of the top and of each general FDEP. */
export const ROOT: NodeId = -1;

/** Where a node is an input. */
export interface Place {
  readonly parent: NodeId;
  readonly index: number;
  readonly node: NodeId;
}

/** The inputs that a node starts and listens to: an FDEP only forces its dependents. */
export function runInputs(node: ModelNode): readonly NodeId[] {
  if (node.kind === 'annotation') return [];
  const isFdep = node.kind === 'dependency' || hasType(node, 'fdep');
  return isFdep ? node.inputs.slice(0, 1) : node.inputs;
}

/** Whether a node starts each input only after the one before has succeeded. */
export function isChain(node: ModelNode): boolean {
  return hasType(node, 'sand', 'spare');
}

/** Which nodes run when `top` is the top, and how they are connected. */
export class Wiring {
  /** Each after its inputs. */
  readonly nodes: readonly NodeId[];
  /** The general FDEPs among them. */
  readonly dependencies: readonly NodeId[];
  private readonly outward = new Map<NodeId, Place[]>();
  private readonly inward = new Map<NodeId, Place[]>();
  private readonly aboveSharing = new Set<NodeId>();
  private readonly belowChain = new Set<NodeId>();

  constructor(
    readonly model: Model,
    readonly top: NodeId,
  ) {
    this.nodes = postOrder(participants(model, top), (id) => runInputs(model.nodes[id]));
    this.dependencies = this.nodes.filter((id) => model.nodes[id].kind === 'dependency');
    for (const id of this.nodes) this.outward.set(id, []);
    this.connect(ROOT, [top, ...this.dependencies.filter((id) => id !== top)]);
    for (const id of this.nodes) this.connect(id, runInputs(model.nodes[id]));
    for (const id of this.nodes) {
      const holdsSharing = this.inputsOf(id).some(({ node }) => this.aboveSharing.has(node));
      if (holdsSharing || this.isShared(id)) this.aboveSharing.add(id);
    }
    for (const id of this.nodes.toReversed()) {
      if (this.placesOf(id).some((place) => this.followsChain(place))) this.belowChain.add(id);
    }
  }

  get isTree(): boolean {
    return this.aboveSharing.size === 0 && this.dependencies.length === 0;
  }

  has(id: NodeId): boolean {
    return this.outward.has(id);
  }

  placesOf(id: NodeId): readonly Place[] {
    return this.outward.get(id)!;
  }

  inputsOf(id: NodeId): readonly Place[] {
    return this.inward.get(id)!;
  }

  isShared(id: NodeId): boolean {
    return this.placesOf(id).length > 1;
  }

  /** Whether a node, or any below it, is shared. */
  holdsSharing(id: NodeId): boolean {
    return this.aboveSharing.has(id);
  }

  /** The general FDEPs that force a leaf. */
  forcersOf(id: NodeId): readonly NodeId[] {
    return forcersIn(this.model).get(id) ?? [];
  }

  /** Whether a start hands down what had to succeed before it, which a shared node then takes to other parents. */
  handsDown(place: Place): boolean {
    return this.holdsSharing(place.node) && this.followsChain(place);
  }

  private followsChain({ parent, index }: Place): boolean {
    return this.belowChain.has(parent) || (index > 0 && parent !== ROOT && isChain(this.model.nodes[parent]));
  }

  private connect(parent: NodeId, inputs: readonly NodeId[]): void {
    const places = inputs.map((node, index) => ({ parent, index, node }));
    this.inward.set(parent, places);
    for (const place of places) this.outward.get(place.node)!.push(place);
  }
}

/** The top, its inputs, the FDEPs of dependents and so on, and for the model's own top those of idle triggers. */
function participants(model: Model, top: NodeId): NodeId[] {
  const idle = new Set(top === model.top ? idleTriggers(model) : []);
  const isIdle = ({ kind, inputs }: ModelNode): boolean => kind === 'dependency' && idle.has(inputs[0]);
  const others = idle.size === 0 ? [] : model.nodes.flatMap((node, id) => (isIdle(node) ? [id] : []));
  const forcers = forcersIn(model);
  return postOrder([top, ...others], (id) => forcers.get(id) ?? runInputs(model.nodes[id]));
}

// The modules of one model are wired one by one, and must not each pay for a pass over the whole.
const forcersByModel = new WeakMap<Model, Map<NodeId, NodeId[]>>();

function forcersIn(model: Model): ReadonlyMap<NodeId, NodeId[]> {
  if (forcersByModel.has(model)) return forcersByModel.get(model)!;
  const forcers = new Map<NodeId, NodeId[]>();
  model.nodes.forEach(({ kind, inputs }, id) => {
    if (kind !== 'dependency') return;
    for (const dependent of new Set(inputs)) {
      if (dependent !== inputs[0] && !forcers.get(dependent)?.push(id)) forcers.set(dependent, [id]);
    }
  });
  forcersByModel.set(model, forcers);
  return forcers;
}
