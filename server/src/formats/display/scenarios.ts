import { bestPoint, type Listed, type Scenario, type Synthesis, type TimeRange } from '../../analysis';
import type { ScenarioList, ScenarioRow } from '../../drawing/data';
import { compareExtended, type Extended, Linear, max, partsOf, type Polyhedron, ZERO } from '../../geometry';
import { measuredBy, measuresOf, type Model, TIME, TOTAL_TIME } from '../../model';
import { namesOf } from '../names';
import { wordFloat } from '../risk/wording';
import { scenarioCount, wordLinear, wordTimeRange, wordTimeWhen } from '../wording';
import { amountOf } from './amount';
import { identityOf } from './identity';

export function displayScenarios(model: Model, synthesis: Synthesis): ScenarioList {
  const { cheapest, fastest, assumptions, scenarios, more } = synthesis;
  const counted = scenarioCount(synthesis);
  const { cost, time, measures } = measuredBy(model);
  return {
    count: counted?.count.toString() ?? null,
    atLeast: counted?.atLeast ?? false,
    cheapest: cost && cheapest ? amountOf(cheapest) : null,
    fastest: time && fastest ? amountOf(fastest) : null,
    rows: scenarios.map((scenario) => rowOf(model, scenario, assumptions, measures)),
    more,
  };
}

function rowOf(
  model: Model,
  scenario: Listed,
  assumptions: Polyhedron,
  measures: readonly string[],
): ScenarioRow {
  const { time, conditions } = timingOf(scenario, assumptions);
  const example = bestPoint(scenario, assumptions, measuresOf(model));
  const totalOf = (name: string): Linear =>
    name === TIME ? Linear.variable(TOTAL_TIME) : scenario.totals.get(name)!;
  return {
    identity: identityOf(model, scenario),
    steps: namesOf(model, scenario.steps),
    forced: namesOf(model, scenario.forced),
    gates: namesOf(model, scenario.gates),
    ...(scenario.probability !== undefined && { probability: wordFloat(scenario.probability, 3) }),
    measures: measures.map((name) => ({
      name,
      total: name === TIME ? time : wordLinear(totalOf(name)),
      example: amountOf(totalOf(name).at(example)),
    })),
    conditions,
  };
}

/** The range that starts soonest stands among the totals, and the others follow as alternatives. */
function timingOf(scenario: Scenario, assumptions: Polyhedron): { time: string; conditions: string[] } {
  const soonest = ({ from, when }: TimeRange): Extended =>
    partsOf(from, 'max')
      .map((part) => (part instanceof Linear ? (when.and(assumptions).infimum(part)?.value ?? 'inf') : ZERO))
      .reduce<Extended>(max, ZERO);
  const starts = new Map(
    scenario.time.map((range) => [range, scenario.time.length > 1 ? soonest(range) : ZERO]),
  );
  const [first, ...others] = scenario.time.toSorted(
    (a, b) =>
      compareExtended(starts.get(a)!, starts.get(b)!) ||
      a.when.constraints.length - b.when.constraints.length,
  );
  const { time, when } = wordTimeRange(first);
  const alternatives = others.map((range) => `or time ${wordTimeWhen(range)}`);
  return {
    time,
    conditions: when.length > 0 ? [`when ${when.join(' and ')}`, ...alternatives] : alternatives,
  };
}
