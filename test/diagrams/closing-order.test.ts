import { withComplements, Circuit, randomCircuit } from './circuits';
import { expect, test } from 'vitest';
import { planOf, ProbabilityDiagram } from '../../server/src/diagrams';
import { isCyclic } from '../../server/src/diagrams/circuit';
import { closingOrders } from '../../server/src/diagrams/closing-order';
import { Budget } from '../../server/src/model';

const budget = new Budget();

test('each closing order has every variable once', () => {
  let tried = 0;
  for (let seed = 1; seed <= 200; seed++) {
    for (const part of planOf(randomCircuit(seed).circuit, 'as given', budget).parts) {
      const base = part.orders[0].cells;
      const orders = closingOrders(part, base, budget);
      if (isCyclic(part)) expect(orders).toEqual([]);
      for (const order of orders) expect(order.toSorted(), `seed ${seed}`).toEqual(base.toSorted());
      tried += orders.length;
    }
  }
  expect(tried).toBeGreaterThan(200);
});

/** Three of each row, of which two face each other. A depth-first order that reads a row first must remember it all. */
function twoRows(width) {
  const circuit = new Circuit();
  const [upper, lower] = [0, 1].map(() => Array.from({ length: width }, circuit.leaf));
  // The votes for 4 and 5 only make the second row the largest input, as the first is the smallest.
  const rows = [
    circuit.atLeast(3, upper),
    circuit.or(...[3, 4, 5].map((needs) => circuit.atLeast(needs, lower))),
  ];
  const pair = circuit.or(...upper.map((leaf, place) => circuit.and(leaf, lower[place])));
  circuit.and(rows[0], pair, rows[1]);
  return circuit;
}

test('pairs across two rows take little work, and give the right probability', () => {
  const width = 30;
  const circuit = twoRows(width);
  const choose = (n, k) => (k === 0 ? 1 : (choose(n - 1, k - 1) * n) / k);
  const p = 0.1;
  let expected = 0;
  for (let up = 3; up <= width; up++) {
    for (let down = 3; down <= width; down++) {
      const meeting = choose(width, down) - (down > width - up ? 0 : choose(width - up, down));
      expected += choose(width, up) * meeting * p ** (up + down) * (1 - p) ** (2 * width - up - down);
    }
  }
  const diagram = budget.attempt(100_000, () => ProbabilityDiagram.of(circuit, budget, { everyCell: true }));
  expect(diagram.ofRoot(withComplements(circuit.cells.map(() => p))).holds).toBeCloseTo(expected, 12);
});
