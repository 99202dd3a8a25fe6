// A variable order for circuits with much sharing, where a depth-first order leaves too many gates half read.
import { postOrder } from '../common';
import type { Budget } from '../model';
import { type BooleanCircuit, hasRivals, isCyclic, usersOf } from './circuit';

/** The order takes time and memory in the square of the cells. */
const MOST_CELLS = 2000;

/** Rates a gate by how many of the variables below it are not yet in the order, and how many it has. Lowest goes first. */
type Rating = (left: number, all: number) => number;

const RATINGS: readonly Rating[] = [
  (left, all) => (left + 1) / (all - left + 1),
  (left, all) => left / Math.sqrt(all),
];

/** Small enough to decide only between gates that are rated alike. */
const TIE = 1e-4;

/**
 * Orders that again and again take the gate that is nearest to having all its variables, and add those that it lacks.
 * `base` orders the variables that are added together. None where the circuit is too large, or has a cycle or rivals.
 */
export function closingOrders(circuit: BooleanCircuit, base: readonly number[], budget: Budget): number[][] {
  const { cells } = circuit;
  if (cells.length > MOST_CELLS || isCyclic(circuit) || hasRivals(circuit)) return [];
  const parents = usersOf(circuit);
  const below = cells.map((): number[] => []);
  const above = new Map<number, readonly number[]>();
  for (const variable of base) {
    const users = postOrder([variable], (cell) => parents[cell]);
    budget.tick(users.length >> 2);
    above.set(variable, users);
    for (const cell of users) below[cell].push(variable);
  }
  const shares = sharesOf(circuit);
  const gates = [...cells.keys()].filter((cell) => cells[cell].inputs.length > 0);

  return RATINGS.map((rate) => {
    const left = below.map(({ length }) => length);
    const order = new Set<number>();
    for (let open = gates; (open = open.filter((gate) => left[gate] > 0)).length > 0;) {
      budget.tick(open.length >> 4);
      const rating = (gate: number): number => rate(left[gate], below[gate].length) - TIE * shares[gate];
      const next = open.reduce((best, gate) => (rating(gate) < rating(best) ? gate : best));
      for (const variable of below[next].filter((each) => !order.has(each))) {
        order.add(variable);
        for (const cell of above.get(variable)!) left[cell]--;
      }
    }
    // A root that is a leaf is below no gate.
    return [...new Set([...order, ...base])];
  });
}

/** How much each cell bears on the root, if each gate splits its own share evenly among its inputs. */
function sharesOf({ cells, root }: BooleanCircuit): Float64Array {
  const shares = new Float64Array(cells.length);
  shares[root] = 1;
  for (let cell = root; cell >= 0; cell--) {
    const { inputs } = cells[cell];
    for (const input of inputs) shares[input] += shares[cell] / inputs.length;
  }
  return shares;
}
