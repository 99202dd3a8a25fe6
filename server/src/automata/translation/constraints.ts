import type { NodeId, Wiring } from '../../model';
import type { CounterTest, Pwta } from '../pwta';
import { AutomatonBuilder } from './builder';
import { layoutOf } from './layout';
import { addition, counterIs, named, nameOf, portOf, reportsOf, resultOf, weightOf } from './ports';

/** Notes the first success among its inputs. The others read its counter. */
export function mutexAutomaton(wiring: Wiring, id: NodeId): Pwta {
  const builder = new AutomatonBuilder();
  const [free, taken] = [builder.location('free'), builder.location('taken')];
  const increments = [named(wiring, 'taken', id)];
  for (const input of layoutOf(wiring).mutexes.get(id) ?? new Set(wiring.model.nodes[id].inputs))
    builder.edge(free, portOf(wiring, input).success, taken, { increments });
  return builder.build({ id: `node:${id}`, label: nameOf(wiring, id) }, 'mutex', id);
}

/** A node may succeed while all of `allowed` hold, and fails instead once one of `excluded` does. */
export function mutexTests(wiring: Wiring, id: NodeId): Record<'allowed' | 'excluded', CounterTest[]> {
  const counters = layoutOf(wiring)
    .mutexesOver(id)
    .map((mutex) => named(wiring, 'taken', mutex));
  return {
    allowed: counters.map((counter) => counterIs(counter, 0)),
    excluded: counters.map((counter) => counterIs(counter, 1)),
  };
}

/**
 * Stands between a later input of a SEQ and its starter. Once asked, it starts the input when all those to its left
 * have succeeded. When one of them fails it skips the input, which counts as the input's failure.
 */
export function holderAutomaton(wiring: Wiring, id: NodeId): Pwta {
  const builder = new AutomatonBuilder();
  const awaited = wiring.heldBy(id);
  const [idle, barred, holding] = ['idle', 'idle, barred', 'holding'].map((label) => builder.location(label));
  const [releasing, skipping] = [builder.urgent('releasing'), builder.urgent('skipping')];
  const endings = builder.endings('released', 'skipped');
  const [ask, counter] = [named(wiring, 'ask', id), named(wiring, 'cleared', id)];
  const below = (value: number): CounterTest[] => [{ counter, comparison: '<', value }];
  const [all, increments] = [awaited.length, [counter]];

  builder.edge(idle, ask, holding, { tests: below(all) });
  builder.edge(idle, ask, releasing, { tests: [counterIs(counter, all)] });
  builder.edge(barred, ask, skipping);
  for (const other of awaited) {
    const { success } = portOf(wiring, other);
    const failures = reportsOf(wiring, other, 'failure');
    builder.edge(idle, success, idle, { increments });
    if (all > 1) builder.edge(holding, success, holding, { tests: below(all - 1), increments });
    builder.edge(holding, success, releasing, { tests: all > 1 ? [counterIs(counter, all - 1)] : [] });
    for (const failure of failures) {
      builder.edge(idle, failure, barred);
      builder.edge(holding, failure, skipping);
    }
    builder.ignore([barred, skipping, endings.success, endings.failure], [success, ...failures]);
  }
  const results = awaited.map((other) => resultOf(wiring, other));
  builder.edge(releasing, portOf(wiring, id).start, endings.success, {
    updates: [addition(weightOf(wiring, id), results)],
  });
  builder.edge(skipping, named(wiring, 'skip', id), endings.failure);
  return builder.build(named(wiring, 'holder', id), 'holder', id);
}
