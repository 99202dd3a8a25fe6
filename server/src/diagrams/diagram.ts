import { unlessThrown } from '../common';
import type { Budget } from '../model';
import { FALSE, NO_VARIABLE, type Store, StoreFull, TRUE } from './store';

/**
 * A finished decision diagram, as a list of entries: `FALSE` and `TRUE`, one for the variable of each cell of the
 * circuit, and then the nodes. A node tests an entry, which is a variable or the root of a module's diagram,
 * and comes after that entry and its two children.
 */
export interface Diagram {
  readonly firstNode: number;
  readonly tests: Int32Array;
  readonly lows: Int32Array;
  readonly highs: Int32Array;
  /** The position of each node's test in its module's variable order. Levels rise along each path. */
  readonly levels: Int32Array;
  readonly root: number;
  /** The entry for each cell's function, if the plan was for every cell. */
  readonly functions: ReadonlyMap<number, number>;
}

/** The entry of a cell's variable is the cell's number plus this. */
export const FIRST_VARIABLE = 2;

/** What a variable of a store stands for: a cell's variable, or a node of the same store that is a module's root. */
export type Meaning = { readonly cell: number } | { readonly node: number };

/** A diagram that is still in its store. */
export interface StoredDiagram {
  readonly store: Store;
  /** By variable. */
  readonly meanings: readonly Meaning[];
  readonly cellCount: number;
  readonly root: number;
  readonly functions: ReadonlyMap<number, number>;
}

/** Keeps only the nodes that are needed. Undefined when the store runs out of room. */
export function diagramOf(draft: () => StoredDiagram, budget: Budget): Diagram | undefined {
  return unlessThrown(StoreFull, () => compacted(draft(), budget));
}

function compacted({ store, meanings, cellCount, root, functions }: StoredDiagram, budget: Budget): Diagram {
  budget.tick(store.size >> 6);
  const firstNode = FIRST_VARIABLE + cellCount;
  const entries = new Int32Array(store.size);
  const NEEDED = -1;
  for (const node of [root, ...functions.values()]) entries[node] = NEEDED;
  let size = firstNode;
  for (let node = store.size - 1; node > TRUE; node--) {
    if (entries[node] !== NEEDED) continue;
    size++;
    entries[store.low(node)] = entries[store.high(node)] = NEEDED;
    const meaning = meanings[store.variable(node)];
    if ('node' in meaning) entries[meaning.node] = NEEDED;
  }

  entries.set([FALSE, TRUE]);
  const [tests, lows, highs, levels] = Array.from({ length: 4 }, () => new Int32Array(size));
  levels.fill(NO_VARIABLE, 0, firstNode);
  for (let node = TRUE + 1, entry = firstNode; entry < size; node++) {
    if (entries[node] !== NEEDED) continue;
    const meaning = meanings[(levels[entry] = store.variable(node))];
    tests[entry] = 'node' in meaning ? entries[meaning.node] : FIRST_VARIABLE + meaning.cell;
    lows[entry] = entries[store.low(node)];
    highs[entry] = entries[store.high(node)];
    entries[node] = entry++;
  }
  const kept = new Map(Array.from(functions, ([cell, node]) => [cell, entries[node]]));
  return { firstNode, tests, lows, highs, levels, root: entries[root], functions: kept };
}
