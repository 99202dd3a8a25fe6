import { expect, test } from 'vitest';
import { compile, FIRST_VARIABLE, minimalSets, planOf, TRUE } from '../../server/src/diagrams';
import { Budget } from '../../server/src/model';
import { Circuit, randomCircuit, truthTable } from './circuits';

const budget = new Budget();

function listed(circuit, form) {
  const { firstNode, tests, lows, highs, root } = minimalSets(
    compile(planOf(circuit, form, budget), budget),
    budget,
  );
  const setsOf = (entry) => {
    if (entry <= TRUE) return entry === TRUE ? [[]] : [];
    if (entry < firstNode) return [[entry - FIRST_VARIABLE]];
    const having = setsOf(tests[entry]).flatMap((own) =>
      setsOf(highs[entry]).map((rest) => [...own, ...rest]),
    );
    return [...having, ...setsOf(lows[entry])];
  };
  return setsOf(root)
    .map((set) => set.sort((a, b) => a - b).join())
    .sort();
}

test.each(['rewritten', 'as given'])(
  'the minimal sets of a circuit %s are those of its truth table',
  (form) => {
    for (let seed = 1; seed <= 1000; seed++) {
      const { circuit } = randomCircuit(seed);
      const sets = truthTable(circuit)
        .filter(({ holds }) => holds[circuit.root])
        .map(({ set }) => set);
      const keys = new Set(sets.map(String));
      const minimal = sets.filter(
        (set) => !set.some((cell) => keys.has(set.filter((other) => other !== cell).join())),
      );
      expect(listed(circuit, form), `seed ${seed}`).toEqual(minimal.map(String).sort());
    }
  },
);

test('of two rivals only one can be chosen', () => {
  const circuit = new Circuit();
  const [a, b, c] = [1, 2, 3].map(circuit.leaf);
  const first = circuit.cells.push({ inputs: [a], needs: 1, hasVariable: true, rivals: [4] }) - 1;
  const second = circuit.cells.push({ inputs: [b], needs: 1, hasVariable: true, rivals: [3] }) - 1;
  circuit.atLeast(2, [first, second, c]);
  expect(listed(circuit, 'rewritten')).toEqual([`${a},${c}`, `${b},${c}`]);
});

test('common inputs are factored out, and inputs that go together become a module', () => {
  const circuit = new Circuit();
  const [a, b, c, d] = [1, 2, 3, 4].map(circuit.leaf);
  circuit.or(circuit.and(a, b, c), circuit.and(a, b, d));
  const variables = (form) => planOf(circuit, form, budget).parts.map(({ orders }) => orders[0].cells.length);
  expect(variables('as given')).toEqual([4]);
  expect(variables('rewritten')).toEqual([2, 3]);
});
