import { canBeTaken, cannotFail, type Leaf, type NodeId, type Wiring } from '../../model';
import type { ClockBound, Named, Pwta } from '../pwta';
import { AutomatonBuilder, type EdgeDetails } from './builder';
import { mutexTests } from './constraints';
import { layoutOf } from './layout';
import { contribution, counterIs, named, portOf, weightOf } from './ports';

export function leafAutomaton(wiring: Wiring, id: NodeId, leaf: Leaf): Pwta {
  const builder = new AutomatonBuilder();
  const port = portOf(wiring, id);
  const clock = { id: `x:${id}`, label: 'x' };
  const forcers = wiring.forcersOf(id);
  const { guard, invariant } = boundsOf(leaf, clock, forcers.length > 0 && !cannotFail(leaf));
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
    for (const tests of cannotFail(leaf) ? excluded.map((test) => [test]) : [[]])
      builder.edge(from, port.failure, endings.failure, { guard, tests });
  };

  builder.edge(idle, port.start, running, { resets: [clock] });
  endByItself(running);

  if (forcers.length > 0) {
    const armed = builder.location('idle, triggered');
    const triggered = builder.urgent('triggered');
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
    refused: [port.success, port.failure],
  });
}

/**
 * When a leaf can end by itself, and until when it can run. It has to end by its `maxtime`, unless it `mayWait`:
 * a dependent that can fail may also go on, and can then only be forced.
 */
function boundsOf(
  { minTime, maxTime }: Leaf,
  clock: Named,
  mayWait: boolean,
): Record<'guard' | 'invariant', ClockBound[]> {
  const earliest: ClockBound = { clock, comparison: '>=', bound: minTime };
  const latest: ClockBound[] = maxTime ? [{ clock, comparison: '<=', bound: maxTime }] : [];
  if (!mayWait) return { guard: [earliest], invariant: latest };
  const isFixed = maxTime?.equals(minTime);
  return { guard: isFixed ? [{ ...earliest, comparison: '=' }] : [earliest, ...latest], invariant: [] };
}
