import { getHeapStatistics } from 'node:v8';

/** Leaves room for a table to double, and for the answer to be built. */
const MOST_IN_USE = 0.7;

/** The part of V8's limit that is for new objects only, and cannot hold what a search keeps. */
const YOUNG_BYTES = 48 * 2 ** 20;

/** Whether a search on this thread should stop before it runs out of memory. */
export function heapIsNearlyFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > (limit - YOUNG_BYTES) * MOST_IN_USE;
}
