import { canBeTaken, type Leaf, type NodeId, type Wiring } from '../../model';
import type { ClockBound, Pwta } from '../pwta';
import { Builder, type EdgeDetails } from './builder';
import { contribution, named, portOf, weightOf } from './ports';

export function leafAutomaton(wiring: Wiring, id: NodeId, leaf: Leaf): Pwta {
  const builder = new Builder();
  const port = portOf(wiring, id);
  const clock = { id: `x:${id}`, label: 'x' };
  const guard: ClockBound[] = [{ clock, comparison: '>=', bound: leaf.minTime }];
  const invariant: ClockBound[] = leaf.maxTime ? [{ clock, comparison: '<=', bound: leaf.maxTime }] : [];
  const idle = builder.location('idle');
  const running = builder.location('running', { invariant });
  const endings = builder.endings();

  const succeed = (from: number, forcer: NodeId | undefined, details: EdgeDetails): void => {
    const forced = forcer !== undefined;
    const updates = [contribution(wiring, id, [{ node: id, forced }], forced ? [forcer] : [])];
    builder.edge(from, port.success, endings.success, { ...details, updates });
  };
  const endByItself = (from: number): void => {
    if (canBeTaken(leaf)) succeed(from, undefined, { guard });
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
      const tests = [{ counter: named(wiring, 'fired', forcer), comparison: '=', value: 1 } as const];
      if (leaf.blocked) builder.edge(triggered, port.failure, endings.failure, { tests });
      else succeed(triggered, forcer, { tests });
      builder.acceptLate(endings, [force]);
    }
  }

  return builder.build({ id: `node:${id}`, label: leaf.name }, 'node', id, {
    clocks: [clock],
    weightVariables: wiring.isShared(id) ? [weightOf(wiring, id)] : [],
    refused: [port.success],
  });
}
