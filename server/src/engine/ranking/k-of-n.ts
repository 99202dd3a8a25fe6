import Queue from 'tinyqueue';
import { balanced } from '../../common';
import type { Budget } from '../../model';
import { type Family, lazyUnion, product } from './family';
import { compareItems, type Item } from './item';

/**
 * One choice of inputs, which are sorted by their best items: all before the index `moving`, and those at the indices
 * `moved`. The next choices shift the first of `moved` to the right, or begin to shift the input before it.
 */
interface Selection {
  readonly moving: number;
  readonly moved: readonly number[];
  readonly family: Family;
  readonly best: Item;
}

/** The products of any `threshold` of the inputs, with work that does not grow with the number of such choices. */
export function choices(threshold: number, inputs: readonly Family[], budget: Budget): Family {
  const sorted = inputs
    .filter((input) => input.at(0, budget))
    .sort((a, b) => compareItems(a.items[0], b.items[0]));
  return lazyUnion(countChoices(threshold, sorted, budget), inOrder(threshold, sorted, budget));
}

function* inOrder(threshold: number, sorted: readonly Family[], budget: Budget): Generator<Family, void> {
  const queue = new Queue<Selection>([], (a, b) => compareItems(a.best, b.best));
  const offer = (moving: number, moved: readonly number[]): void => {
    if (moving < 0 || moved[0] >= (moved[1] ?? sorted.length)) return;
    const family = balanced([...sorted.slice(0, moving), ...moved.map((place) => sorted[place])], product);
    queue.push({ moving, moved, family, best: family.at(0, budget)! });
  };
  offer(threshold - 1, [threshold - 1]);
  for (let choice; (choice = queue.pop());) {
    yield choice.family;
    const { moving, moved } = choice;
    offer(moving, [moved[0] + 1, ...moved.slice(1)]);
    offer(moving - 1, [moving, ...moved]);
  }
}

/** The coefficient of x^threshold in the product of (1 + count * x), equal counts taken together. */
function countChoices(threshold: number, inputs: readonly Family[], budget: Budget): bigint | null {
  const repeats = new Map<bigint, number>();
  for (const { count } of inputs) {
    if (count === null) return null;
    repeats.set(count, (repeats.get(count) ?? 0) + 1);
  }
  let ways = [1n];
  let unseen = inputs.length;
  for (const [count, times] of repeats) {
    unseen -= times;
    const next = new Array<bigint>(Math.min(threshold, ways.length - 1 + times) + 1).fill(0n);
    for (let taken = 0, factor = 1n; taken <= Math.min(times, threshold); taken++) {
      for (
        let had = Math.max(0, threshold - unseen - taken);
        had < ways.length && had + taken <= threshold;
        had++
      ) {
        budget.tick();
        next[had + taken] += ways[had] * factor;
      }
      factor = (factor * count * BigInt(times - taken)) / BigInt(taken + 1);
    }
    ways = next;
  }
  return ways[threshold] ?? 0n;
}
