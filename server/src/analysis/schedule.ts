import { Engine, type Scenario } from '../engine';
import { compare, ZERO } from '../geometry';
import { COST_MEASURE, type Model, TIME_MEASURE, TOTAL_TIME } from '../model';
import type { SearchResult, Schedule } from './answers';
import { bestPoint } from './best-point';
import { answering, problemOf, withValues } from './problem';
import type { Question } from './question';

/**
 * One run of a scenario that was synthesized for this question. Free parameters make it cheap, then fast.
 * It is absent when a limit ended the search.
 */
export function schedule(
  model: Model,
  scenario: Pick<Scenario, 'steps' | 'totals' | 'bestRegions'>,
  question: Question = {},
): SearchResult & { readonly run?: Schedule } {
  let run: Schedule | undefined;
  const answer = answering(model, { ...question, kind: 'all', maxFaults: undefined }, (problem, budget) => {
    const point = bestPoint(scenario, problem.assumptions, [COST_MEASURE, TIME_MEASURE]);
    const used = model.parameters.filter(({ role }) => role !== 'unused');
    const values = new Map(used.map(({ name }) => [name, point.get(name) ?? ZERO]));
    const totalTime = point.get(TOTAL_TIME)!;
    const totals = new Map([...scenario.totals].map(([name, total]) => [name, total.substitute(values)]));
    const leaves = new Engine(problemOf(withValues(problem.model, values), {}), budget).run(
      scenario.steps,
      totals,
      totalTime,
    );
    run = { values, totalTime, leaves: leaves.sort((a, b) => compare(a.start, b.start) || a.leaf - b.leaf) };
  });
  return { ...answer, run };
}
