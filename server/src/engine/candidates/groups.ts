import { concatenated, groupedBy } from '../../common';
import { compare, compareExtended, type Extended, Linear, type Rational } from '../../geometry';
import { choices } from '../ranking/k-of-n';
import { type Family, product, single, union } from '../ranking/family';
import { compareItems, item } from '../ranking/item';
import type { Algebra } from '../times/algebra';
import type { Ceiling } from '../times/ceiling';
import { earliest } from '../times/regions';
import { numericEarliest, type Precision, readsLatest, type TimeSet, timeSetKey } from '../times/span';
import type { Timing } from '../times/timing';

/**
 * Candidates of one module that agree in all that the query and the gates above read: their times and their tracked
 * weights. Only their rank differs, so they can be combined with other modules as one.
 */
export interface Group {
  readonly times: TimeSet;
  /** The total of each of `Focus.tracked`. */
  readonly amounts: readonly Linear[];
  /** Whether the candidates have a node whose score a parameter can lower without end. */
  readonly unbounded: boolean;
  readonly family: Family;
}

/** How groups are pruned throughout one model. */
export interface Pruning {
  readonly timing: Timing;
  readonly horizon?: Ceiling;
  /** For each tracked weight that is never negative, the filters' upper bound. It then holds for each module too. */
  readonly ceilings: readonly (Ceiling | undefined)[];
  /** For each tracked weight, 1 when less is better and -1 when more is. */
  readonly signs: readonly number[];
  /** For each tracked weight, whether it is a flag, whose amounts are 0 or 1 however many steps add to it. */
  readonly flags: readonly boolean[];
  /** Set where the ranks of candidates do not matter, so that a group dominates by its time and amounts alone. */
  readonly isUnranked: boolean;
  /** How many candidates the query reads at most. A group is dropped when so many others dominate it. */
  readonly wanted: number;
  /** See `Query.slack`. */
  readonly slack?: bigint;
  /** Whether a group was dropped for either reason. The candidates can then not be counted. */
  hasDropped: boolean;
}

/** A k-of-n gate is combined input by input while k × (n - k) is below this. */
const WIDE_VOT = 64;

/** Combines the groups of one gate's inputs. */
export class GroupAlgebra implements Algebra<readonly Group[]> {
  readonly none: readonly Group[] = [];
  readonly timing: Timing;

  constructor(
    private readonly pruning: Pruning,
    readonly precision: Precision,
  ) {
    this.timing = pruning.timing;
  }

  isNone(groups: readonly Group[]): boolean {
    return groups.length === 0;
  }

  waiting(times: TimeSet): readonly Group[] {
    const amounts = this.pruning.signs.map(() => Linear.zero);
    return [{ times, amounts, unbounded: false, family: single(item(0n, [])) }];
  }

  any(alternatives: readonly (readonly Group[])[]): readonly Group[] {
    return this.gathered(concatenated(alternatives), this.precision);
  }

  product(
    a: readonly Group[],
    b: readonly Group[],
    join: (a: TimeSet, b: TimeSet) => TimeSet,
    precision: Precision,
  ): readonly Group[] {
    const groups: Group[] = [];
    for (const x of a) {
      for (const y of b) {
        this.timing.budget.tick(2 + 2 * x.amounts.length);
        const times = this.timing.relaxed(join(x.times, y.times), precision);
        const amounts = this.sum(x.amounts, y.amounts);
        if (!this.admits(times, amounts)) continue;
        groups.push({
          times,
          amounts,
          unbounded: x.unbounded || y.unbounded,
          family: product(x.family, y.family),
        });
      }
    }
    return this.gathered(groups, precision);
  }

