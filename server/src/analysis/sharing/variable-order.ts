import { postOrder } from '../../model';
import type { Circuit } from './circuit';

/** The units in the order of a diagram's variables, and a guess at the work of that diagram. */
export interface VariableOrder {
  readonly units: readonly number[];
  readonly work: number;
}

/**
 * The most promising of three depth-first orders: as written, reversed, and large inputs first.
 * Guesses above `trusted` say too little to choose by, and the order is then as written.
 */
export function variableOrder(circuit: Circuit, trusted: number): VariableOrder {
  const sizes: number[] = [];
  for (const { inputs } of circuit.cells)
    sizes.push(inputs.reduce((sum, input) => sum + (sizes[input] ?? 0), 0) || 1);
  const written = depthFirst(circuit, (inputs) => inputs);
  return [
    depthFirst(circuit, (inputs) => inputs.toReversed()),
    depthFirst(circuit, (inputs) => inputs.toSorted((a, b) => sizes[b] - sizes[a])),
  ].reduce((best, other) => (other.work <= trusted && other.work < best.work ? other : best), written);
}

/**
 * At each unit, a diagram must remember the shared cells that lie behind and are still to be used.
 * Where those are tied to each other, it needs far less than the guess.
 */
function depthFirst(
  { cells, users, root }: Circuit,
  arranged: (inputs: readonly number[]) => readonly number[],
): VariableOrder {
  const order = postOrder([root], (cell) => arranged(cells[cell].inputs));
  const ranks = new Map(order.map((cell, rank) => [cell, rank]));
  const closing = new Int32Array(order.length);
  let [open, work] = [0, 0];
  order.forEach((cell, rank) => {
    open -= closing[rank];
    const readers = users[cell].map((user) => ranks.get(user) ?? -1).filter((reader) => reader > rank);
    if (readers.length > 1) {
      open++;
      closing[readers.reduce((a, b) => Math.max(a, b))]++;
    }
    if (cells[cell].needs === 0) work += 2 ** open;
  });
  return { units: order.filter((cell) => cells[cell].needs === 0), work };
}
