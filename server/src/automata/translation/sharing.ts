import { sign } from '../../geometry';
import type { Dependency, NodeId, Place, Wiring } from '../../model';
import type { Pwta } from '../pwta';
import { addAsks } from './asks';
import { AutomatonBuilder } from './builder';
import { addition, handDown, named, nameOf, portAt, portOf, reportsOf, resultOf, weightOf } from './ports';
import { ENDINGS } from './rules';

/** Starts a shared node for the first parent that asks, and for no other. It leaves a held node to its holder, and makes its calls. */
export function starterAutomaton(wiring: Wiring, id: NodeId): Pwta {
  const builder = new AutomatonBuilder();
  const [idle, starting, started] = [
    builder.location('idle'),
    builder.committed('starting'),
    builder.location('started'),
  ];
  const isHeld = wiring.heldBy(id).length > 0;
  const calling = addAsks(builder, wiring, wiring.callPlacesOf(id), started);
  builder.edge(starting, isHeld ? named(wiring, 'ask', id) : portOf(wiring, id).start, calling);
  const later = builder.locationsFrom(starting);
  for (const place of wiring.placesOf(id)) {
    const { start } = portAt(wiring, place);
    builder.edge(idle, start, starting, { updates: handDown(wiring, place) });
    for (const location of later) builder.edge(location, start, location);
  }
  return builder.build(named(wiring, 'starter', id), 'starter', id);
}

export function linkId({ parent, index }: Place): string {
  return `link:${parent}.${index}`;
}

/**
 * Holds a shared node's outcome until one parent has asked for it, and then reports it within the instant.
 * Links move independently, so each gate sees the events of an instant in an order of its own.
 */
export function linkAutomaton(wiring: Wiring, place: Place): Pwta {
  const builder = new AutomatonBuilder();
  const outer = portAt(wiring, place);
  const transfer = addition(weightOf(wiring, place.parent), [resultOf(wiring, place.node)]);
  const [idle, waiting] = [builder.location('idle'), builder.location('waiting')];
  const endings = builder.endings();
  builder.edge(idle, outer.start, waiting);
  for (const ending of ENDINGS) {
    const [holding, reporting] = [
      builder.location(`holding ${ending}`),
      builder.urgent(`reporting ${ending}`),
    ];
    for (const report of reportsOf(wiring, place.node, ending)) {
      builder.edge(idle, report, holding);
      builder.edge(waiting, report, reporting);
    }
    builder.edge(holding, outer.start, reporting);
    const updates = ending === 'success' ? [transfer] : [];
    builder.edge(reporting, outer[ending], endings[ending], { updates });
  }
  const label = `link(${nameOf(wiring, place.node)}, ${nameOf(wiring, place.parent)})`;
  return builder.build({ id: linkId(place), label }, 'link', place.node);
}

/**
 * A general FDEP, or a PDEP, which may also pass. Its weight variable holds what the trigger counts,
 * for each forced leaf to pass on.
 */
export function dependencyAutomaton(wiring: Wiring, id: NodeId, { chance }: Dependency): Pwta {
  const builder = new AutomatonBuilder();
  const [place] = wiring.inputsOf(id);
  const trigger = portAt(wiring, place);
  const [idle, starting, waiting, forcing] = [
    builder.location('idle'),
    builder.committed(`starting ${nameOf(wiring, place.node)}`),
    builder.location('waiting'),
    builder.urgent('forcing'),
  ];
  const endings = builder.endings();
  builder.edge(idle, portOf(wiring, id).start, starting);
  builder.edge(starting, trigger.start, waiting);
  builder.edge(waiting, trigger.success, forcing);
  builder.edge(waiting, trigger.failure, endings.failure);
  const increments = [named(wiring, 'fired', id)];
  if (!chance || sign(chance) > 0)
    builder.edge(forcing, named(wiring, 'force', id), endings.success, { increments });
  if (chance) builder.edge(forcing, named(wiring, 'pass', id), endings.failure);
  const name = { id: `node:${id}`, label: nameOf(wiring, id) };
  return builder.build(name, 'node', id, { weightVariables: [weightOf(wiring, id)] });
}
