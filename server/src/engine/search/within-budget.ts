import { compare, type Rational } from '../../geometry';
import { type NodeId, TIME, turnedTotal } from '../../model';
import { focusOf, type Query, Unsuited } from '../candidates/query';
import type { Passes } from '../passes/passes';
import type { Family } from '../ranking/family';
import { compareUnscored, type Item, stepsOf } from '../ranking/item';
import { type Ceiling, ceilingOf } from '../times/ceiling';
import { CandidateSet } from './candidate-set';

/** A weight that the filters bound against the attacker, and the highest score that they allow. */
export interface Allowance {
  readonly weight: string;
  readonly ceiling: Ceiling;
}

export function allowanceOf({ problem, timing }: Passes): Allowance | undefined {
  for (const measure of problem.model.weights) {
    const ceiling = ceilingOf(turnedTotal(measure), problem.filters, timing.domain);
    if (ceiling) return { weight: measure.name, ceiling };
  }
  return undefined;
}

/** Sorting more candidates of one time than this would take too much memory. */
const MOST_TIES = 100_000;

/**
 * The candidates within an allowance, by time. They are grouped by time and ranked by the weight, and a part goes when
 * another is no slower and scores better by more than a slack. A candidate with such a part is beaten by more than the
 * slack as a whole. So none is lost at any time up to which the best score is within the slack of the allowance.
 * Shortcut: for "stages-in-budget".
 */
export class WithinBudget {
  candidates: CandidateSet;
  private slack = 0n;

  constructor(
    private readonly passes: Passes,
    private readonly goal: Query['goal'],
    private readonly allowance: Allowance,
  ) {
    this.candidates = this.gather();
  }

  /** By a lower bound on the time, then by size and file order. Throws `Unsuited` where that takes too much. */
  *inOrder(): Generator<{ score: Rational; steps: readonly NodeId[] }, void> {
    const { budget } = this.passes.timing;
    const limit = this.candidates.scores.highestWithin(this.allowance.ceiling);
    let groups = this.byTime();
    for (let index = 0; index < groups.length;) {
      const { time } = groups[index];
      let end = index + 1;
      while (end < groups.length && compare(groups[end].time, time) === 0) end++;
      const tied = groups.slice(index, end);
      const room = tied.reduce((most, { best }) => (limit - best > most ? limit - best : most), -1n);
      if (room > this.slack) {
        this.slack = 2n * room;
        const done = groups[index - 1]?.time as Rational | undefined;
        this.candidates = this.gather();
        groups = this.byTime();
        index = groups.findIndex((group) => !done || compare(group.time, done) > 0);
        continue;
      }
      const items: Item[] = [];
      for (const { family } of tied) {
        for (let place = 0, next; (next = family.at(place, budget)) && next.score <= limit; place++) {
          if (items.push(next) > MOST_TIES) throw new Unsuited();
          budget.tick(next.size >> 2);
        }
      }
      for (const next of items.sort(compareUnscored)) {
        const steps = stepsOf(next);
        // Two uses of a shared module may have taken different candidates of it, which is no scenario.
        if (steps.every((step, place) => step !== steps[place - 1])) yield { score: time, steps };
      }
      index = end;
    }
  }

  private gather(): CandidateSet {
    const { passes, goal, slack } = this;
    const order = this.allowance.weight;
    const query: Query = { goal, order, watch: TIME, filterLater: true, timed: true, slack };
    if (focusOf(passes.problem, passes.timing.domain, query).tracked.length > 0) throw new Unsuited();
    const candidates = new CandidateSet(passes, query);
    if (!candidates.scores.exact) throw new Unsuited();
    return candidates;
  }

  private byTime(): { time: Rational; best: bigint; family: Family }[] {
    const { candidates } = this;
    return candidates.groups
      .flatMap((group) => {
        const { family } = group;
        const first = family.at(0, this.passes.timing.budget);
        return first ? [{ time: candidates.earliest(group), best: first.score, family }] : [];
      })
      .sort((a, b) => compare(a.time, b.time));
  }
}
