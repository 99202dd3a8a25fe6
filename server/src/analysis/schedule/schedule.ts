import { compare, ZERO } from '../../geometry';
import { COST, type Model, TIME, TOTAL_TIME } from '../../model';
import type { Scenario, Schedule } from '../answers';
import { bestPoint } from '../best-point';
import { Engine } from '../engine';
import type { Question } from '../question';
import { answering, settingOf, withValues } from '../setting';
import { Unfolding } from './unfold';

/**
 * One run of a scenario that was synthesized for this question. Free parameters make it cheap, then fast.
 * Undefined when a limit ended the search.
 */
export function schedule(model: Model, scenario: Scenario, question: Question = {}): Schedule | undefined {
  let result: Schedule | undefined;
  answering(model, question, (setting, budget) => {
    const point = bestPoint(scenario, setting.assumptions, [COST, TIME]);
    const used = model.parameters.filter(({ role }) => role !== 'unused');
    const values = new Map(used.map(({ name }) => [name, point.get(name) ?? ZERO]));
    const totalTime = point.get(TOTAL_TIME)!;
    const totals = model.weights.map((name) => scenario.totals.get(name)!.substitute(values));
    const concrete = settingOf(withValues(setting.model, values), {});
    const { leaves } = new Unfolding(new Engine(concrete, budget), scenario.steps, totals, totalTime);
    result = {
      values,
      totalTime,
      leaves: leaves.sort((a, b) => compare(a.start, b.start) || a.leaf - b.leaf),
    };
  });
  return result;
}
