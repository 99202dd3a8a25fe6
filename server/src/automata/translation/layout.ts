import { appendTo, remembered } from '../../common';
import { hasType, type NodeId, type Place, ROOT, type Wiring } from '../../model';

/** Which automata a network has besides those of its nodes. */
class Layout {
  /** For each MUTEX that can make a difference, its inputs that run. */
  readonly mutexes = new Map<NodeId, readonly NodeId[]>();
  private readonly mutexesByInput = new Map<NodeId, NodeId[]>();
  private readonly linked = new Set<NodeId>();

  constructor(private readonly wiring: Wiring) {
    for (const id of wiring.nodes) {
      const places = wiring.placesOf(id);
      if (places.length > 1 || !this.isHeard(places[0])) this.linked.add(id);
      for (const awaited of wiring.heldBy(id)) this.linked.add(id).add(awaited);
    }
    if (!wiring.hasTies) return;
    wiring.model.nodes.forEach((node, id) => {
      if (node.kind !== 'constraint' || node.type !== 'mutex') return;
      const inputs = [...new Set(node.inputs)].filter((input) => wiring.has(input));
      if (inputs.length < 2) return;
      this.mutexes.set(id, inputs);
      for (const input of inputs) {
        appendTo(this.mutexesByInput, input, id);
        this.linked.add(input);
      }
    });
  }

  /**
   * Whether a node has a starter, and reports to its parents through links. The exception is the usual case: a node
   * with one parent that listens from the start, and on whose ending nothing else depends.
   */
  isLinked(id: NodeId): boolean {
    return this.linked.has(id) && this.wiring.model.nodes[id].kind !== 'dependency';
  }

  /** Whether the parent listens at this place. The root starts several nodes, and listens to the top alone. */
  isHeard({ parent, index }: Place): boolean {
    return index < (parent === ROOT ? 1 : this.wiring.inputsOf(parent).length);
  }

  /** Whether this is an input, other than the first, of a spare gate that has a rival. */
  isSpare(place: Place): boolean {
    return place.index > 0 && this.isHeard(place) && hasType(this.wiring.model.nodes[place.parent], 'claim');
  }

  /** Whether a spare gate has the node from time 0, so that none can claim it. */
  isPrimary(id: NodeId): boolean {
    return this.wiring.claimantsOf(id).some((gate) => this.wiring.model.nodes[gate].inputs[0] === id);
  }

  /** The places that race to claim a spare. None when there is no race. */
  contestFor(id: NodeId): readonly Place[] {
    const places = this.wiring.placesOf(id).filter((place) => this.isSpare(place));
    return places.length < 2 || this.isPrimary(id) ? [] : places;
  }

  mutexesOver(id: NodeId): readonly NodeId[] {
    return this.mutexesByInput.get(id) ?? [];
  }
}

const known = new WeakMap<Wiring, Layout>();

export function layoutOf(wiring: Wiring): Layout {
  return remembered(known, wiring, () => new Layout(wiring));
}
