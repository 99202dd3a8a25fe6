import { NONE, postOrder } from '../common';
import { isSpareGate, startsInTurn } from './gates';
import { parentsOf } from './graph';
import type { Annotation, Model, NodeId } from './model';
import { relevantNodes } from './wiring';

/** Tells whether a construct that is not supported could change the answer if it were. */
export class Relevance {
  /** The nodes whose outcome the top can see. */
  readonly relevant: ReadonlySet<NodeId>;
  /** Those, and all whose outcome hangs on one of them: to restrain such a node restrains the attack. */
  private readonly entangled: ReadonlySet<NodeId>;
  /** The nodes that, started at time 0, would give a relevant node a head start. */
  private readonly hasty: ReadonlySet<NodeId>;
  private readonly parents: ReadonlyMap<NodeId, readonly NodeId[]>;

  constructor(private readonly model: Model) {
    const { nodes } = model;
    const relevant = relevantNodes(model);
    const later = relevant.flatMap((id) => (startsInTurn(nodes[id]) ? nodes[id].inputs.slice(1) : []));
    this.parents = parentsOf(nodes);
    this.relevant = new Set(relevant);
    this.entangled = this.withConsequences(relevant);
    this.hasty = this.withConsequences(postOrder(later, (id) => nodes[id].inputs));
  }

  canAffectTop(id: NodeId): boolean {
    if (this.relevant.has(id)) return true;
    const { nodes } = this.model;
    const { inputs, role } = nodes[id] as Annotation;
    const isRival = (gate: NodeId): boolean =>
      this.entangled.has(gate) && (isSpareGate(nodes[gate]) || (nodes[gate] as Annotation).role === 'spare');
    switch (role) {
      case 'dependency':
        // It acts on its dependents. All that it does to its trigger is to start it.
        return this.hasty.has(inputs[0]) || inputs.slice(1).some((input) => this.relevant.has(input));
      case 'spare':
        return inputs.some((input) => this.parents.get(input)!.some(isRival));
      case 'repair':
      case 'observer':
      case 'common cause':
        return inputs.some((input) => this.entangled.has(input));
      default:
        return false;
    }
  }

  /** The nodes, the gates above them, what they trigger or exclude, and so on. */
  private withConsequences(ids: readonly NodeId[]): Set<NodeId> {
    const next = (id: NodeId): NodeId[] =>
      (this.parents.get(id) ?? NONE).flatMap((parent) => {
        const node = this.model.nodes[parent];
        if (node.kind === 'constraint' && node.type === 'mutex') return node.inputs;
        const role = node.kind === 'annotation' ? node.role : node.kind;
        if (role !== 'dependency' && role !== 'rates') return [parent];
        return node.inputs[0] === id ? node.inputs.slice(1) : NONE;
      });
    return new Set(postOrder(ids, next));
  }
}
