import { LEAF } from '../../server/src/diagrams';
import { Random } from '../support/random-model';

/** Builds a circuit from the bottom up. Its last cell is the root. */
export class Circuit {
  readonly cells = [];

  get root() {
    return this.cells.length - 1;
  }

  leaf = () => this.cells.push(LEAF) - 1;
  atLeast = (needs, inputs, hasVariable = false) => this.cells.push({ inputs, needs, hasVariable }) - 1;
  and = (...inputs) => this.atLeast(inputs.length, inputs);
  or = (...inputs) => this.atLeast(1, inputs);
}

/** Mostly ANDs and ORs with much sharing. Some have constants, repeated inputs, gates with a variable, or a cycle. */
export function randomCircuit(seed) {
  const random = new Random(seed);
  const circuit = new Circuit();
  const [isOdd, isCyclic] = [random.chance(0.3), random.chance(0.2)];
  const leaves = random.between(1, 8);
  const size = leaves + random.between(1, 14);
  while (circuit.cells.length < leaves) circuit.leaf();
  for (let cell = leaves; cell < size; cell++) {
    const input = () =>
      isCyclic && random.chance(0.1)
        ? random.between(0, size - 1)
        : random.between(random.chance(0.5) ? 0 : Math.max(0, cell - 4), cell - 1);
    const inputs = Array.from({ length: random.between(isOdd ? 0 : 2, 4) }, input);
    const needs = random.chance(0.2)
      ? random.between(isOdd ? 0 : 1, inputs.length + Number(isOdd))
      : [1, inputs.length][random.between(0, 1)];
    circuit.atLeast(needs, inputs, isOdd && cell % 5 === 0);
  }
  return { circuit, random };
}

/** Every set of cells whose variables may hold, and whether each cell then does. */
export function truthTable({ cells }) {
  const sets = [...cells.keys()]
    .filter((cell) => cells[cell].hasVariable)
    .reduce((all, cell) => [...all, ...all.map((set) => [...set, cell])], [[]]);
  return sets.map((set) => {
    const holds = cells.map(() => false);
    const follows = ({ inputs, needs, hasVariable }, cell) =>
      !holds[cell] &&
      (!hasVariable || set.includes(cell)) &&
      inputs.filter((input) => holds[input]).length >= needs;
    for (let cell; (cell = cells.findIndex(follows)) >= 0;) holds[cell] = true;
    return { set, holds };
  });
}

export const withComplements = (holds: number[]) => ({ holds, fails: holds.map((chance) => 1 - chance) });
