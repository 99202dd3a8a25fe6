import { type Model, type NodeId, postOrder, relevantNodes, startsInTurn } from '../../model';
import { spareGatesOver } from './spares';
import type { Structure } from './structure';

/** Tells whether a construct that is not supported could change the answer if it were. */
export class Influence {
  /** The nodes whose outcome the top can see. */
  private readonly relevant: ReadonlySet<NodeId>;
  /** Those, and all whose outcome hangs on one of them: to restrain such a node restrains the attack. */
  private readonly entangled: ReadonlySet<NodeId>;
  /** The nodes that, started at time 0, would give a relevant node a head start. */
  private readonly hasty: ReadonlySet<NodeId>;

  constructor(
    private readonly structure: Structure,
    model: Model,
  ) {
    const relevant = relevantNodes(model);
    const later = relevant.flatMap((id) => {
      const node = model.nodes[id];
      return startsInTurn(node) ? node.inputs.slice(1) : [];
    });
    this.relevant = new Set(relevant);
    this.entangled = this.withConsequences(relevant);
    this.hasty = this.withConsequences(postOrder(later, (id) => model.nodes[id].inputs));
  }

  canAffectTop(id: NodeId): boolean {
    if (this.relevant.has(id)) return true;
    const [first, ...rest] = this.structure.inputs[id];
    const isEntangled = (input: NodeId): boolean => this.entangled.has(input);
    switch (this.structure.constructs[id]) {
      case 'fdep':
      case 'pdep':
      case 'foreign-dependency':
        // It acts on its dependents. All that it does to its trigger is to start it.
        return this.hasty.has(first) || rest.some((input) => this.relevant.has(input));
      case 'spare':
      case 'hsp':
      case 'foreign-spare':
        return [first, ...rest].some((input) => spareGatesOver(this.structure, input).some(isEntangled));
      case 'inspection':
      case 'repair':
      case 'observer':
        return isEntangled(first) || rest.some(isEntangled);
      default:
        return false;
    }
  }

  /** The nodes, the gates above them, what they trigger or exclude, and so on. */
  private withConsequences(nodes: readonly NodeId[]): Set<NodeId> {
    const { constructs, parents, inputs, dummies } = this.structure;
    const next = (id: NodeId): NodeId[] =>
      (parents[id] ?? []).flatMap((parent) => {
        if (!dummies.has(parent)) return [parent];
        if (constructs[parent] === 'mutex') return inputs[parent];
        return inputs[parent][0] === id ? inputs[parent].slice(1) : [];
      });
    return new Set(postOrder(nodes, next));
  }
}
