import { bestPoint, type Scenario, type Synthesis } from '../../analysis';
import type { ScenarioList, ScenarioRow } from '../../drawing/data';
import { compareExtended, Linear, type Polyhedron } from '../../geometry';
import { COST, type Model, TIME, TOTAL_TIME } from '../../model';
import { namesOf } from '../names';
import { regionLine, scenarioCount, wordLinear, wordRegion } from '../wording';
import { amountOf } from './amount';

/** `cost`, `time`, then the other weights. */
export function measuresOf(model: Model): string[] {
  return [COST, TIME, ...model.weights.filter((weight) => weight !== COST)];
}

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

function rowOf(model: Model, scenario: Scenario, assumptions: Polyhedron, key: string): ScenarioRow {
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
    measures: measuresOf(model).map((name) => ({
      name,
      total: name === TIME ? time : wordLinear(totalOf(name)),
      example: amountOf(totalOf(name).at(example)),
    })),
    conditions,
  };
}

/** The fastest region stands among the totals, and the others follow as alternatives. */
function timingOf({ regions }: Scenario, assumptions: Polyhedron): { time: string; conditions: string[] } {
  const cases = regions.map((region) => ({
    region,
    ...wordRegion(region, assumptions),
    earliest: region.and(assumptions).infimum(Linear.variable(TOTAL_TIME))?.value ?? ('inf' as const),
  }));
  cases.sort((a, b) => compareExtended(a.earliest, b.earliest) || a.when.length - b.when.length);
  const [{ time, when }, ...others] = cases;
  const alternatives = others.map(({ region }) => `or ${regionLine(region, assumptions)}`);
  return {
    time,
    conditions: when.length > 0 ? [`when ${when.join(' and ')}`, ...alternatives] : alternatives,
  };
}
