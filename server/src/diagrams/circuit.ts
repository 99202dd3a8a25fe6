/**
 * A cell of a circuit. It holds when `needs` of its inputs hold, and its own variable too if it has one. A leaf has a
 * variable and needs no input.
 */
export interface Threshold {
  readonly inputs: readonly number[];
  readonly needs: number;
  readonly hasVariable: boolean;
  /** Set on a cell with one input and no variable, which holds when that input does not. It is on no cycle. */
  readonly negates?: boolean;
  /** Cells that race with this one. Their variables say who wins: at most one holds, and any winner will do. */
  readonly rivals?: readonly number[];
}

/**
 * A Boolean formula with sharing. A cell comes after its inputs, unless they lie on a cycle.
 * Around a cycle, only what has a cause outside the cycle holds.
 */
export interface BooleanCircuit {
  readonly cells: readonly Threshold[];
  readonly root: number;
}

export const LEAF: Threshold = { inputs: [], needs: 0, hasVariable: true };

export function isCyclic({ cells }: BooleanCircuit): boolean {
  return cells.some(({ inputs }, cell) => inputs.some((input) => input >= cell));
}

export function hasRivals({ cells }: BooleanCircuit): boolean {
  return cells.some(({ rivals }) => rivals);
}

/** For each cell, how often it is an input. */
export function usesOf({ cells }: BooleanCircuit): Int32Array {
  const uses = new Int32Array(cells.length);
  for (const { inputs } of cells) for (const input of inputs) uses[input]++;
  return uses;
}

/** For each cell, the gates that have it as an input. */
export function usersOf({ cells }: BooleanCircuit): number[][] {
  const users = cells.map((): number[] => []);
  cells.forEach(({ inputs }, cell) => inputs.forEach((input) => users[input].push(cell)));
  return users;
}
