/** It holds when `needs` of its inputs do, and its variable too if it has one. A leaf has a variable and needs 0. */
export interface Threshold {
  readonly inputs: readonly number[];
  readonly needs: number;
  readonly hasVariable: boolean;
  /** Makes its variable a free choice, as long as at most one is chosen of it and these cells. */
  readonly rivals?: readonly number[];
}

/**
 * A monotone Boolean formula with sharing. A cell comes after its inputs, unless they lie on a cycle.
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
