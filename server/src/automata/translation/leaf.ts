import { canBeTaken, type Leaf, type NodeId, type Wiring } from '../../model';
import type { ClockBound, Pwta } from '../pwta';
import { Builder, type EdgeDetails } from './builder';
import { mutexTests } from './constraints';
import { layoutOf } from './layout';
import { contribution, counterIs, named, portOf, weightOf } from './ports';

export function leafAutomaton(wiring: Wiring, id: NodeId, leaf: Leaf): Pwta {
  const builder = new Builder();
  const port = portOf(wiring, id);
  const clock = { id: `x:${id}`, label: 'x' };
  const guard: ClockBound[] = [{ clock, comparison: '>=', bound: leaf.minTime }];
  const invariant: ClockBound[] = leaf.maxTime ? [{ clock, comparison: '<=', bound: leaf.maxTime }] : [];
  const idle = builder.location('idle');
  const running = builder.location('running', { invariant });
  const endings = builder.endings();
  const { allowed, excluded } = mutexTests(wiring, id);

  const succeed = (from: number, forcer: NodeId | undefined, details: EdgeDetails): void => {
    const forced = forcer !== undefined;
    const updates = [contribution(wiring, id, [{ node: id, forced }], forced ? [forcer] : [])];
    builder.edge(from, port.success, endings.success, { ...details, forced, updates });
  };
  const endByItself = (from: number): void => {
    if (canBeTaken(leaf)) succeed(from, undefined, { guard, tests: allowed });
    builder.edge(from, port.failure, endings.failure, { guard });
  };

  builder.edge(idle, port.start, running, { resets: [clock] });
  endByItself(running);

  const forcers = wiring.forcersOf(id);
  if (forcers.length > 0) {
    const armed = builder.location('idle, triggered');
    const triggered = builder.location('triggered', { invariant, urgent: true });
    builder.edge(armed, port.start, triggered, { resets: [clock] });
    endByItself(triggered);
    for (const forcer of forcers) {
      const force = named(wiring, 'force', forcer);
      for (const from of [idle, armed]) builder.edge(from, force, armed);
      for (const from of [running, triggered]) builder.edge(from, force, triggered);
      const fired = counterIs(named(wiring, 'fired', forcer), 1);
      if (!leaf.blocked) succeed(triggered, forcer, { tests: [fired, ...allowed] });
      for (const tests of leaf.blocked ? [[fired]] : excluded.map((test) => [fired, test]))
        builder.edge(triggered, port.failure, endings.failure, { tests, forced: true });
      builder.ignore([endings.success, endings.failure], [force]);
    }
  }

  return builder.build({ id: `node:${id}`, label: leaf.name }, 'node', id, {
    clocks: [clock],
    weightVariables: layoutOf(wiring).isLinked(id) ? [weightOf(wiring, id)] : [],
    refused: [port.success],
  });
}
