// The SEQs that scenarios cannot follow. Scenarios start nothing in a held node, and do start what it waits for.
// Probabilities can differ in both. Where the top can tell, scenarios could miss an attack or invent one.
import { named, NONE, postOrder, reachable, remembered, reversed } from '../common';
import { hasType, isSequence, isSpareGate, readsFailures, readsOrder, runInputs } from './gates';
import { runBelow } from './graph';
import type { Model, ModelNode, NodeId, Obstacle } from './model';
import { Wiring } from './wiring';

const ADVICE = 'Scenarios cannot follow that here. Write the order with a `sand` instead.';

/** One for each such SEQ that can affect the top. */
export function tangledSequences(model: Model): Obstacle[] {
  const sequences = [...model.nodes.entries()].filter(([, node]) => isSequence(node));
  if (sequences.length === 0) return [];
  const tangles = new Tangles(new Wiring(model, model.top));
  return sequences.flatMap(([node, { name, inputs, origin }]): Obstacle[] => {
    const cause = inputs
      .slice(1)
      .map((later, place) => tangles.between(inputs[place], later))
      .find(Boolean);
    const message = `The \`seq\` ${named(name)} ${cause}. ${ADVICE}`;
    return cause ? [{ kind: 'tangled', node, message, origin }] : [];
  });
}

/** Whether the top can depend on which of two events comes first. */
export function orderMatters(wiring: Wiring): boolean {
  const { nodes } = wiring.model;
  return wiring.nodes.some(
    (id) => readsOrder(nodes[id]) || hasType(nodes[id], 'claim') || wiring.excludersOf(id).length > 0,
  );
}

class Tangles {
  private readonly nodes: readonly ModelNode[];
  private readonly orderMatters: boolean;
  /** All that can bear on whether an input of a SOR or XOR fails. */
  private readonly watched: ReadonlySet<NodeId>;
  private readonly parents: ReadonlyMap<NodeId, readonly NodeId[]>;
  private readonly waits = new Map<NodeId, readonly NodeId[]>();

  constructor(private readonly wiring: Wiring) {
    const nodes = (this.nodes = wiring.model.nodes);
    this.orderMatters = orderMatters(wiring);
    const read = wiring.nodes.flatMap((id) => (readsFailures(nodes[id]) ? nodes[id].inputs : NONE));
    this.watched = new Set(postOrder(read, (id) => wiring.causes(id)));
    this.parents = reversed(wiring.nodes, (id) => runInputs(nodes[id]));
  }

  /** What goes wrong when a SEQ puts `later` right after `earlier`, as the rest of a sentence about that SEQ. */
  between(earlier: NodeId, later: NodeId): string | undefined {
    const canTell = this.orderMatters || this.watched.size > 0;
    if (!canTell || earlier === later || !this.wiring.has(later)) return undefined;
    const [first, second] = [earlier, later].map((id) => named(this.nodes[id].name));
    if (postOrder([earlier], (id) => this.waitsOf(id)).includes(later))
      return `makes ${second} wait for ${first}, which may wait for ${second} in turn`;
    if (this.actsEarly(later))
      return `holds ${second}, whose leaves can take effect before ${first} has succeeded`;
    const woken = this.wiring.callsOf(later).find((id) => this.endsTooSoon(id, later));
    if (woken === undefined) return undefined;
    return `makes ${second} wait for ${named(this.nodes[woken].name)}, which is itself dormant or held`;
  }

  /** Its inputs, what a SEQ puts before it, and what each SAND or SOR above it needs before it turns to it. */
  private waitsOf(id: NodeId): readonly NodeId[] {
    const { nodes, wiring } = this;
    return remembered(this.waits, id, () => {
      const above = this.above(id);
      const turns = [...above].flatMap((gate): readonly NodeId[] => {
        const { inputs } = nodes[gate];
        const place = hasType(nodes[gate], 'sand', 'sor')
          ? inputs.findLastIndex((each) => above.has(each))
          : 0;
        if (place <= 0) return NONE;
        return [inputs[place - 1], ...[...this.above(gate)].flatMap((held) => wiring.awaitedBy(held))];
      });
      return [...runInputs(nodes[id]), ...wiring.awaitedBy(id), ...turns];
    });
  }

  /** A rate or a trigger acts on a leaf of a held gate. It can so fail, claim a spare or exclude a node out of turn. */
  private actsEarly(held: NodeId): boolean {
    const { nodes, wiring, watched } = this;
    const below = runBelow(nodes, [held]);
    const isUnheld = (id: NodeId): boolean => {
      const node = nodes[id];
      return node.kind === 'leaf' && (node.chances?.lambda !== undefined || wiring.forcersOf(id).length > 0);
    };
    const shows = (id: NodeId): boolean =>
      hasType(nodes[id], 'claim') || (watched.has(id) && (id === held || wiring.excludersOf(id).length > 0));
    return below.length > 1 && below.some(isUnheld) && below.some(shows);
  }

  /** A call starts a node in a spare or in a held gate early, and a `maxtime` then makes it end early too. */
  private endsTooSoon(called: NodeId, caller: NodeId): boolean {
    const { nodes, wiring } = this;
    if (!this.orderMatters) return false;
    const started = this.above(caller);
    const isSpare = (id: NodeId): boolean =>
      !!this.parents.get(id)?.some((gate) => isSpareGate(nodes[gate]) && nodes[gate].inputs.includes(id, 1));
    const sleeps = (id: NodeId): boolean =>
      !started.has(id) && (isSpare(id) || (id !== called && wiring.heldBy(id).length > 0));
    const below = (): ModelNode[] => runBelow(nodes, [called]).map((id) => nodes[id]);
    return (
      [...this.above(called)].some(sleeps) && below().some((node) => node.kind === 'leaf' && node.maxTime)
    );
  }

  /** With the node itself. */
  private above(id: NodeId): Set<NodeId> {
    return reachable([id], this.parents);
  }
}
