import { type NodeId, type Place, ROOT, type Wiring } from '../../model';
import type { Counted, CounterTest, Edge, Ending, Named, WeightUpdate } from '../pwta';
import { weigh } from '../weights';
import { headStartsOf } from './head-starts';
import { layoutOf } from './layout';
import { hasLateReports } from './rules';

/** The actions by which a node is started and reports. */
export interface Port {
  readonly start: Named;
  readonly success: Named;
  readonly failure: Named;
}

export function nameOf(wiring: Wiring, id: NodeId): string {
  return id === ROOT ? 'root' : wiring.model.nodes[id].name;
}

/** Names an action, clock or variable of which each node has one. */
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

/** The actions by which others learn of an ending. A node that a SEQ skips has failed without having run. */
export function reportsOf(wiring: Wiring, id: NodeId, ending: Ending): Named[] {
  const canBeSkipped = ending === 'failure' && wiring.heldBy(id).length > 0;
  return [portOf(wiring, id)[ending], ...(canBeSkipped ? [named(wiring, 'skip', id)] : [])];
}

/** The copy of an action that belongs to one place. */
export function at({ parent, index }: Place, { id, label }: Named): Named {
  return { id: `${id}@${parent}.${index}`, label };
}

/** What a parent uses: the input's own port, or that of its link when it has one. */
export function portAt(wiring: Wiring, place: Place): Port {
  const [layout, port] = [layoutOf(wiring), portOf(wiring, place.node)];
  if (!layout.isLinked(place.node)) return port;
  const start = layout.isSpare(place) ? named(wiring, 'claim', place.node) : port.start;
  return { start: at(place, start), success: at(place, port.success), failure: at(place, port.failure) };
}

export function counterIs(counter: Named, value: number): CounterTest {
  return { counter, comparison: '=', value };
}

export function weightOf(wiring: Wiring, id: NodeId): Named {
  return named(wiring, 'w', id);
}

/** Where a linked node keeps the weight of its success. Late reports go on adding to a gate's `w`, but not to this. */
export function resultOf(wiring: Wiring, id: NodeId): Named {
  const node = wiring.model.nodes[id];
  return node.kind === 'gate' && hasLateReports(node) ? named(wiring, 'result', id) : weightOf(wiring, id);
}

/** `target += sources` */
export function addition(target: Named, sources: readonly Named[]): WeightUpdate {
  return { target, sources, counted: [], amount: new Map() };
}

/** The updates of a start at a place, by the parent or, for a linked node, by its starter. */
export function handDown(wiring: Wiring, place: Place): WeightUpdate[] {
  if (!headStartsOf(wiring).handsDown(place)) return [];
  return [addition(weightOf(wiring, place.node), [weightOf(wiring, place.parent)])];
}

/** What the parent's own edge does when it starts the input at a place. */
export function startAt(wiring: Wiring, place: Place): Pick<Edge, 'updates'> {
  return { updates: layoutOf(wiring).isLinked(place.node) ? [] : handDown(wiring, place) };
}

/** The update of a node's success. A linked node keeps its weight, for each link to pass on. */
export function contribution(
  wiring: Wiring,
  id: NodeId,
  counted: readonly Counted[],
  sources: readonly NodeId[],
): WeightUpdate {
  const target = layoutOf(wiring).isLinked(id)
    ? resultOf(wiring, id)
    : weightOf(wiring, wiring.placesOf(id)[0].parent);
  return {
    target,
    sources: sources.map((source) => weightOf(wiring, source)).filter((source) => source.id !== target.id),
    counted,
    amount: new Map([...weigh(wiring.model, counted)].filter(([, value]) => !value.isZero)),
  };
}
