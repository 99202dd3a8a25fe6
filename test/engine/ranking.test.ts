import { expect, it } from 'vitest';
import { planOf } from '../../server/src/diagrams';
import { Extremes } from '../../server/src/engine/candidates/extremes';
import { choices } from '../../server/src/engine/ranking/k-of-n';
import { product, single, union } from '../../server/src/engine/ranking/family';
import { compareItems, compareUnscored, item, stepsOf } from '../../server/src/engine/ranking/item';
import { countUpTo } from '../../server/src/engine/ranking/counting';
import { inFileOrderUpTo } from '../../server/src/engine/ranking/within';
import { Circuit } from '../../server/src/engine/solvers/circuit/circuit';
import { Runs } from '../../server/src/engine/solvers/circuit/runs/runs';
import { BestFirst } from '../../server/src/engine/solvers/circuit/search/best-first';
import { booleanCircuitOf, CutSets } from '../../server/src/engine/solvers/circuit/search/cut-sets';
import { steadinessOf } from '../../server/src/engine/solvers/circuit/steadiness';
import { Structure } from '../../server/src/engine/structure';
import { Timing } from '../../server/src/engine/times/timing';
import { assumptionsOf, Budget } from '../../server/src/model';
import { forSamples } from '../analysis/samples';
import { Random } from '../support/random-model';

const budget = new Budget();
const text = (each) => `${each.score}: ${stepsOf(each)}`;

function listed(family) {
  family.at(Infinity, budget);
  return family.items.map(text);
}

it.each([
  ['many ties', (random) => BigInt(random.between(0, 1)), 30],
  ['both signs', (random) => BigInt(random.between(-20, 40)), 30],
  ['gains that tie on a cycle', (random) => BigInt(random.between(-20, 40)), [438]],
  [
    'more digits than a double holds',
    (random) => 10n ** 30n * BigInt(random.between(0, 2)) + BigInt(random.between(0, 9)),
    30,
  ],
])(
  'the diagram and the search both list the minimal cut sets in order, on scores with %s',
  (_, score, seeds) => {
    const gates = ['and', 'or', 'vot', 'sand'] as const;
    forSamples(
      seeds,
      { gates, leaves: 8, sharing: 0.6, dependencies: 1, unbounded: 1 },
      ({ model, random }) => {
        const [structure, timing] = [
          new Structure(model, model.top, true),
          new Timing(assumptionsOf(model), budget),
        ];
        const site = { structure, timing, extremes: new Extremes(structure, timing) };
        const { formula } = steadinessOf(new Circuit(site, model.top, 'success', 'fine'));
        const units = new Map(
          formula.units.map((unit) => [unit, single(item(score(random), [formula.cells[unit].adds.node]))]),
        );
        const isCut = (set) => formula.holding(set).has(formula.root);
        const isMinimal = (set) =>
          isCut(set) && set.every((unit) => !isCut(set.filter((other) => other !== unit)));
        const expected = formula.units
          .reduce((sets, unit) => [...sets, ...sets.map((set) => [...set, unit])], [[]])
          .filter(isMinimal)
          .map((set) => set.map((unit) => units.get(unit).items[0]))
          .map((parts) =>
            item(
              parts.reduce((sum, part) => sum + part.score, 0n),
              parts.map(({ first }) => first).sort((a, b) => a - b),
            ),
          )
          .sort(compareItems)
          .map(text);
        const diagram = CutSets.of(planOf(booleanCircuitOf(formula), 'rewritten', budget), budget)
          .families({ units: [...units].map(([unit, family]) => ({ unit, index: 0, family })), sum: () => 0 })
          .get(0);
        expect([diagram.count, listed(diagram)]).toEqual([BigInt(expected.length), expected]);

        const quest = {
          runs: new Runs(formula, undefined, timing),
          units: { families: units, score: () => 0n },
          quotas: [],
          judge: (set) => ({ isListed: isMinimal(set), isEnough: isCut(set) }),
        };
        expect(listed(new BestFirst(quest, budget).family())).toEqual(expected);
      },
    );
  },
);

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

it('the items up to a score are tallied and picked as they would be listed', () => {
  const random = new Random(2);
  let step = 0;
  const family = (depth) =>
    depth === 0
      ? single(item(BigInt(random.between(-3, 9)), [step++]))
      : random.pick([product, (a, b) => union([a, b])])(
          family(depth - 1),
          family(random.between(0, depth - 1)),
        );
  for (let round = 0; round < 50; round++) {
    const [whole, limit] = [family(4), BigInt(random.between(-5, 25))];
    const tally = countUpTo(whole, limit, budget);
    whole.at(Infinity, budget);
    const within = whole.items.filter(({ score }) => score <= limit);
    expect(tally).toBe(BigInt(within.length));
    expect([...inFileOrderUpTo(whole, limit, budget)]).toEqual(within.sort(compareUnscored).map(stepsOf));
  }
});
