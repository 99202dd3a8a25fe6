import { postOrder } from '../model';
import type { BooleanCircuit } from './circuit';

/** The cells that have a variable, in the order of a diagram's variables, and a guess at that diagram's work. */
export interface VariableOrder {
  readonly cells: readonly number[];
  readonly work: number;
}

/**
 * The most promising of three depth-first orders: as written, reversed, and large inputs first.
 * Guesses above `trusted` say too little to choose by, and the order is then as written.
 */
export function variableOrder(circuit: BooleanCircuit, trusted: number): VariableOrder {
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
 * At each variable, a diagram must remember the shared cells that lie behind and are still to be used.
 * Where those are tied to each other, it needs far less than the guess.
 */
function depthFirst(
  { cells, root }: BooleanCircuit,
  arranged: (inputs: readonly number[]) => readonly number[],
): VariableOrder {
  const order = postOrder([root], (cell) => arranged(cells[cell].inputs));
  const [readers, lastRead] = [new Int32Array(cells.length), new Int32Array(cells.length)];
  order.forEach((cell, rank) => {
    for (const input of cells[cell].inputs) {
      readers[input]++;
      lastRead[input] = rank;
    }
  });
  const closing = new Int32Array(order.length);
  let [open, work] = [0, 0];
  order.forEach((cell, rank) => {
    open -= closing[rank];
    if (readers[cell] > 1 && lastRead[cell] > rank) {
      open++;
      closing[lastRead[cell]]++;
    }
    if (cells[cell].hasVariable) work += 2 ** open;
  });
  return { cells: order.filter((cell) => cells[cell].hasVariable), work };
}
