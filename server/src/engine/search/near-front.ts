import { groupedBy } from '../../common';
import { compare, type Rational } from '../../geometry';
import { type NodeId, TIME, turnedTotal } from '../../model';
import { focusOf, type Query, Unsuited } from '../candidates/query';
import type { Passes } from '../passes/passes';
import { type Family, union } from '../ranking/family';
import { compareUnscored, type Item, stepsOf } from '../ranking/item';
import { inFileOrderUpTo } from '../ranking/within';
import { Ceiling, ceilingOf, deadlineOf } from '../times/ceiling';
import { CandidateSet } from './candidate-set';

/** A weight that a search trades against the time. With a budget it goes by time, and otherwise by that weight. */
export interface Trade {
  readonly weight: string;
  /** The highest score that the filters allow. */
  readonly budget?: Ceiling;
}

/** For the fastest within a budget, and for the best within a deadline where there is sharing. */
export function tradeFor({ problem, structure, timing }: Passes, sort: string): Trade | undefined {
  const { filters, model } = problem;
  if (sort !== TIME)
    return !structure.isTree && deadlineOf(filters, timing.domain) ? { weight: sort } : undefined;
  for (const measure of model.weights) {
    const budget = ceilingOf(turnedTotal(measure), filters, timing.domain);
    if (budget) return { weight: measure.name, budget };
  }
  return undefined;
}

interface Ranked {
  readonly score: Rational;
  readonly steps: readonly NodeId[];
}

/** The candidates of all groups that have one least time. */
interface Tie {
  readonly time: Rational;
  readonly family: Family;
}

/** More candidates of one time than this are not sorted, but picked one by one. */
const MOST_TIES = 2_000;

/**
 * Lists candidates from near the front of a weight and the time. They are grouped by time and ranked by the weight, and
 * a part goes when another is no slower and scores better by more than a slack. A candidate with such a part is then
 * beaten by more than the slack as a whole. The slack is widened whenever the list gets that far from the front.
 * Shortcut: for "stages-in-budget" and "chain-in-budget".
 */
export class NearFront {
  candidates: CandidateSet;
  private slack = 0n;

  constructor(
    private readonly passes: Passes,
    private readonly goal: Query['goal'],
    private readonly trade: Trade,
  ) {
    this.candidates = this.gather();
  }

  /** By a lower bound, then by size and file order. Throws `Unsuited` where that takes too much. */
  *inOrder(): Generator<Ranked, void> {
    const { budget } = this.trade;
    for (const next of budget ? this.byTime(this.candidates.scores.highestWithin(budget)) : this.byScore()) {
      // Two uses of a shared module may have taken different candidates of it, which is no scenario.
      if (new Set(next.steps).size === next.steps.length) yield next;
    }
  }

  private *byScore(): Generator<Ranked, void> {
    const { budget } = this.passes.timing;
    for (let done: bigint | undefined; ; this.candidates = this.gather()) {
      const { groups, scores, hasDropped } = this.candidates;
      const family = union(groups.map((group) => group.family));
      const best = family.at(0, budget)?.score;
      if (best === undefined) return;
      for (let place = 0, next; (next = family.at(place, budget)); place++) {
        if (hasDropped && next.score > best + this.slack) break;
        if (done === undefined || next.score > done)
          yield { score: scores.value(next.score), steps: stepsOf(next) };
      }
      if (!hasDropped) return;
      done = best + this.slack;
      this.slack = 4n * this.slack + 1n + (best < 0n ? -best : best) / 128n;
    }
  }

  private *byTime(limit: bigint): Generator<Ranked, void> {
    const ties = this.ties();
    const soonest = ties.at(0)?.time;
    for (let done: Rational | undefined, horizon: Ceiling | undefined, round = ties; ; round = this.ties()) {
      let next = horizon?.leastRefused;
      for (const { time, family } of round) {
        if (done && compare(time, done) <= 0) continue;
        if (next && compare(time, next) >= 0) break;
        const room = limit - family.items[0].score;
        if (room > this.slack) {
          [this.slack, next] = [2n * room, time];
          break;
        }
        for (const steps of this.upTo(limit, family)) yield { score: time, steps };
        done = time;
      }
      if (!next) return;
      // A cap on the time prunes a sweep, but hardly a tree, which would only take more rounds.
      horizon = this.passes.structure.isTree ? undefined : new Ceiling(next.mul(2n).sub(soonest!), true);
      this.candidates = this.gather(horizon);
    }
  }

  /** By size and file order. */
  private upTo(limit: bigint, family: Family): Iterable<readonly NodeId[]> {
    const { budget } = this.passes.timing;
    const items: Item[] = [];
    for (let next; (next = family.at(items.length, budget)) && next.score <= limit;) {
      budget.tick(next.size >> 2);
      if (items.push(next) <= MOST_TIES) continue;
      const many = inFileOrderUpTo(family, limit, budget);
      if (!many) throw new Unsuited();
      return many;
    }
    return items.sort(compareUnscored).map(stepsOf);
  }

  private gather(horizon?: Ceiling): CandidateSet {
    const { passes, goal, slack } = this;
    const order = this.trade.weight;
    const query: Query = { goal, order, watch: TIME, filterLater: true, timed: true, slack, horizon };
    if (focusOf(passes.problem, passes.timing.domain, query).tracked.length > 0) throw new Unsuited();
    const candidates = new CandidateSet(passes, query);
    if (!candidates.scores.exact) throw new Unsuited();
    return candidates;
  }

  /** By rising time. None is empty. */
  private ties(): Tie[] {
    const { candidates } = this;
    const timed = candidates.groups.map((group) => ({
      time: candidates.earliest(group),
      family: group.family,
    }));
    return groupedBy(timed, ({ time }) => time.toFraction())
      .map((same) => ({ time: same[0].time, family: union(same.map(({ family }) => family)) }))
      .filter(({ family }) => family.at(0, this.passes.timing.budget))
      .sort((a, b) => compare(a.time, b.time));
  }
}
