import { postOrder } from '../common';
import { type BooleanCircuit, type Threshold, usesOf } from './circuit';

/** The cells that have a variable, in the order of a diagram's variables, and a guess at that diagram's work. */
export interface VariableOrder {
  readonly cells: readonly number[];
  readonly work: number;
}

/** An estimate of work above this is too rough to choose an order by. */
export const TRUSTED_WORK = 200_000;
/** A circuit of so few cells is quick in any order. */
const FEW_CELLS = 12;

/**
 * The three most promising of five depth-first orders. Where no guess can be trusted they are those that take
 * shared inputs first, which is best on most industrial trees, small ones first, and large ones first.
 */
export function variableOrders(circuit: BooleanCircuit): VariableOrder[] {
  const uses = usesOf(circuit);
  const by = (rank: (cell: number) => number): VariableOrder =>
    depthFirst(circuit, uses, (inputs) => inputs.toSorted((a, b) => rank(a) - rank(b)));
  const sharedFirst = by((cell) => -uses[cell]);
  if (circuit.cells.length <= FEW_CELLS) return [sharedFirst];
  const sizes: number[] = [];
  for (const { inputs } of circuit.cells) {
    const size = inputs.reduce((sum, input) => sum + (sizes[input] ?? 0), 0);
    sizes.push(Math.min(size || 1, Number.MAX_VALUE));
  }
  const promising = [
    sharedFirst,
    by((cell) => sizes[cell]),
    by((cell) => -sizes[cell]),
    depthFirst(circuit, uses, (inputs) => inputs),
    depthFirst(circuit, uses, (inputs) => inputs.toReversed()),
  ]
    .sort((a, b) => Math.min(a.work, TRUSTED_WORK) - Math.min(b.work, TRUSTED_WORK))
    .slice(0, 3);
  const pooled = entrantByEntrant(circuit);
  return pooled ? [pooled, ...promising] : promising;
}

/**
 * An order for many gates that share a pool of spares. A depth-first order would go spare by spare, and the diagram
 * would have to remember the state of every gate. This one goes gate by gate, and remembers only the spares. It does so
 * by not descending from "some rival has won" into the rivals.
 */
function entrantByEntrant({ cells, root }: BooleanCircuit): VariableOrder | undefined {
  const isSomeRival = ({ inputs, needs }: Threshold): boolean =>
    needs === 1 && inputs.length > 1 && inputs.every((input) => cells[input].rivals);
  if (!cells.some(isSomeRival)) return undefined;
  const order = postOrder([root, ...cells.keys()], (cell) =>
    isSomeRival(cells[cell]) ? [] : cells[cell].inputs,
  );
  return { cells: order.filter((cell) => cells[cell].hasVariable), work: TRUSTED_WORK };
}

/**
 * A depth-first order, with an estimate of its diagram's size. At each variable, the diagram must remember the shared
 * cells that were visited and will be read again, so each of them doubles the estimate. Where those cells depend on
 * each other, the real size is far less.
 */
function depthFirst(
  { cells, root }: BooleanCircuit,
  uses: Int32Array,
  arranged: (inputs: readonly number[]) => readonly number[],
): VariableOrder {
  const order = postOrder([root], (cell) =>
    cells[cell].inputs.length > 1 ? arranged(cells[cell].inputs) : cells[cell].inputs,
  );
  const lastRead = new Int32Array(cells.length);
  order.forEach((cell, rank) => {
    for (const input of cells[cell].inputs) lastRead[input] = rank;
  });
  const closing = new Int32Array(order.length);
  let [open, work] = [0, 0];
  order.forEach((cell, rank) => {
    open -= closing[rank];
    if (uses[cell] > 1 && lastRead[cell] > rank) {
      open++;
      closing[lastRead[cell]]++;
    }
    if (cells[cell].hasVariable) work += 2 ** open;
  });
  return { cells: order.filter((cell) => cells[cell].hasVariable), work };
}
