import { Linear } from '../../geometry';
import { TIME } from '../../model';
import type { Row } from '../scenarios/evaluator';
import type { Success } from '../scenarios/success';
import { timesInclude } from '../timing/regions';
import type { TimeSet } from '../timing/span';
import type { Builder, Candidates } from './builder';
import type { Group } from './groups';
import type { Context } from './plan';

/** The candidates of a module whose step sets are all known. */
export function rowGroups(builder: Builder, all: readonly Row[], context: Context): Candidates {
  const { engine, focus, instance } = builder;
  const { goal, within } = focus.query;
  const inReach = within ? all.filter(({ steps }) => steps.every((step) => within.has(step))) : all;
  const { rows, irredundant } =
    goal === 'irredundant'
      ? withoutRedundant(builder, inReach, context)
      : { rows: inReach, irredundant: false };
  const weightOf =
    ({ totals }: Success) =>
    (name: string): Linear =>
      totals[engine.structure.model.weights.indexOf(name)];

  const groups = rows.flatMap(({ steps, successes }): Group[] => {
    engine.budget.tick(5);
    const times = instance.times(
      engine.timing.relaxed(engine.timing.union(successes.map((each) => each.times)), context.need),
    );
    const variants = successes.flatMap((each) =>
      builder.group(steps, instance.timing.relaxed(times, context.need), weightOf(each)),
    );
    if (variants.length === 0 || times.length === 0) return [];
    const best = variants.reduce((a, b) => (b.family.items[0].score < a.family.items[0].score ? b : a));
    const amounts = successes.length === 1 ? best.amounts : best.amounts.map(() => Linear.zero);
    return [{ ...best, amounts, unbounded: variants.some(({ unbounded }) => unbounded) }];
  });
  const sharp = rows.every(({ successes }) => successes.length === 1);
  return {
    groups: builder.fitted(groups, context),
    irredundant,
    sharp,
    precise: sharp || focus.tracked.length === 0,
  };
}

/** Leaves out the rows that are redundant in any context, and says whether all others are sure not to be. */
function withoutRedundant(
  { engine, focus }: Builder,
  all: readonly Row[],
  context: Context,
): { rows: Row[]; irredundant: boolean } {
  const { timing, budget, structure } = engine;
  const seen = (times: TimeSet): TimeSet =>
    context.parallel ? focus.deadline!.applied(times, timing) : timing.relaxed(times, context.cares);
  const weighsBetter = (subset: Success, superset: Success): boolean =>
    [...focus.cared].every(([measure, { low, high }]) => {
      if (measure === TIME) return true;
      const [a, b] = [subset, superset].map(({ totals }) => totals[structure.model.weights.indexOf(measure)]);
      return (!low || timing.order.atMost(a, b)) && (!high || timing.order.atMost(b, a));
    });
  const covers = (subset: Row, superset: Success): boolean => {
    const better = subset.successes.filter((each) => weighsBetter(each, superset));
    return timesInclude(seen(timing.union(better.map(({ times }) => times))), seen(superset.times), timing);
  };

  const rows: Row[] = [];
  let irredundant = true;
  for (const row of all.toSorted((a, b) => a.steps.length - b.steps.length)) {
    if (row.successes.every(({ times }) => seen(times).length === 0)) continue;
    budget.tick(1 + (rows.length >> 4));
    const own = new Set(row.steps);
    const subsets = rows.filter(({ steps }) => steps.every((step) => own.has(step)));
    if (row.successes.every((success) => subsets.some((subset) => covers(subset, success)))) continue;
    irredundant &&= subsets.length === 0;
    rows.push(row);
  }
  return { rows, irredundant };
}
