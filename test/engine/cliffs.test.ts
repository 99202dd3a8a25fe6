import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { defend, paretoFront, synthesize } from '../../server/src/analysis';
import { rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { blockedBy } from '../../server/src/model';
import { blocking, everyScenario, label, shown } from '../analysis/listing';
import { forSeeds } from '../analysis/samples';
import { expectWholeAnswer } from '../analysis/whole-answer';
import { cliff, CLIFF_SIZES } from '../support/cliffs';
import { modelOf } from '../support/model';
import { wholeTimes } from '../support/reference';
import { simulate } from '../support/simulator';

const SMALL = 3;
const boundsOf = (where) => (where ? [parseConstraint(where)] : []);
const number = (value) => Number(shown(value));
const subsetsOf = (items) =>
  items.reduce((sets, item) => [...sets, ...sets.map((set) => [...set, item])], [[]]);

/** Values that meet the assumptions of every family. */
const valuesOf = ({ parameters }) =>
  new Map(
    parameters.map(({ name }, index) => [
      name,
      rational(name.startsWith('lo') ? index % 3 : 2 + (index % 3)),
    ]),
  );

/** By the simulator, within a deadline. Infinite when there is no attack. */
function cheapestWithout(model, blocked, deadline) {
  const { scenarios } = simulate(blocking(model, blocked), { horizon: deadline });
  return Math.min(...scenarios.map(({ totals }) => number(totals.get('cost').constant)));
}

/** Of pairs in which lower is better, by rising first value. */
function unbeaten(pairs) {
  const front = [];
  for (const pair of pairs.sort((a, b) => a[0] - b[0] || a[1] - b[1]))
    if (!(front.at(-1)?.[1] <= pair[1])) front.push(pair);
  return front;
}

const CHECKS = {
  synth(model, { where }) {
    expectWholeAnswer(model, everyScenario(model), { where: boundsOf(where), limit: 4 });
  },

  pareto(model, { axes }) {
    const pairs = simulate(model).scenarios.map(({ totals }) => [
      number(totals.get('cost').constant),
      -number(totals.get('damage').constant),
    ]);
    const { points } = paretoFront(model, axes);
    expect(points.map(({ values }) => [number(values[0]), -number(values[1])])).toEqual(unbeaten(pairs));
  },

  defend(model, { where }) {
    const deadline = where && Number(where.split(' ').at(-1));
    const { plans, cut } = defend(model, { where: boundsOf(where) });
    const pairs = subsetsOf(model.defenses).map((set) => [
      set.reduce((sum, { price }) => sum + number(price), 0),
      -cheapestWithout(model, set.flatMap(blockedBy), deadline),
    ]);
    expect(
      plans.map(({ price, cheapest }) => [number(price), cheapest ? -number(cheapest) : -Infinity]),
    ).toEqual(unbeaten(pairs));
    const leaves = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'leaf');
    const isCut = (set) => cheapestWithout(model, set, deadline) === Infinity;
    expect(isCut(cut)).toBe(true);
    expect(subsetsOf(leaves).filter((set) => set.length === cut.length - 1 && isCut(set))).toEqual([]);
  },
};

describe.each(Object.keys(CLIFF_SIZES))('%s', (name) => {
  const size = /budget|stage|durations/.test(name) ? SMALL - 1 : SMALL;

  it('has the scenarios of the simulator at a small size', () =>
    forSeeds(2, (seed) => {
      const model = modelOf(cliff(name, size, seed, 2).text);
      const values = valuesOf(model);
      const { scenarios, horizon } = simulate(model, { values });
      const found = synthesize(model, { all: true, limit: Infinity, set: values }).scenarios;
      expect(found.map((each) => `${label(each)} ${wholeTimes(each.regions, horizon)}`).sort()).toEqual(
        scenarios.map((each) => `${label(each)} ${each.times}`).sort(),
      );
    }));

  it('has its question answered by the definitions at a small size', () =>
    forSeeds(2, (seed) => {
      const question = cliff(name, size, seed, 2);
      CHECKS[question.command](modelOf(question.text), question);
    }));
});

it.each([
  // Of the 3^12 ways through the stages, by adding each up.
  [
    'count-in-budget',
    (model) => {
      const stages = model.nodes[model.top].inputs.map((stage) =>
        model.nodes[stage].inputs.map((leaf) => number(model.nodes[leaf].weights.get('cost').constant)),
      );
      return stages
        .reduce((sums, costs) => sums.flatMap((sum) => costs.map((cost) => sum + cost)), [0])
        .filter((sum) => sum <= 6000).length;
    },
  ],
  // The power with the one step that cannot wait for it, or every step.
  ['fdep-over-and', () => 2],
  // The power alone, or any 6 of 12.
  ['fdep-over-vote', () => 1 + 924],
  ['pand-chain', () => 1],
  ['pand-over-sharing', () => 2],
  ['sor-over-sharing', () => 3],
])('the fixture %s is counted', (name, expected) => {
  const text = readFileSync(`test/fixtures/cliffs/${name}.dft`, 'utf8');
  const model = modelOf(text);
  expect(synthesize(model, { where: boundsOf(/--where '(.*)'/.exec(text)?.[1]) }).count).toBe(
    BigInt(expected(model)),
  );
});
