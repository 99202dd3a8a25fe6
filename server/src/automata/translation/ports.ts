import { type NodeId, type Place, ROOT, type Wiring } from '../../model';
import type { Counted, Named, WeightUpdate } from '../pwta';
import { weigh } from '../weights';
import { headStartsOf } from './head-starts';

/** The actions by which a node is started and reports. */
export interface Port {
  readonly start: Named;
  readonly success: Named;
  readonly failure: Named;
}

export function nameOf(wiring: Wiring, id: NodeId): string {
  return id === ROOT ? 'root' : wiring.model.nodes[id].name;
}

/** Something that a node has one of. */
export function named(wiring: Wiring, word: string, id: NodeId): Named {
  return { id: `${word}:${id}`, label: `${word}(${nameOf(wiring, id)})` };
}

export function portOf(wiring: Wiring, id: NodeId): Port {
  return {
    start: named(wiring, 'start', id),
    success: named(wiring, 'success', id),
    failure: named(wiring, 'fail', id),
  };
}

/** What a parent uses: the input's own port, or that of its link when the input is shared. */
export function portAt(wiring: Wiring, { parent, index, node }: Place): Port {
  const port = portOf(wiring, node);
  if (!wiring.isShared(node)) return port;
  const linked = ({ id, label }: Named): Named => ({ id: `${id}@${parent}.${index}`, label });
  return { start: linked(port.start), success: linked(port.success), failure: linked(port.failure) };
}

export function weightOf(wiring: Wiring, id: NodeId): Named {
  return named(wiring, 'w', id);
}

/** `w(to) += w(from)` */
export function transfer(wiring: Wiring, from: NodeId, to: NodeId): WeightUpdate {
  return { target: weightOf(wiring, to), sources: [weightOf(wiring, from)], counted: [], amount: new Map() };
}

/** The updates of a start at a place, by the parent or, for a shared node, by its starter. */
export function handDown(wiring: Wiring, place: Place): WeightUpdate[] {
  return headStartsOf(wiring).handsDown(place) ? [transfer(wiring, place.parent, place.node)] : [];
}

/** The update of a node's success. A shared node keeps its weight, for each link to pass on. */
export function contribution(
  wiring: Wiring,
  id: NodeId,
  counted: readonly Counted[],
  sources: readonly NodeId[],
): WeightUpdate {
  const target = wiring.isShared(id) ? id : wiring.placesOf(id)[0].parent;
  return {
    target: weightOf(wiring, target),
    sources: sources.filter((source) => source !== target).map((source) => weightOf(wiring, source)),
    counted,
    amount: new Map([...weigh(wiring.model, counted)].filter(([, value]) => !value.isZero)),
  };
}
