import { remembered } from '../../common';
import { hasType, type ModelNode, type NodeId, type Place, ROOT, type Wiring } from '../../model';
import { layoutOf } from './layout';

/** Whether a node turns to each input only after the one before has succeeded. */
export function isChain(node: ModelNode): boolean {
  return hasType(node, 'sand', 'spare', 'claim');
}

/**
 * Finds where a sequence can start a shared node early for its other parents. The steps that came before it in that
 * sequence then count for those parents too.
 */
class HeadStarts {
  private readonly aboveSharing = new Set<NodeId>();
  private readonly belowChain = new Set<NodeId>();

  constructor(private readonly wiring: Wiring) {
    for (const id of wiring.nodes) {
      const holdsSharing = wiring.inputsOf(id).some(({ node }) => this.aboveSharing.has(node));
      if (holdsSharing || layoutOf(wiring).isLinked(id)) this.aboveSharing.add(id);
    }
    for (const id of wiring.nodes.toReversed()) {
      const isHeld = wiring.heldBy(id).length > 0;
      if (isHeld || wiring.placesOf(id).some((place) => this.followsChain(place))) this.belowChain.add(id);
    }
  }

  /** Whether a node, or any below it, is linked, as a shared one is. */
  holdsSharing(id: NodeId): boolean {
    return this.aboveSharing.has(id);
  }

  /** Whether starting this input must pass on the weights of what had to succeed first, for a shared node below. */
  handsDown(place: Place): boolean {
    return this.holdsSharing(place.node) && this.followsChain(place);
  }

  private followsChain({ parent, index }: Place): boolean {
    return (
      this.belowChain.has(parent) ||
      (index > 0 && parent !== ROOT && isChain(this.wiring.model.nodes[parent]))
    );
  }
}

const known = new WeakMap<Wiring, HeadStarts>();

export function headStartsOf(wiring: Wiring): HeadStarts {
  return remembered(known, wiring, () => new HeadStarts(wiring));
}
