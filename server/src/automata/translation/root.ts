import { Linear } from '../../geometry';
import { ROOT, TOTAL_TIME, type Wiring } from '../../model';
import type { Pwta } from '../pwta';
import { AutomatonBuilder } from './builder';
import { nameOf, portAt, portOf, weightOf } from './ports';

/** Starts the top and all else that starts at time 0, and reads the totals when the top succeeds. */
export function rootAutomaton(wiring: Wiring): Pwta {
  const builder = new AutomatonBuilder();
  const places = wiring.inputsOf(ROOT);
  const starting = places.map(({ node }) => builder.committed(`starting ${nameOf(wiring, node)}`));
  const [waiting, succeeding] = [builder.location('waiting'), builder.urgent('succeeding')];
  const endings = builder.endings();
  places.forEach((place, index) =>
    builder.edge(starting[index], portAt(wiring, place).start, starting.at(index + 1) ?? waiting),
  );
  const top = portAt(wiring, places[0]);
  builder.edge(waiting, top.success, succeeding);
  builder.edge(waiting, top.failure, endings.failure);
  const clock = { id: 'abs_time', label: 'abs_time' };
  const weight = weightOf(wiring, ROOT);
  builder.edge(succeeding, portOf(wiring, ROOT).success, endings.success, {
    guard: [{ clock, comparison: '=', bound: Linear.variable(TOTAL_TIME) }],
    observes: weight,
  });
  const declared = { clocks: [clock], weightVariables: [weight] };
  return builder.build({ id: 'root', label: 'root' }, 'root', wiring.top, declared);
}