  // Shortcut: where all inputs are alike but for rank, one family ranks them, for "a vote of 1,000 in 2,000".
  choose(threshold: number, inputs: readonly (readonly Group[])[]): readonly Group[] | undefined {
    if (threshold * (inputs.length - threshold) < WIDE_VOT) return undefined;
    const [[first]] = inputs;
    const key = keyOf(first);
    const amountsStay = first.amounts.every(({ isZero }, index) => isZero || this.pruning.flags[index]);
    if (!amountsStay || !inputs.every((groups) => groups.length === 1 && keyOf(groups[0]) === key))
      return undefined;
    return [
      {
        ...first,
        family: choices(
          threshold,
          inputs.map(([{ family }]) => family),
          this.timing.budget,
        ),
      },
    ];
  }

  sum(a: Group['amounts'], b: Group['amounts']): Group['amounts'] {
    if (a.length === 0) return a;
    return a.map((amount, index) =>
      this.pruning.flags[index] && !amount.isZero ? amount : amount.plus(b[index]),
    );
  }

  admits(times: TimeSet, amounts: readonly Linear[]): boolean {
    const { horizon, ceilings } = this.pruning;
    if (times.length === 0) return false;
    if (
      amounts.some((amount, index) => amount.isConstant && ceilings[index]?.admits(amount.constant) === false)
    )
      return false;
    return !horizon || horizon.admits(earliest(times, this.timing)!);
  }

  /** Merges the groups that have equal times and amounts. */
  private gathered(groups: readonly Group[], precision: Precision): readonly Group[] {
    if (groups.length <= 1) return groups;
    const merged = groupedBy(groups, keyOf).map((same) => ({
      ...same[0],
      family: union(same.map(({ family }) => family)),
    }));
    const { slack, wanted } = this.pruning;
    if (readsLatest(precision)) return merged;
    if (slack !== undefined) return this.nearFront(merged, slack);
    return merged.length > wanted ? this.undominated(merged) : merged;
  }

  private nearFront(groups: readonly Group[], slack: bigint): Group[] {
    const filled = groups.filter(({ family }) => family.at(0, this.timing.budget));
    const timed = filled.flatMap((group) => {
      const time = numericEarliest(group.times);
      return time ? [{ group, time }] : [];
    });
    const beaten = new Set<Group>();
    let best: bigint | undefined;
    for (const { group } of timed.sort((a, b) => compare(a.time, b.time))) {
      const { score } = group.family.items[0];
      if (best === undefined || score < best) best = score;
      else if (best + slack < score) beaten.add(group);
    }
    this.pruning.hasDropped ||= beaten.size > 0;
    return filled.filter((group) => !beaten.has(group));
  }

  /**
   * Drops each group that `wanted` others match or beat in rank, time and every tracked weight. In any scenario, the
   * best of each of those could take its place, so it cannot be among the first `wanted`.
   * Shortcut: for "1,000 leaves, the front".
   */
  private undominated(groups: readonly Group[]): Group[] {
    const { budget } = this.timing;
    const { wanted, isUnranked } = this.pruning;
    const timeOf = ({ times }: Group): Extended => numericEarliest(times) ?? 'inf';
    const ranked = groups
      .filter(({ family }) => family.at(0, budget))
      .sort((a, b) =>
        isUnranked
          ? compareExtended(timeOf(a), timeOf(b))
          : compareItems(a.family.items[0], b.family.items[0]),
      );
    const signs = [1, ...this.pruning.signs];
    const leaders: Rational[][] = [];
    return ranked.filter(({ times, amounts }) => {
      const low = numericEarliest(times);
      if (!low || !amounts.every(({ isConstant }) => isConstant)) return true;
      const values = [low, ...amounts.map(({ constant }) => constant)];
      let better = 0;
      for (let index = leaders.length - 1; index >= 0 && better < wanted; index--) {
        if (leaders[index].every((value, measure) => signs[measure] * compare(value, values[measure]) <= 0))
          better++;
      }
      budget.tick(leaders.length >> 4);
      if (better < wanted) leaders.push(values);
      else this.pruning.hasDropped = true;
      return better < wanted;
    });
  }
}

function keyOf({ times, amounts, unbounded }: Group): string {
  return `${timeSetKey(times)} ${unbounded} ${amounts.map(({ key }) => key).join(' ')}`;
}
