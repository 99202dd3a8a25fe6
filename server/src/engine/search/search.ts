import Queue from 'tinyqueue';
import { unlessThrown } from '../../common';
import { compareExtended, type Extended, type Rational, ZERO } from '../../geometry';
import { measureNamed, type NodeId, TIME, turnedTotal } from '../../model';
import { beforeRedundancy } from '../candidates/filters';
import type { Group } from '../candidates/groups';
import { type Query, Unsuited } from '../candidates/query';
import type { Passes } from '../passes/passes';
import { compareSteps, type Item, stepsOf } from '../ranking/item';
import { Ceiling, ceilingOf } from '../times/ceiling';
import { Attack } from './attack';
import { CandidateSet } from './candidate-set';
import { NearFront, type Trade, tradeFor } from './near-front';
import { uncoveredWith, withoutRedundant } from './redundancy';

export interface Request extends Pick<Query, 'goal' | 'watch' | 'bound' | 'wanted' | 'filterLater'> {
  /** A measure. Without one, attacks come by size and file order. */
  readonly sort?: string;
  /** A time that no attack beats, if one is known. */
  readonly fastest?: Rational;
  /** Makes the search go by `NearFront`. */
  readonly trade?: Trade;
}

/** A place in the order of scenarios. */
interface Rank {
  readonly score: Extended;
  readonly steps: readonly NodeId[];
}

/** No scenario of this candidate, or of a later one, ranks before it. */
interface Candidate extends Rank, Partial<Pick<CandidateSet, 'mayBeRedundant' | 'mayBeCovered'>> {}

const byRank = (a: Rank, b: Rank): number =>
  compareExtended(a.score, b.score) || a.steps.length - b.steps.length || compareSteps(a.steps, b.steps);

/** The attacks in order. Candidates come by a lower bound, so each attack waits until none can come before it. */
export class Search {
  readonly candidates: CandidateSet;
  private readonly query: Query;
  private readonly nearFront?: NearFront;

  constructor(
    private readonly passes: Passes,
    private readonly request: Request,
  ) {
    const { goal, sort, watch, bound, wanted, filterLater, trade } = request;
    this.query = {
      goal,
      bound,
      wanted,
      filterLater,
      ...(sort === TIME ? { watch: TIME } : { order: sort, watch }),
    };
    this.nearFront = trade && new NearFront(passes, goal, trade);
    this.candidates = this.nearFront?.candidates ?? new CandidateSet(passes, this.query);
  }

  *attacks(): Generator<Attack, void> {
    const { passes } = this;
    const { sort } = this.request;
    const byTotals = (a: Attack, b: Attack): number => (a.totalsKey < b.totalsKey ? -1 : 1);
    const waiting = new Queue<Rank & { attack: Attack }>(
      [],
      (a, b) => byRank(a, b) || byTotals(a.attack, b.attack),
    );
    const worst =
      sort &&
      ceilingOf(
        turnedTotal(measureNamed(passes.problem.model, sort)),
        this.candidates.focus.filters,
        passes.timing.domain,
      );
    const seen = new Set<string>();
    for (const candidate of this.inOrder()) {
      const { score, steps } = candidate;
      if (worst && typeof score !== 'string' && !worst.admits(score)) break;
      if (steps.length > 0 && seen.size < seen.add(steps.join()).size) {
        for (const attack of this.attacksOf(candidate))
          waiting.push({ score: sort ? attack.score(sort) : ZERO, steps, attack });
      }
      while (waiting.length > 0 && byRank(waiting.peek()!, candidate) <= 0) yield waiting.pop()!.attack;
    }
    while (waiting.length > 0) yield waiting.pop()!.attack;
  }

  private attacksOf({ steps, mayBeRedundant, mayBeCovered }: Candidate): readonly Attack[] {
    const { passes } = this;
    if (mayBeRedundant) return withoutRedundant(passes, Attack.withSteps(passes, steps));
    return mayBeCovered ? uncoveredWith(passes, steps) : Attack.withSteps(passes, steps);
  }

  private *inOrder(): Generator<Candidate, void> {
    const { passes, candidates, query } = this;
    const { sort, wanted = Infinity, fastest = ZERO } = this.request;
    if (this.nearFront) {
      for (const next of this.nearFront.inOrder()) {
        const { mayBeRedundant, mayBeCovered } = this.nearFront.candidates;
        yield { ...next, mayBeRedundant, mayBeCovered };
      }
    } else if (sort !== TIME) {
      const { scores } = candidates;
      if (scores.hasUnbounded)
        yield* this.merged(new CandidateSet(passes, { ...query, unbounded: true }), () => '-inf');
      yield* this.merged(candidates, (_, { score }) => scores.value(score));
    } else if (candidates.fit !== 'loose' || wanted === Infinity) {
      const floors = new Map(candidates.groups.map((group) => [group, candidates.earliest(group)]));
      yield* this.merged(candidates, (group) => floors.get(group)!);
    } else {
      // Search in rounds, each with a cap on the time. The next cap is the least time that this one cut off.
      for (let limit: Rational | undefined = fastest; limit;) {
        const floor: Rational = limit;
        const horizon: Ceiling = new Ceiling(floor, true);
        yield { score: floor, steps: [] };
        yield* this.merged(new CandidateSet(passes, { ...query, horizon }), () => floor);
        limit = horizon.leastRefused;
      }
    }
  }

  private *merged(
    { groups, mayBeRedundant, mayBeCovered }: CandidateSet,
    scoreOf: (group: Group, item: Item) => Extended,
  ): Generator<Candidate, void> {
    const queue = new Queue<Rank & { group: Group; index: number }>([], byRank);
    const read = (group: Group, index: number): void => {
      const item = group.family.at(index, this.passes.timing.budget);
      if (item) queue.push({ score: scoreOf(group, item), steps: stepsOf(item), group, index });
    };
    for (const group of groups) read(group, 0);
    for (let next; (next = queue.pop()); read(next.group, next.index + 1)) {
      yield { score: next.score, steps: next.steps, mayBeRedundant, mayBeCovered };
    }
  }
}

const FIRST_EFFORT = 200_000;
/** A search near the front is mostly the quickest where it suits, so it gets so many times the effort. */
const TRADE_LEAD = 16;

/**
 * Reads a search. Filters can be built into the candidates, which may make very many groups, or checked afterwards,
 * which may take very many candidates. A budget or a deadline may allow a search near the front too. The ways take turns, with more
 * effort each time, so `read` may run again.
 * Shortcut: for "1,000 leaves, above a cost".
 */
export function searching<T>(passes: Passes, request: Request, read: (search: Search) => T): T {
  const { budget } = passes.timing;
  const run = (way: Partial<Request>): [T] => [read(new Search(passes, { ...request, ...way }))];
  if (beforeRedundancy(passes.problem.model, passes.problem.filters).length === 0) return run({})[0];
  let trade = request.sort && !request.watch && !request.bound ? tradeFor(passes, request.sort) : undefined;
  const nearFront = (): [T] | undefined => {
    const result = trade && unlessThrown(Unsuited, () => run({ trade }));
    trade = undefined;
    return result;
  };
  for (let effort = FIRST_EFFORT; ; effort *= 4) {
    // Under a deadline the other ways go first, as they can count.
    const isDue = request.sort === TIME || effort > FIRST_EFFORT;
    const result =
      (isDue ? budget.attempt(TRADE_LEAD * effort, nearFront) : undefined) ??
      budget.attempt(effort, () => run({ filterLater: true })) ??
      budget.attempt(effort, () => run({ filterLater: false }));
    if (result) return result[0];
  }
}
