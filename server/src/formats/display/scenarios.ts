import { bestPoint, type Listed, type Scenario, type Synthesis, type TimeRange } from '../../analysis';
import type { ScenarioList, ScenarioRow } from '../../drawing/data';
import { compareExtended, type Extended, Linear, max, partsOf, type Polyhedron, ZERO } from '../../geometry';
import { measuresOf, type Model, type NodeId, TIME, TOTAL_TIME } from '../../model';
import { namesOf } from '../names';
import { wordFloat } from '../risk/wording';
import { scenarioCount, wordLinear, wordTimeRange, wordTimeWhen } from '../wording';
import { amountOf } from './amount';

/** By the names of the steps, in an order that moving a line does not change. Totals change with each value. */
function scenarioKeys(model: Model, scenarios: readonly Scenario[]): string[] {
  const seen = new Map<string, number>();
  return scenarios.map(({ steps }) => {
    const names = JSON.stringify(namesOf(model, steps).sort());
    const earlier = seen.get(names) ?? 0;
    seen.set(names, earlier + 1);
    return `${names}${earlier}`;
  });
}

/** The leaves that a key names, in file order. Undefined for text that is no key of this model. */
export function stepsOfKey({ nodes }: Model, key: string): NodeId[] | undefined {
  const names = new Set(key.match(/"(?:[^"\\]|\\.)*"/g));
  const steps = [...nodes.keys()].filter(
    (id) => nodes[id].kind === 'leaf' && names.has(JSON.stringify(nodes[id].name)),
  );
  return steps.length === names.size ? steps : undefined;
}

export function identityOf({ steps, totals }: Pick<Scenario, 'steps' | 'totals'>): string {
  return JSON.stringify([steps, [...totals.values()].map(({ key }) => key)]);
}

export function displayScenarios(model: Model, synthesis: Synthesis): ScenarioList {
  const { cheapest, fastest, assumptions, scenarios, more } = synthesis;
  const counted = scenarioCount(synthesis);
  const keys = scenarioKeys(model, scenarios);
  return {
    count: counted?.count.toString() ?? null,
    atLeast: counted?.atLeast ?? false,
    cheapest: cheapest && amountOf(cheapest),
    fastest: fastest && amountOf(fastest),
    rows: scenarios.map((scenario, index) => rowOf(model, scenario, assumptions, keys[index])),
    more,
  };
}

function rowOf(model: Model, scenario: Listed, assumptions: Polyhedron, key: string): ScenarioRow {
  const { time, conditions } = timingOf(scenario, assumptions);
  const example = bestPoint(scenario, assumptions, measuresOf(model));
  const totalOf = (name: string): Linear =>
    name === TIME ? Linear.variable(TOTAL_TIME) : scenario.totals.get(name)!;
  return {
    key,
    identity: identityOf(scenario),
    steps: namesOf(model, scenario.steps),
    forced: namesOf(model, scenario.forced),
    gates: namesOf(model, scenario.gates),
    ...(scenario.probability !== undefined && { probability: wordFloat(scenario.probability) }),
    measures: measuresOf(model).map((name) => ({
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
