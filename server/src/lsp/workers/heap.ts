import { getHeapStatistics } from 'node:v8';

/** Leaves room for a table to double, and for the answer to be built. */
const MOST_IN_USE = 0.7;

/** Whether a search on this thread should stop before it runs out of memory. */
export function heapIsNearlyFull(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > limit * MOST_IN_USE;
}
