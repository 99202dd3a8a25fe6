// Which steps to leave out of an attempt that has no budget.
import { combinations, postOrder } from '../../../common';
import { compareExtended, ZERO } from '../../../geometry';
import { hasRandomTime, hasType, isMonotone, type NodeId, readsOrder } from '../../../model';
import type { Figure } from '../../../probability';
import type { Time } from '../../question';
import type { Arena, Picker, PricedChoice } from './arena';
import { beats } from './figures';
import { skipping, together } from './freedom';

/** Tries every set where the effort allows, and otherwise changes one step at a time while that gains. */
export function stepPicker(arena: Arena, time: Time, withheld: ReadonlySet<NodeId>): Picker {
  const steps = arena.ids.filter((id) => arena.freedom.doubtful.has(id) && !withheld.has(id));
  const groups = groupsOf(arena, time, new Set(steps));
  return function* ({ timing, figureOf, effort, isCeiling }) {
    const rowOf = (left: readonly (readonly NodeId[])[]): PricedChoice => {
      const choice = together(timing, skipping(left.flat()));
      return { price: ZERO, figure: figureOf(arena.root, time, choice), choice };
    };
    const open = isCeiling ? [] : groups;
    if (open.length === 0 || effort.affords(2 ** open.length * arena.work)) {
      for (const left of combinations(open.map((group) => [[], group]))) {
        if (left.some(({ length }) => length > 0) && !effort.spend(0)) return;
        yield rowOf(left);
      }
      return;
    }
    effort.fellShort = true;
    let [left, best]: [(readonly NodeId[])[], Figure | undefined] = [[], undefined];
    for (let place = -1, idle = 0; idle <= groups.length && (!best || effort.spend(0)); place++, idle++) {
      const group = groups[place % groups.length] ?? [];
      const changed = left.includes(group) ? left.filter((other) => other !== group) : [...left, group];
      const row = rowOf(changed);
      yield row;
      if (!best || beats(row.figure, best)) [left, best, idle] = [changed, row.figure, 0];
    }
  };
}

/**
 * Where only outcomes matter and not their times, the arena's probability is linear in that of each of its modules.
 * So the steps of a module in which more is always likelier are best attempted all or none, and are one group.
 */
function groupsOf({ root, ids, study, timings }: Arena, time: Time, steps: ReadonlySet<NodeId>): NodeId[][] {
  const { structure } = study;
  const { nodes } = study.model;
  const isUntimed =
    ids.every((id) => structure.isUntied(id) && !readsOrder(nodes[id]) && !hasRandomTime(nodes[id])) &&
    compareExtended(timings.spans.get(root)![1], time) <= 0;
  if (!isUntimed) return [...steps].map((step) => [step]);
  const mixed = structure.above(ids.filter((id) => !isMonotone(nodes[id]) && !hasType(nodes[id], 'sor')));
  const isWhole = (id: NodeId): boolean => structure.modules.has(id) && !mixed.has(id);
  return postOrder([root], (id) => (isWhole(id) ? [] : structure.inputsOf(id)))
    .map((id) => (isWhole(id) ? structure.below(id) : [id]).filter((each) => steps.has(each)))
    .filter(({ length }) => length > 0);
}
