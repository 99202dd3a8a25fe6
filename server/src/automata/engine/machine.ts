import { type Budget, type NodeId, ROOT, type Wiring } from '../../model';
import type { Edge, Semantics } from '../pwta';
import { layoutOf } from '../translation/layout';
import { linkId } from '../translation/sharing';
import { automataOf } from '../translation/translate';
import { Component, GONE, type State, type Transition } from './component';
import { CountedSets } from './counted';

/** The origin of a clock that the current move has reset. */
export const JUST_NOW = -1;

/** The discrete behaviour of a network: which edges go together, and what they do to a state. */
export class Machine {
  readonly components: Component[] = [];
  readonly root: Component;
  readonly top: Component;
  readonly sets = new CountedSets();
  private readonly declarers = new Map<string, Component[]>();
  private readonly slots = new Map<string, number>();

  constructor(
    readonly wiring: Wiring,
    readonly semantics: Semantics,
    budget: Budget,
  ) {
    const nodes = new Map<NodeId, Component>();
    const links = new Map<string, Component>();
    for (const pwta of automataOf(wiring, semantics)) {
      budget.tick(pwta.edges.length * 3);
      const node = pwta.kind === 'node' ? wiring.model.nodes[pwta.node] : undefined;
      const component = new Component(
        pwta,
        node,
        this.components.length,
        this.components.at(-1)?.endSlot ?? 0,
      );
      this.add(component);
      if (pwta.kind === 'link') links.set(pwta.id, component);
      else if (pwta.kind === 'starter') nodes.get(pwta.node)!.starter = component;
      else if (node || pwta.kind === 'root') nodes.set(node ? pwta.node : ROOT, component);
    }
    for (const component of this.components) tie(component, wiring, nodes);
    for (const [id, component] of nodes) {
      for (const forcer of wiring.forcersOf(id)) component.forcers.push(nodes.get(forcer)!);
      for (const { node } of id === ROOT ? [] : [...wiring.hotPlacesOf(id), ...wiring.callPlacesOf(id)])
        nodes.get(node)!.askers.push(component);
      // The root listens to the top alone.
      for (const place of wiring.inputsOf(id).slice(0, id === ROOT ? 1 : undefined)) {
        const [input, link] = [nodes.get(place.node)!, links.get(linkId(place))];
        if (link) connect(input, link);
        connect(link ?? input, component);
      }
    }
    [this.root, this.top] = [nodes.get(ROOT)!, nodes.get(wiring.top)!];
  }

  initial(): State {
    return Array.from({ length: this.components.at(-1)!.endSlot }, () => 0);
  }

  /** The set that the weight variable of a gate, or of the root, holds. */
  counted(state: State, { pwta }: Component): number {
    return pwta.weightVariables.length === 0 ? 0 : state[this.slots.get(pwta.weightVariables[0].id)!];
  }

  /** The transitions that an automaton's counter tests allow. Clock guards are not looked at. */
  enabled(state: State, component: Component): Transition[] {
    return component.transitionsFrom(state).filter(({ edge }) => this.passesTests(state, edge));
  }

  private passesTests(state: State, { tests }: Edge): boolean {
    return tests.every(({ counter, comparison, value }) => {
      const count = state[this.slots.get(counter.id)!];
      return comparison === '<' ? count < value : count === value;
    });
  }

  /**
   * Changes the state by one action, and returns the automata that took it, the sender last.
   * When one of them cannot, changes nothing. Clock guards are the caller's business.
   */
  take(state: State, { sender, edge }: Transition, counting: boolean): Component[] | undefined {
    const takers: Component[] = [];
    const edges: Edge[] = [];
    for (const other of this.declarers.get(edge.action.id)!) {
      if (other === sender || state[other.slot] === GONE) continue;
      const follows = other
        .edgesFor(edge.action.id)
        .find((each) => each.source === state[other.slot] && this.passesTests(state, each));
      if (!follows) return undefined;
      takers.push(other);
      edges.push(follows);
    }
    takers.push(sender);
    edges.push(edge);
    takers.forEach((taker, index) => this.follow(state, taker, edges[index], counting));
    return takers;
  }

  private follow(state: State, component: Component, edge: Edge, counting: boolean): void {
    state[component.slot] = edge.target;
    if (edge.resets.length > 0) state[component.originSlot] = JUST_NOW;
    for (const { id } of edge.increments) state[this.slots.get(id)!]++;
    if (!counting) return;
    for (const { target, sources, counted } of edge.updates) {
      const sets = [target, ...sources].map(({ id }) => state[this.slots.get(id)!]);
      state[this.slots.get(target.id)!] = this.sets.union(sets, counted);
    }
  }

  private add(component: Component): void {
    const { actions, counters, weightVariables } = component.pwta;
    this.components.push(component);
    for (const { id } of actions)
      if (!this.declarers.get(id)?.push(component)) this.declarers.set(id, [component]);
    [...counters, ...weightVariables].forEach(({ id }, offset) =>
      this.slots.set(id, component.variableSlot + offset),
    );
  }
}

function tie(component: Component, wiring: Wiring, nodes: ReadonlyMap<NodeId, Component>): void {
  const { kind, node } = component.pwta;
  const both = (id: NodeId): void => {
    component.ties.push(nodes.get(id)!);
    nodes.get(id)!.ties.push(component);
  };
  if (kind === 'mutex') layoutOf(wiring).mutexes.get(node)!.forEach(both);
  if (kind === 'contest') wiring.claimantsOf(node).forEach(both);
  if (kind !== 'holder') return;
  both(node);
  for (const awaited of wiring.heldBy(node)) component.ties.push(nodes.get(awaited)!);
}

function connect(input: Component, listener: Component): void {
  input.listeners.push(listener);
  input.place = listener.inputs.push(input) - 1;
}
