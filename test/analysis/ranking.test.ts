import { expect, it } from 'vitest';
import { Engine } from '../../server/src/analysis/engine';
import { choices } from '../../server/src/analysis/ranking/choices';
import { lazyUnion, single, union } from '../../server/src/analysis/ranking/family';
import { compareItems, item, stepsOf } from '../../server/src/analysis/ranking/item';
import { settingOf } from '../../server/src/analysis/setting';
import { BestFirst } from '../../server/src/analysis/sharing/best-first';
import { Circuit } from '../../server/src/analysis/sharing/circuit';
import { CutSets } from '../../server/src/analysis/sharing/cut-sets';
import { variableOrder } from '../../server/src/analysis/sharing/variable-order';
import { Budget } from '../../server/src/model';
import { Random } from '../support/random-model';
import { forSamples } from './samples';

const budget = new Budget();
const text = (each) => `${each.score}: ${stepsOf(each)}`;

function listed(family) {
  family.at(Infinity, budget);
  return family.items.map(text);
}

it.each([
  ['many ties', (random) => BigInt(random.between(0, 1))],
  ['both signs', (random) => BigInt(random.between(-20, 40))],
  [
    'more digits than a double holds',
    (random) => 10n ** 30n * BigInt(random.between(0, 2)) + BigInt(random.between(0, 9)),
  ],
])('the diagram and the search both list the minimal cut sets in order, on scores with %s', (_, score) => {
  const options = { gates: ['and', 'or', 'vot', 'sand'] as const, leaves: 8, sharing: 0.6, dependencies: 1 };
  forSamples(30, options, ({ model, random }) => {
    const circuit = new Circuit(new Engine(settingOf(model, {}), budget).structure, model.top, true, budget);
    const units = new Map(
      circuit.units.map((unit) => [unit, single(item(score(random), [circuit.cells[unit].node]))]),
    );
    const isCut = (set) => circuit.holding(set).has(circuit.root);
    const expected = circuit.units
      .reduce((sets, unit) => [...sets, ...sets.map((set) => [...set, unit])], [[]])
      .filter((set) => isCut(set) && set.every((unit) => !isCut(set.filter((other) => other !== unit))))
      .map((set) => set.map((unit) => units.get(unit).items[0]))
      .map((parts) =>
        item(
          parts.reduce((sum, part) => sum + part.score, 0n),
          parts.map(({ first }) => first).sort((a, b) => a - b),
        ),
      )
      .sort(compareItems)
      .map(text);
    const diagram = new CutSets(circuit, variableOrder(circuit, Infinity).units, budget).family((unit) =>
      units.get(unit),
    );
    expect([diagram.count, listed(diagram)]).toEqual([BigInt(expected.length), expected]);

    const search = listed(
      lazyUnion(null, new BestFirst({ circuit, units, score: () => 0n, minimal: true }, budget).families()),
    );
    // Around a cycle the search gives lower bounds for negative scores, so only its sets are the same.
    const seen = (lines) => (circuit.cyclic ? lines.map((line) => line.split(': ')[1]).sort() : lines);
    expect(seen(search)).toEqual(seen(expected));
  });
});

it('the choices of a wide VOT come in order, and are counted', () => {
  const random = new Random(1);
  for (let round = 0; round < 30; round++) {
    const inputs = Array.from({ length: 6 }, (_, place) =>
      Array.from({ length: random.between(1, 3) }, (_, index) =>
        item(BigInt(random.between(0, 3)), [place + 6 * index]),
      ),
    );
    const threshold = random.between(1, 6);
    const expected = inputs
      .reduce((sets, items) => [...sets, ...sets.flatMap((set) => items.map((each) => [...set, each]))], [[]])
      .filter(({ length }) => length === threshold)
      .map((parts) =>
        item(
          parts.reduce((sum, part) => sum + part.score, 0n),
          parts.map(({ first }) => first).sort((a, b) => a - b),
        ),
      )
      .sort(compareItems);
    const family = choices(
      threshold,
      inputs.map((items) => union(items.map(single))),
      budget,
    );
    expect([family.count, listed(family)]).toEqual([BigInt(expected.length), expected.map(text)]);
  }
});
