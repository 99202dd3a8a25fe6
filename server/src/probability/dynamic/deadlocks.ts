import { postOrder } from '../../common';
import { isConstraint, takesTurns } from '../fault-graph';
import type { Unit } from './system';

/**
 * The inputs of SEQs that would be held for ever, though every leaf that runs succeeds. That is so when a node to
 * the left needs the held one, as in `S seq G a; G and a b;`. Such a node is not held, and only its success waits.
 * @param awaited By node, all that are to its left in a SEQ.
 */
export function deadlockedOf(units: readonly Unit[], awaited: readonly (readonly number[])[]): Set<number> {
  const ids = [...units.keys()];
  const started = new Set(ids.filter((id) => units[id].early));
  const called = new Set(ids.filter((id) => units[id].called));
  const [released, done, deadlocked] = [new Set<number>(), new Set<number>(), new Set<number>()];

  const passDown = (id: number): void => {
    const { inputs } = units[id];
    if (!started.has(id)) return;
    if (called.has(id) && !released.has(id)) {
      for (const left of awaited[id]) if (started.has(left)) called.add(left);
      if (deadlocked.has(id) || awaited[id].every((left) => done.has(left))) released.add(id);
    }
    for (const input of inputs) {
      started.add(input);
      if (released.has(id)) called.add(input);
      if (takesTurns(units[id]) && !done.has(input)) break;
    }
  };
  const nodes = ids.filter((id) => !isConstraint(units[id]));
  const progress = (): number => started.size + called.size + released.size + done.size + deadlocked.size;
  for (let before = -1; before < progress();) {
    before = progress();
    for (const id of nodes.toReversed()) passDown(id);
    for (const id of nodes)
      if (released.has(id) && units[id].inputs.every((input) => done.has(input))) done.add(id);
    if (before === progress())
      for (const id of nodes) if (called.has(id) && !released.has(id)) deadlocked.add(id);
  }
  // A success that waits can in turn lock up whatever waits for it.
  for (let before = 0; before < deadlocked.size;) {
    before = deadlocked.size;
    const delayed = new Set(postOrder([...deadlocked], (id) => units[id].inputs));
    for (const id of nodes) if (units[id].inputs.some((input) => delayed.has(input))) delayed.add(id);
    for (const id of nodes) if (awaited[id].some((left) => delayed.has(left))) deadlocked.add(id);
  }
  return deadlocked;
}
