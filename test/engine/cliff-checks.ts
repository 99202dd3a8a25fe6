import { expect } from 'vitest';
import { defend, paretoFront, synthesize } from '../../server/src/analysis';
import { rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { blockedBy } from '../../server/src/model';
import { blocking, everyScenario, isLow, label, passing, shown } from '../analysis/listing';
import { subsetsOf } from '../analysis/samples';
import { expectWholeAnswer } from '../analysis/whole-answer';
import { wholeTimes } from '../support/reference';
import { simulate } from '../support/simulator';

export const boundsOf = (where) => (where ? [parseConstraint(where)] : []);
export const number = (value) => Number(shown(value));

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

/** Holds the answer to a cliff's question to the definitions. */
export const CHECKS = {
  synth(model, { where, sort }) {
    expectWholeAnswer(model, everyScenario(model), { where: boundsOf(where), sort, limit: 4 });
  },

  pareto(model, { axes }) {
    const pairs = passing(everyScenario(model)).map(({ score }) => axes.map((axis) => number(score(axis))));
    const { points } = paretoFront(model, axes);
    const turned = (value, index) => (isLow(axes[index]) ? number(value) : -number(value));
    expect(points.map(({ values }) => values.map(turned))).toEqual(unbeaten(pairs));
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

export function expectSimulated(model, values = valuesOf(model)) {
  const { scenarios, horizon } = simulate(model, { values });
  const found = synthesize(model, { all: true, limit: Infinity, set: values }).scenarios;
  expect(found.map((each) => `${label(each)} ${wholeTimes(each.regions, horizon)}`).sort()).toEqual(
    scenarios.map((each) => `${label(each)} ${each.times}`).sort(),
  );
}
