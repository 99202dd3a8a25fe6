import type { NodeId, Place, Wiring } from '../../model';
import type { Ending, Named, Pwta } from '../pwta';
import { AutomatonBuilder } from './builder';
import { layoutOf } from './layout';
import { addition, at, counterIs, named, nameOf, portAt, startAt, weightOf } from './ports';

/** How a spare gate that has a rival goes through its inputs, from its start to one of its `closing` locations. */
export function addClaims(
  builder: AutomatonBuilder,
  wiring: Wiring,
  id: NodeId,
  closing: Record<Ending, number>,
): number {
  const layout = layoutOf(wiring);
  const places = wiring.inputsOf(id);
  const location = (verb: string, { node }: Place): number =>
    builder.committed(`${verb} ${nameOf(wiring, node)}`);
  const choosing = places.map((place) => location(place.index === 0 ? 'starting' : 'claiming', place));

  for (const place of places) {
    const { node, index } = place;
    const [from, next] = [choosing[index], choosing.at(index + 1) ?? closing.success];
    const pass = at(place, named(wiring, 'pass', node));
    if (index > 0 && layout.isPrimary(node)) {
      builder.edge(from, pass, next);
      continue;
    }
    const isContested = layout.contestFor(node).length > 0;
    const taken = takenOf(wiring, node);
    const port = portAt(wiring, place);
    const waiting = builder.location(`using ${nameOf(wiring, node)}`);
    const tests = isContested ? [counterIs(taken, 0)] : [];
    builder.edge(from, port.start, waiting, { ...startAt(wiring, place), tests });
    builder.edge(waiting, port.success, next);
    builder.edge(waiting, port.failure, closing.failure);
    if (!isContested) continue;
    const updates = [addition(weightOf(wiring, id), [causeOf(wiring, node)])];
    builder.edge(from, pass, next, { tests: [counterIs(taken, 1)], updates });
  }
  return choosing[0];
}

/** Gives a contested spare to the first gate that claims it, and keeps what led to that claim. */
export function contestAutomaton(wiring: Wiring, id: NodeId): Pwta {
  const builder = new AutomatonBuilder();
  const [free, taken] = [builder.location('free'), builder.location('taken')];
  const cause = causeOf(wiring, id);
  for (const place of layoutOf(wiring).contestFor(id)) {
    builder.edge(free, portAt(wiring, place).start, taken, {
      increments: [takenOf(wiring, id)],
      updates: [addition(cause, [weightOf(wiring, place.parent)])],
    });
  }
  return builder.build(named(wiring, 'contest', id), 'contest', id, { weightVariables: [cause] });
}

function takenOf(wiring: Wiring, spare: NodeId): Named {
  return named(wiring, 'taken', spare);
}

function causeOf(wiring: Wiring, spare: NodeId): Named {
  return named(wiring, 'cause', spare);
}
