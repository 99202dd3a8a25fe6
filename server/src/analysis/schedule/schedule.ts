import {
  compare,
  compareExtended,
  Constraint,
  Linear,
  type Point,
  type Polyhedron,
  ZERO,
} from '../../geometry';
import { Budget, COST, type Model, TOTAL_TIME, untilStopped } from '../../model';
import type { Scenario, Schedule } from '../answers';
import { Engine } from '../engine';
import type { Question } from '../question';
import { settingOf, withValues } from '../setting';
import { TIME_VARIABLE } from '../timing/regions';
import { Unfolding } from './unfold';

/** One run of a scenario that was synthesized for this question. Free parameters make it cheap, then fast. */
export function schedule(model: Model, scenario: Scenario, question: Question = {}): Schedule | undefined {
  const setting = settingOf(model, question);
  const point = bestPoint(scenario, setting.assumptions);
  const used = model.parameters.filter(({ role }) => role !== 'unused');
  const values = new Map(used.map(({ name }) => [name, point.get(name) ?? ZERO]));
  const totalTime = point.get(TOTAL_TIME)!;
  const totals = model.weights.map((name) => scenario.totals.get(name)!.substitute(values));
  const concrete = settingOf(withValues(setting.model, values), {});
  const budget = new Budget(question.limits);
  let result: Schedule | undefined;
  untilStopped(budget, () => {
    const { leaves } = new Unfolding(new Engine(concrete, budget), scenario.steps, totals, totalTime);
    result = {
      values,
      totalTime,
      leaves: leaves.sort((a, b) => compare(a.start, b.start) || a.leaf - b.leaf),
    };
  });
  return result;
}

function bestPoint({ regions, totals }: Scenario, assumptions: Polyhedron): Point {
  let sets = regions.map((region) => region.and(assumptions));
  for (const objective of [totals.get(COST)!, TIME_VARIABLE]) {
    const lows = sets.map((set) => set.infimum(objective)!).filter(({ attained }) => attained);
    const [least] = lows.map(({ value }) => value).sort(compareExtended);
    if (typeof least !== 'object') continue;
    sets = sets
      .map((set) => set.and([Constraint.of(objective, '=', Linear.of(least))]))
      .filter((set) => !set.isEmpty());
  }
  return sets[0].point()!;
}
