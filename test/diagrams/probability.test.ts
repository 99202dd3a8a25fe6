import { withComplements, Circuit, randomCircuit, truthTable } from './circuits';
import { expect, test } from 'vitest';
import { ProbabilityDiagram } from '../../server/src/diagrams';
import { Budget, Stopped } from '../../server/src/model';
import { Random } from '../support/random-model';

const budget = new Budget();

function expectClose(actual, expected, what = '') {
  expect(Math.abs(actual - expected), `${what}: ${actual} for ${expected}`).toBeLessThanOrEqual(
    1e-9 * expected,
  );
}

/** Within so much work, so that a bad order of the variables fails the test and does not just slow it. */
const compiled = (circuit, work, options?) =>
  budget.attempt(work, () => ProbabilityDiagram.of(circuit, budget, options));

test.each([false, true])('every figure is the sum over a truth table, with everyCell %s', (everyCell) => {
  for (let seed = 1; seed <= 400; seed++) {
    const { circuit, random } = randomCircuit(seed);
    const { cells, root } = circuit;
    const table = truthTable(circuit);
    const diagram = ProbabilityDiagram.of(circuit, budget, { everyCell });
    const pairs = cells.map(() => {
      const small = [0.5, 0.3, 0.01, 1e-7, 1e-20, 0][random.between(0, 5)];
      return random.chance(0.7) ? [small, 1 - small] : [1 - small, small];
    });
    const chances = { holds: pairs.map(([yes]) => yes), fails: pairs.map(([, no]) => no) };
    const weight = (set, except) =>
      pairs.reduce(
        (product, [yes, no], cell) =>
          product * (!cells[cell].hasVariable || cell === except ? 1 : set.includes(cell) ? yes : no),
        1,
      );
    const sum = (rows, except?) => rows.reduce((total, { set }) => total + weight(set, except), 0);

    const found = everyCell ? diagram.ofCells(chances) : new Map([[root, diagram.ofRoot(chances)]]);
    for (const cell of everyCell ? [root, ...cells[root].inputs] : [root]) expect(found.has(cell)).toBe(true);
    for (const [cell, { holds, fails }] of found) {
      expectClose(holds, sum(table.filter((row) => row.holds[cell])), `seed ${seed}`);
      expectClose(fails, sum(table.filter((row) => !row.holds[cell])), `seed ${seed}`);
    }

    const cutSets = new Set(table.filter(({ holds }) => holds[root]).map(({ set }) => set.join()));
    diagram.birnbaum(chances, budget).forEach((factor, cell) => {
      const isCritical = ({ set, holds }) =>
        holds[root] && !cutSets.has(set.filter((other) => other !== cell).join());
      expectClose(factor, sum(table.filter(isCritical), cell), `seed ${seed}`);
    });
  }
});

test.each([false, true])(
  '10,000 levels that share a variable take linear work, with everyCell %s',
  (everyCell) => {
    const circuit = new Circuit();
    const shared = circuit.leaf();
    circuit.leaf();
    let expected = 0.5;
    for (let level = 0; level < 10_000; level++) {
      const inputs = [circuit.root, circuit.leaf()];
      if (level % 2) circuit.and(...inputs, shared);
      else circuit.or(...inputs);
      expected = level % 2 ? expected / 2 : (1 + expected) / 2;
    }
    const chances = withComplements(circuit.cells.map(() => 0.5));
    const diagram = compiled(circuit, 5_000_000, { everyCell });
    expectClose(diagram.ofRoot(chances).holds, expected / 2);
    expectClose(diagram.birnbaum(chances, budget)[shared], expected);
  },
);

test('an operation that goes through 10,000 variables overflows no stack', () => {
  const circuit = new Circuit();
  const leaves = Array.from({ length: 10_000 }, circuit.leaf);
  circuit.and(circuit.atLeast(2, leaves), circuit.atLeast(3, leaves));
  const { holds } = ProbabilityDiagram.of(circuit, budget).ofRoot(withComplements(leaves.map(() => 1e-20)));
  expectClose(holds, ((10_000 * 9999 * 9998) / 6) * 1e-60);
});

test('a diagram that is hopeless in every order stops at the limits of the budget', () => {
  const circuit = new Circuit();
  const leaves = Array.from({ length: 401 }, circuit.leaf);
  circuit.or(...leaves.map((leaf) => circuit.and(leaf, (leaf * 37 + 1) % 401, (leaf * 151 + 2) % 401)));
  expect(compiled(circuit, 50_000)).toBeUndefined();
  expect(() => ProbabilityDiagram.of(circuit, new Budget({ interrupt: () => 'cancelled' }))).toThrow(Stopped);
});

test('with negation, the root and each Birnbaum factor are sums over a truth table', () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const circuit = new Circuit();
    const chances = Array.from({ length: 5 }, () => (circuit.leaf(), random.between(1, 9) / 10));
    for (let gates = random.between(2, 16); gates > 0; gates--) {
      const inputs = Array.from({ length: random.between(2, 3) }, () => random.between(0, circuit.root));
      if (random.chance(0.3))
        circuit.cells.push({ inputs: [inputs[0]], needs: 1, hasVariable: false, negates: true });
      else circuit.atLeast(random.between(1, inputs.length), inputs);
    }
    const sum = (given) => {
      let total = 0;
      for (let bits = 0; bits < 32; bits++) {
        const holds = given.map((_, cell) => ((bits >> cell) & 1) === 1);
        const weight = given.reduce(
          (product, chance, cell) => product * (holds[cell] ? chance : 1 - chance),
          1,
        );
        for (const { inputs, needs, negates = false } of circuit.cells.slice(5))
          holds.push(inputs.filter((input) => holds[input]).length >= needs !== negates);
        total += holds.at(-1) ? weight : 0;
      }
      return total;
    };
    const diagram = ProbabilityDiagram.of(circuit, budget);
    const holds = circuit.cells.map((_, cell) => chances[cell] ?? 0);
    expect(diagram.ofRoot(withComplements(holds)).holds, `seed ${seed}`).toBeCloseTo(sum(chances), 12);
    const factors = diagram.birnbaum(withComplements(holds), budget);
    for (const cell of chances.keys())
      expect(factors[cell], `seed ${seed}`).toBeCloseTo(
        sum(chances.with(cell, 1)) - sum(chances.with(cell, 0)),
        12,
      );
  }
});
