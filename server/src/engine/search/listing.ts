import type { Rational } from '../../geometry';
import { COST, type Measure, totalOf, turnedTotal, wantsLow } from '../../model';
import type { Passes } from '../passes/passes';
import { union } from '../ranking/family';
import { countUpTo } from '../ranking/counting';
import { ceilingOf } from '../times/ceiling';
import type { Attack } from './attack';
import { CandidateSet } from './candidate-set';
import { type Request, Search, searching } from './search';

/** The work allowed for counting where no formula gives the count, and for seeing whether a list goes on. */
export const COUNTING_WORK = 300_000;

export interface ListRequest {
  readonly goal: 'every' | 'irredundant';
  /** A measure. */
  readonly sort: string;
  readonly wanted: number;
  /** A time that no attack beats, if one is known. */
  readonly fastest?: Rational;
}

export interface Listing {
  /** False when it is known that none is left unlisted. */
  readonly more: boolean;
  /** The number of distinct step sets, listed or not. Null when counting takes more than `effort` times the usual work. */
  count(effort: number): bigint | null;
}

/** Hands over the first `wanted` attacks, in order, each as soon as it is certain. */
export function list(
  passes: Passes,
  request: Request & { wanted: number },
  take: (attack: Attack) => void,
): Listing {
  const { budget } = passes.timing;
  const { wanted, goal } = request;
  const taken: string[] = [];
  const { candidates, more } = searching(passes, { ...request, wanted: wanted + 1 }, (search) => {
    const attacks = search.attacks();
    let length = 0;
    for (let attack; length < wanted && (attack = attacks.next().value); length++) {
      // `searching` may start again, and an earlier try has handed these over already.
      if (length < taken.length) continue;
      budget.exempt(take.bind(undefined, attack));
      taken.push(attack.steps.join());
    }
    const { count } = search.candidates;
    const goesOn = (): boolean =>
      (count !== null && count > wanted) ||
      (budget.attempt(COUNTING_WORK, () => !attacks.next().done) ?? true);
    return { candidates: search.candidates, more: length === wanted && goesOn() };
  });
  if (!more) return { more, count: () => BigInt(new Set(taken).size) };
  return {
    more,
    count: (effort) =>
      candidates.count ?? (candidates.isBeyondCounting ? null : counted(passes, goal, effort)),
  };
}

/** Tries each way of counting with limited work. Null if none finishes. */
function counted(passes: Passes, goal: Request['goal'], effort: number): bigint | null {
  const ways = [() => tallied(passes, goal), () => searched(passes, { goal })];
  if (passes.problem.filters.length > 0)
    ways.push(() => searched(passes, { goal, sort: COST, filterLater: true }));
  const work = effort * passes.extremes.workFor(passes.structure.root, COUNTING_WORK);
  for (const way of ways) {
    const count = passes.timing.budget.attempt(work, way);
    if (count !== undefined) return count;
  }
  return null;
}

/** By formula where the candidates are just the scenarios, and otherwise one by one. */
function searched(passes: Passes, request: Request): bigint | null {
  const search = new Search(passes, request);
  const { count, isBeyondCounting } = search.candidates;
  if (count !== null || isBeyondCounting) return count;
  const stepSets = new Set<string>();
  for (const { steps } of search.attacks()) stepSets.add(steps.join());
  return BigInt(stepSets.size);
}

/**
 * Counts the scenarios within a bound on one weight from a histogram of their scores, without listing them.
 * Shortcut: for "count-in-budget".
 */
function tallied(passes: Passes, goal: Request['goal']): bigint | null | undefined {
  const { filters, model } = passes.problem;
  const { budget, domain } = passes.timing;
  const isBudgetOn = (weight: Measure) => (filter: (typeof filters)[number]) =>
    filter.variables.join() === totalOf(weight.name) && filter.coefficients[0] < 0n === wantsLow(weight);
  const order = model.weights.find((weight) => !weight.onlyPicks && filters.some(isBudgetOn(weight)));
  if (!order) return undefined;
  const candidates = new CandidateSet(passes, { goal, order: order.name, filterLater: true });
  const undecided = filters.filter((filter) => !candidates.focus.decided.includes(filter));
  if (candidates.fit !== 'scored' || !candidates.isExact || !undecided.every(isBudgetOn(order)))
    return undefined;
  const limit = candidates.scores.highestWithin(ceilingOf(turnedTotal(order), undecided, domain)!);
  return countUpTo(union(candidates.groups.map(({ family }) => family)), limit, budget);
}
