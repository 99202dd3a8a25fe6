import { type Model, type NodeId, Wiring } from '../../model';
import type { PwtaNetwork, Pwta, Semantics } from '../pwta';
import { AutomatonBuilder } from './builder';
import { contestAutomaton } from './claims';
import { holderAutomaton, mutexAutomaton } from './constraints';
import { gateAutomaton } from './gate';
import { layoutOf } from './layout';
import { leafAutomaton } from './leaf';
import { rootAutomaton } from './root';
import { dependencyAutomaton, linkAutomaton, starterAutomaton } from './sharing';

/** The network of all that can affect the top. */
export function translate(model: Model, options: { readonly semantics?: Semantics } = {}): PwtaNetwork {
  const wiring = wiringOf(model);
  return { automata: [...automataOf(wiring, options.semantics ?? 'default')], isTree: wiring.isTree };
}

/** The root, each node after its inputs, and the MUTEXes. One at a time, so that a search can stop between two. */
export function* automataOf(wiring: Wiring, semantics: Semantics): Generator<Pwta> {
  const layout = layoutOf(wiring);
  yield rootAutomaton(wiring);
  for (const id of wiring.nodes) {
    yield nodeAutomaton(wiring, id, semantics);
    if (!layout.isLinked(id)) continue;
    yield starterAutomaton(wiring, id);
    if (wiring.heldBy(id).length > 0) yield holderAutomaton(wiring, id);
    if (layout.contestFor(id).length > 0) yield contestAutomaton(wiring, id);
    for (const place of wiring.placesOf(id)) if (layout.isHeard(place)) yield linkAutomaton(wiring, place);
  }
  for (const id of layout.mutexes.keys()) yield mutexAutomaton(wiring, id);
}

/**
 * A node's automaton in the network. A node that is not in the network is taken as the top.
 * A SEQ has a holder for each input after the first, and this gives the last.
 */
export function automatonOf(model: Model, node: NodeId): Pwta {
  const wiring = wiringOf(model);
  const isPlaced = wiring.has(node) || model.nodes[node].kind === 'constraint';
  return nodeAutomaton(isPlaced ? wiring : new Wiring(model, node), node, 'default');
}

// Hovers ask about one model again and again.
const wirings = new WeakMap<Model, Wiring>();

export function wiringOf(model: Model): Wiring {
  if (!wirings.has(model)) wirings.set(model, new Wiring(model, model.top));
  return wirings.get(model)!;
}

function nodeAutomaton(wiring: Wiring, id: NodeId, semantics: Semantics): Pwta {
  const node = wiring.model.nodes[id];
  switch (node.kind) {
    case 'leaf':
      return leafAutomaton(wiring, id, node);
    case 'gate':
      return gateAutomaton(wiring, id, node, semantics);
    case 'dependency':
      return dependencyAutomaton(wiring, id, node);
    case 'constraint':
      return node.type === 'mutex'
        ? mutexAutomaton(wiring, id)
        : holderAutomaton(wiring, node.inputs.at(-1)!);
    case 'annotation': {
      const builder = new AutomatonBuilder();
      builder.location('not analysed');
      return builder.build({ id: `node:${id}`, label: node.name }, 'node', id);
    }
  }
}
