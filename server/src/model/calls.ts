import { appendTo, NONE, postOrder, reversed } from '../common';
import { firstInputs, hasType, runInputs } from './gates';
import { runBelow } from './graph';
import type { Gate, Model, NodeId } from './model';
import { type Ties, tiesOf } from './ties';

/** A test of the input at a place of a gate. */
type PlaceTest = (parent: NodeId, index: number) => boolean;

/**
 * A node that a SEQ holds could wait for ever for an earlier input that nothing starts. That happens when the input lies
 * below the held node, or in a dormant spare. So the held node calls that input: it asks for it to start.
 * If a SAND or a SOR keeps the input back, it calls that gate too.
 */
export class Calls {
  private readonly awaited: Ties['awaited'];
  private readonly places = new Map<NodeId, { parent: NodeId; index: number }[]>();
  private readonly waiters: ReadonlyMap<NodeId, readonly NodeId[]>;
  private readonly askedAtZero: ReadonlySet<NodeId>;

  constructor(
    private readonly model: Model,
    private readonly roots: ReadonlySet<NodeId>,
  ) {
    const { nodes } = model;
    const awaited = (this.awaited = tiesOf(model).awaited);
    this.waiters = reversed(awaited.keys(), (id) => awaited.get(id)!);
    for (const parent of runBelow(nodes, roots))
      runInputs(nodes[parent]).forEach((input, index) => appendTo(this.places, input, { parent, index }));
    this.askedAtZero = new Set(postOrder(roots, (id) => (awaited.has(id) ? NONE : firstInputs(nodes[id]))));
  }

  /** Leaves out the nodes that are asked for at time 0 anyway, and those that wait for the held node in turn. */
  of(held: NodeId): NodeId[] {
    const late = (this.awaited.get(held) ?? NONE).filter((input) => !this.askedAtZero.has(input));
    if (late.length === 0) return late;
    const below = new Set(runBelow(this.model.nodes, [held]));
    const keepsBack: PlaceTest = (parent, index) =>
      this.follows(parent, index, () => true) && !below.has(parent);
    const wanted = new Set(late.flatMap((input) => [input, ...this.keepersOf(input, keepsBack)]));
    const needing = this.needing(held);
    return [...wanted].filter(
      (id) => !this.askedAtZero.has(id) && !needing.has(id) && this.hasHadTurn(id, held, keepsBack),
    );
  }

  /** The node, the gates above it and the nodes that wait for it, then theirs, and so on. */
  private needing(id: NodeId): Set<NodeId> {
    const found = new Set([id]);
    for (const each of found) {
      for (const { parent } of this.places.get(each) ?? NONE) found.add(parent);
      for (const waiter of this.waiters.get(each) ?? NONE) found.add(waiter);
    }
    return found;
  }

  /** The sequences above a node that keep it back. */
  private keepersOf(id: NodeId, keepsBack: PlaceTest): NodeId[] {
    const places = [...this.above(id, () => true)].flatMap((each) => this.places.get(each) ?? []);
    return places.filter(({ parent, index }) => keepsBack(parent, index)).map(({ parent }) => parent);
  }

  /** Whether nothing keeps `input` back any more, by whichever way `held` is asked for. */
  private hasHadTurn(input: NodeId, held: NodeId, keepsBack: PlaceTest): boolean {
    const carriers = this.above(input, (parent, index) => !keepsBack(parent, index));
    const isCarrier = (id: NodeId): boolean => carriers.has(id);
    if (isCarrier(held) || [...carriers].some((id) => this.roots.has(id))) return true;
    const bypasses = this.above(
      held,
      (parent, index) => !isCarrier(parent) && !this.follows(parent, index, isCarrier),
    );
    return ![...bypasses].some((id) => this.roots.has(id));
  }

  /** Whether a place of a SAND or SOR comes after an input that passes the test. An AND under a SEQ is no SAND here. */
  private follows(parent: NodeId, index: number, test: (input: NodeId) => boolean): boolean {
    const gate = this.model.nodes[parent] as Gate;
    if (!hasType(gate, 'sand', 'sor') || gate.keyword) return false;
    for (let place = index - 1; place >= 0; place--) if (test(gate.inputs[place])) return true;
    return false;
  }

  /** The node, and the gates that lead to it through places that pass the test. */
  private above(id: NodeId, passes: PlaceTest): Set<NodeId> {
    const parentsOf = (each: NodeId): NodeId[] =>
      (this.places.get(each) ?? NONE).flatMap(({ parent, index }) => (passes(parent, index) ? parent : []));
    return new Set(postOrder([id], parentsOf));
  }
}
