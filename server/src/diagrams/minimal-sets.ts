import type { Budget } from '../model';
import { type Diagram, diagramOf, FIRST_VARIABLE, type Meaning } from './diagram';
import { Store, TRUE } from './store';

/**
 * From a binary diagram, the zero-suppressed one of the minimal sets of variables that make its root true.
 * A node there has the sets of its low child, and each set of its test joined with each of its high child.
 */
export function minimalSets(
  { firstNode, tests, lows, highs, levels, root }: Diagram,
  budget: Budget,
): Diagram | undefined {
  return diagramOf(() => {
    const store = new Store(budget);
    const meanings: Meaning[] = [];
    const families = new Int32Array(tests.length);
    families[TRUE] = TRUE;
    for (let node = firstNode; node < tests.length; node++) {
      const test = tests[node];
      meanings[levels[node]] ??=
        test < firstNode ? { cell: test - FIRST_VARIABLE } : { node: families[test] };
      // The function is monotone, so a minimal set of the high child that makes the low one true is minimal there too.
      const without = families[lows[node]];
      families[node] = store.sets(levels[node], without, store.difference(families[highs[node]], without));
    }
    return {
      store,
      meanings,
      cellCount: firstNode - FIRST_VARIABLE,
      root: families[root],
      functions: new Map(),
    };
  }, budget);
}
