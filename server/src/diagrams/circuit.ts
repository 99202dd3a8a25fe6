import { type Diagrams, FALSE } from './store';

/** It holds when `needs` of its inputs do, and its variable too if it has one. */
interface Threshold {
  readonly inputs: readonly number[];
  readonly needs: number;
  readonly hasVariable: boolean;
}

/** A Boolean formula with sharing. A cell comes after its inputs, unless they lie on a cycle. */
export interface BooleanCircuit {
  readonly cells: readonly Threshold[];
  readonly root: number;
}

/**
 * The binary diagram of the root. `condition` gives the diagram that stands for the variable of a cell.
 * Around a cycle, only what has a cause outside the cycle holds.
 */
export function functionOf(
  { cells, root }: BooleanCircuit,
  diagrams: Diagrams,
  condition: (cell: number) => number,
): number {
  const isCyclic = cells.some(({ inputs }, cell) => inputs.some((input) => input >= cell));
  const functions = new Array<number>(cells.length).fill(FALSE);
  for (let changed = true; changed; changed &&= isCyclic) {
    changed = false;
    cells.forEach(({ inputs, needs, hasVariable }, cell) => {
      const old = functions[cell];
      const enough = diagrams.atLeast(
        needs,
        inputs.map((input) => functions[input]),
      );
      functions[cell] = hasVariable ? diagrams.and(condition(cell), enough) : enough;
      changed ||= functions[cell] !== old;
    });
  }
  return functions[root];
}
