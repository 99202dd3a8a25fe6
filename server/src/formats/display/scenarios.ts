import type { Scenario, Synthesis } from '../../analysis';
import type { ScenarioList, ScenarioRow } from '../../drawing/data';
import { compareExtended, Linear, type Polyhedron } from '../../geometry';
import { COST, type Model, TIME, TOTAL_TIME } from '../../model';
import { namesOf } from '../names';
import { regionLine, wordAssumptions, wordLinear, wordRegion } from '../wording';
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

export function displayScenarios(model: Model, synthesis: Synthesis): ScenarioList {
  const { count, cheapest, fastest, assumptions, scenarios, more } = synthesis;
  const keys = scenarioKeys(model, scenarios);
  return {
    count: count?.toString() ?? null,
    cheapest: cheapest && amountOf(cheapest),
    fastest: fastest && amountOf(fastest),
    assumptions: wordAssumptions(assumptions),
    rows: scenarios.map((scenario, index) => rowOf(model, scenario, assumptions, keys[index])),
    more,
  };
}

function rowOf(model: Model, scenario: Scenario, assumptions: Polyhedron, key: string): ScenarioRow {
  const { time, conditions } = timingOf(scenario, assumptions);
  return {
    key,
    steps: namesOf(model, scenario.steps),
    forced: namesOf(model, scenario.forced),
    gates: namesOf(model, scenario.gates),
    measures: measuresOf(model).map((name) => ({
      name,
      total: name === TIME ? time : wordLinear(scenario.totals.get(name) ?? Linear.zero),
      best: amountOf(scenario.best.get(name)!),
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
