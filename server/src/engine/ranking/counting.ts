import { postOrder } from '../../common';
import type { Budget } from '../../model';
import type { Family } from './family';

/** A histogram of a family: for each excess over its best score, how many items have it. */
type Spread = ReadonlyMap<bigint, bigint>;

const ONE_ITEM: Spread = new Map([[0n, 1n]]);

/**
 * How many items of a family score at most `limit`, without listing them: the numbers for each score are combined
 * from the bottom up. Undefined when some part of the family can only be listed.
 */
export function countUpTo(family: Family, limit: bigint, budget: Budget): bigint | undefined {
  const first = family.at(0, budget);
  if (!first || first.score > limit) return 0n;
  const room = limit - first.score;

  const families = postOrder([family], (whole) => whole.filledParts(budget));
  if (families.some(({ makeup }) => !makeup)) return undefined;

  const spreads = new Map<Family, Spread>();
  for (const whole of families) {
    const parts = whole.filledParts(budget);
    const spread = new Map<bigint, bigint>();
    const add = (excess: bigint, count: bigint): void => {
      budget.tick(0.25);
      if (excess <= room) spread.set(excess, (spread.get(excess) ?? 0n) + count);
    };
    if (whole.makeup!.operator === 'union') {
      for (const part of parts) {
        const offset = part.items[0].score - whole.items[0].score;
        for (const [excess, count] of spreads.get(part)!) add(excess + offset, count);
      }
    } else {
      const [left = ONE_ITEM, right = ONE_ITEM] = parts.map((part) => spreads.get(part)!);
      if (whole === family) return pairsWithin(left, right, room);
      for (const [a, times] of left) for (const [b, count] of right) add(a + b, times * count);
    }
    spreads.set(whole, spread);
  }
  return [...spreads.get(family)!.values()].reduce((a, b) => a + b);
}

/** The last and largest product is only counted, in one walk along both sides. */
function pairsWithin(left: Spread, right: Spread, room: bigint): bigint {
  const rising = (spread: Spread): [bigint, bigint][] => [...spread].sort(([a], [b]) => (a < b ? -1 : 1));
  const others = rising(right);
  let [total, fitting, next] = [0n, 0n, 0];
  for (const [excess, count] of rising(left).reverse()) {
    for (; next < others.length && excess + others[next][0] <= room; next++) fitting += others[next][1];
    total += count * fitting;
  }
  return total;
}
