import { ascending, postOrder } from '../../common';
import type { Budget, NodeId } from '../../model';
import type { Family } from './family';
import { stepsOf } from './item';

/** A family in a table that has one number for each size that its items can have. */
interface Entry {
  readonly family: Family;
  readonly parts: readonly Entry[];
  readonly isUnion: boolean;
  readonly smallest: number;
  readonly values: Float64Array;
}

/**
 * The step sets of a family that score at most `limit`, by size and then in file order, however many there are. Each
 * step in turn is taken if some set within the limit is then left. Undefined when some part of the family can only be
 * listed, or when doubles would round its scores.
 */
export function inFileOrderUpTo(
  family: Family,
  limit: bigint,
  budget: Budget,
): Iterable<readonly NodeId[]> | undefined {
  const entries = entriesOf(family, budget);
  if (!entries) return undefined;
  const items = entries.flatMap((entry) => (entry.parts.length === 0 ? entry.family.items[0] : []));
  const steps = ascending(new Set(items.flatMap(stepsOf)));
  // A step that must be taken earns this, which outweighs any difference between scores.
  const bonus = items.reduce(
    (sum, { score }) => sum + 2 * Math.abs(Number(score)),
    1 + Math.abs(Number(limit)),
  );
  if (!Number.isSafeInteger(2 * bonus * (steps.length + 1))) return undefined;
  const { smallest, values } = entries.at(-1)!;

  /** Whether a set of that size is within the limit, has the chosen steps, and has no others up to `last`. */
  const isLeft = (size: number, chosen: readonly NodeId[], last: NodeId): boolean => {
    const taken = new Set(chosen);
    fill(entries, (step) => (step > last ? 0 : taken.has(step) ? -bonus : Infinity), budget);
    return values[size - smallest] + bonus * chosen.length <= Number(limit);
  };
  return (function* (): Generator<readonly NodeId[], void> {
    for (let size = smallest; size < smallest + values.length; size++) {
      const chosen: NodeId[] = [];
      for (let last: NodeId | undefined = -1; last !== undefined; last = chosen.pop()) {
        if (!isLeft(size, chosen, last)) continue;
        for (let next = steps.indexOf(last) + 1; chosen.length < size && next < steps.length; next++)
          if (isLeft(size, [...chosen, steps[next]], steps[next])) chosen.push(steps[next]);
        if (chosen.length === size) yield [...chosen];
      }
    }
  })();
}

/** Each after its parts. */
function entriesOf(whole: Family, budget: Budget): Entry[] | undefined {
  const entries = new Map<Family, Entry>();
  for (const family of postOrder([whole], (each) => each.filledParts(budget))) {
    if (!family.makeup) return undefined;
    const parts = family.filledParts(budget).map((part) => entries.get(part)!);
    const isUnion = family.makeup.operator === 'union';
    const span = (sizes: number[], pick: (a: number, b: number) => number): number =>
      sizes.length === 0 ? family.items[0].size : sizes.reduce((a, b) => (isUnion ? pick(a, b) : a + b));
    const smallest = span(
      parts.map((part) => part.smallest),
      Math.min,
    );
    const largest = span(
      parts.map((part) => part.smallest + part.values.length - 1),
      Math.max,
    );
    budget.tick(5 + largest - smallest);
    entries.set(family, {
      family,
      parts,
      isUnion,
      smallest,
      values: new Float64Array(largest - smallest + 1),
    });
  }
  return [...entries.values()];
}

/** Works out the least score for each size, when each step adds something to it. */
function fill(entries: readonly Entry[], extra: (step: NodeId) => number, budget: Budget): void {
  let work = 0;
  for (const { family, parts, isUnion, smallest, values } of entries) {
    for (let at = 0; at < values.length; at++) values[at] = Infinity;
    if (parts.length === 0) {
      const [only] = family.items;
      values[0] = stepsOf(only).reduce((sum, step) => sum + extra(step), Number(only.score));
    } else if (isUnion) {
      for (const part of parts) {
        for (let own = 0, at = part.smallest - smallest; own < part.values.length; own++, at++, work++)
          values[at] = Math.min(values[at], part.values[own]);
      }
    } else {
      const [left, right] = [parts[0].values, parts[1].values];
      for (let a = 0; a < left.length; a++)
        for (let b = 0; b < right.length; b++, work++)
          values[a + b] = Math.min(values[a + b], left[a] + right[b]);
    }
  }
  budget.tick((entries.length + work) / 64);
}
