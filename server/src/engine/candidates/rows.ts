import { Linear } from '../../geometry';
import { TIME } from '../../model';
import { allTimes, type EvaluatedSteps, type Success } from '../success';
import { timesInclude } from '../times/regions';
import type { TimeSet } from '../times/span';
import type { Timing } from '../times/timing';
import { type Builder, type Candidates, precisionFor } from './builder';
import type { Group } from './groups';
import type { Demand, Focus, TimeReading } from './query';

/** How to read exact successes: `timing` has all parameters, and `weights` names the totals. */
interface Exact {
  readonly timing: Timing;
  readonly weights: readonly string[];
}

/** The candidates of a module whose step sets are all known. */
export function rowCandidates(
  all: readonly EvaluatedSteps[],
  exact: Exact,
  demand: Demand,
  builder: Builder,
): Candidates {
  const { focus, instance } = builder;
  const { goal, within } = focus.query;
  const inReach = within ? all.filter(({ steps }) => steps.every((step) => within.has(step))) : all;
  const { rows, irredundant } =
    goal === 'irredundant'
      ? withoutRedundant(inReach, exact, focus, demand.sensitivity)
      : { rows: inReach, irredundant: holdsNoAccident(inReach, focus, exact.timing) };
  const precision = precisionFor(demand);

  const groups = rows.flatMap(({ steps, successes }): Group[] => {
    exact.timing.budget.tick(5);
    const relaxed = exact.timing.relaxed(allTimes(successes, exact.timing), precision);
    const times = instance.timing.relaxed(instance.times(relaxed), precision);
    const variants = successes.flatMap(({ totals }) =>
      builder.group(steps, times, (name) => totals[exact.weights.indexOf(name)]),
    );
    if (variants.length === 0 || times.length === 0) return [];
    const best = variants.reduce((a, b) => (b.family.items[0].score < a.family.items[0].score ? b : a));
    const amounts = successes.length === 1 ? best.amounts : best.amounts.map(() => Linear.zero);
    return [{ ...best, amounts, unbounded: variants.some(({ unbounded }) => unbounded) }];
  });
  const isOneEach = rows.every(({ successes }) => successes.length === 1);
  const fit = isOneEach ? 'scored' : focus.tracked.length === 0 ? 'precise' : 'loose';
  return { groups: builder.fitted(groups, demand), fit, irredundant };
}

/** Whether no row has an accident as a proper subset. False where that does not matter. */
function holdsNoAccident(
  rows: readonly EvaluatedSteps[],
  { isAccident }: Focus,
  { budget }: Timing,
): boolean {
  if (!isAccident) return false;
  const accidents = rows.filter(({ steps }) => isAccident(steps));
  return rows.every(({ steps }) => {
    budget.tick(1 + (accidents.length >> 4));
    const own = new Set(steps);
    return !accidents.some(
      (other) => other.steps.length < own.size && other.steps.every((step) => own.has(step)),
    );
  });
}

/** Widens the times to the largest set that this reading cannot tell from them. */
export function asRead(times: TimeSet, reading: TimeReading, { deadline }: Focus, timing: Timing): TimeSet {
  return reading === 'deadline' ? deadline!.applied(times, timing) : timing.relaxed(times, reading);
}

/**
 * Drops the step sets for which a subset does as well, whatever the rest of the model does. `irredundant` says that
 * none of those left is a subset of another.
 */
function withoutRedundant(
  all: readonly EvaluatedSteps[],
  { timing, weights }: Exact,
  focus: Focus,
  sensitivity: TimeReading,
): { rows: EvaluatedSteps[]; irredundant: boolean } {
  const seen = (times: TimeSet): TimeSet => asRead(times, sensitivity, focus, timing);
  const weighsBetter = (subset: Success, superset: Success): boolean =>
    [...focus.supersetPulls].every(([measure, { low, high }]) => {
      if (measure === TIME) return true;
      const [a, b] = [subset, superset].map(({ totals }) => totals[weights.indexOf(measure)]);
      return (!low || timing.order.atMost(a, b)) && (!high || timing.order.atMost(b, a));
    });
  const covers = (subset: EvaluatedSteps, superset: Success): boolean => {
    const better = subset.successes.filter((each) => weighsBetter(each, superset));
    return timesInclude(seen(allTimes(better, timing)), seen(superset.times), timing);
  };

  const rows: EvaluatedSteps[] = [];
  let irredundant = true;
  for (const row of all.toSorted((a, b) => a.steps.length - b.steps.length)) {
    if (row.successes.every(({ times }) => seen(times).length === 0)) continue;
    timing.budget.tick(1 + (rows.length >> 4));
    const own = new Set(row.steps);
    const subsets = rows.filter(({ steps }) => steps.every((step) => own.has(step)));
    if (row.successes.every((success) => subsets.some((subset) => covers(subset, success)))) continue;
    irredundant &&= subsets.length === 0;
    rows.push(row);
  }
  return { rows, irredundant };
}
