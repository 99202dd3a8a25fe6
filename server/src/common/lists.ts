/** As `lists.flat()`, which is many times slower. */
export function concatenated<T>(lists: readonly (readonly T[])[]): readonly T[] {
  if (lists.length === 1) return lists[0];
  const all: T[] = [];
  for (const list of lists) for (const each of list) all.push(each);
  return all;
}

/** The items with equal keys together, in the order of their first. */
export function groupedBy<T, Key>(items: Iterable<T>, keyOf: (item: T, index: number) => Key): T[][] {
  const groups = new Map<Key, T[]>();
  let index = 0;
  for (const item of items) appendTo(groups, keyOf(item, index++), item);
  return [...groups.values()];
}

/** Joins neighbours, so that a wide gate makes a shallow tree. */
export function balanced<T>(items: readonly T[], join: (a: T, b: T) => T): T {
  while (items.length > 1) {
    const joined: T[] = [];
    for (let index = 0; index < items.length; index += 2) {
      joined.push(index + 1 < items.length ? join(items[index], items[index + 1]) : items[index]);
    }
    items = joined;
  }
  return items[0];
}

export function firstFound<T, R>(items: Iterable<T>, find: (item: T) => R | undefined): R | undefined {
  for (const item of items) {
    const found = find(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

/** Each way to take one from each list. */
export function* combinations<T>(lists: readonly (readonly T[])[]): Generator<T[], void> {
  if (lists.some((list) => list.length === 0)) return;
  const places = lists.map(() => 0);
  for (let turning = 0; turning >= 0;) {
    yield lists.map((list, index) => list[places[index]]);
    turning = places.findLastIndex((place, index) => place + 1 < lists[index].length);
    if (turning >= 0) places.fill(0, turning + 1)[turning]++;
  }
}

/** One empty list, for code that would otherwise make one for each node. */
export const NONE: readonly never[] = [];

/** The value under a key, made and kept the first time that it is asked for. */
export function remembered<Key, T>(
  memory: { get(key: Key): T | undefined; has(key: Key): boolean; set(key: Key, value: T): unknown },
  key: Key,
  make: () => T,
): T {
  if (!memory.has(key)) memory.set(key, make());
  return memory.get(key)!;
}

export function appendTo<Key, T>(lists: Map<Key, T[]>, key: Key, item: T): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

export function ascending(numbers: Iterable<number>): number[] {
  return [...numbers].sort((a, b) => a - b);
}

/** For lists in which nothing repeats. */
export function sameMembers<T>(a: readonly T[], b: readonly T[]): boolean {
  return a.length === b.length && a.every((member) => b.includes(member));
}

/** The last place below `length` that passes a test, which holds at 0 and up to some place. By binary search. */
export function lastPassing(length: number, passes: (place: number) => boolean): number {
  let [low, high] = [0, length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (passes(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/**
 * The `rank`-th lowest of the first `length` values, which it may reorder. Rank 1 is the lowest.
 * Rank 0 gives 0, and a rank past the values gives infinity.
 */
export function nthLowest(values: Float64Array, length: number, rank: number): number {
  if (rank === 0 || rank > length) return rank === 0 ? 0 : Infinity;
  if (rank > 1 && rank < length) return values.subarray(0, length).sort()[rank - 1];
  let found = values[0];
  for (let index = 1; index < length; index++)
    found = rank === 1 ? Math.min(found, values[index]) : Math.max(found, values[index]);
  return found;
}

/** Every subset, with the empty one first. Each is in the order of the items. */
export function subsetsOf<T>(items: readonly T[]): T[][] {
  return items.reduce<T[][]>((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);
}
