import { Linear } from '../../geometry';
import { canBeTaken, type Leaf, measureNamed, type NodeId, totalOf } from '../../model';
import { single } from '../ranking/family';
import { item } from '../ranking/item';
import type { Structure } from '../structure';
import { type Ceiling, ceilingOf } from '../times/ceiling';
import type { Instance } from '../times/instance';
import { ANYTIME, AT_ONCE, type Precision, type TimeSet } from '../times/span';
import type { Extremes } from './extremes';
import { type Group, GroupAlgebra, type Pruning } from './groups';
import { type Demand, type Focus, seeksOnlyTime } from './query';
import { Scores } from './scores';

/**
 * How closely a module's candidates fit its scenarios. Each level promises all that the one before does.
 * - `loose`: no step set that is sought is missing, and none scores less or ends sooner than its group says.
 * - `precise`: every candidate can succeed, at just the times and with just the amounts of its group.
 * - `scored`: every candidate is one scenario, whose score is that of its item.
 */
export type Fit = 'loose' | 'precise' | 'scored';

export interface Candidates {
  readonly groups: readonly Group[];
  readonly fit: Fit;
  /** No candidate has another as a subset. For any goal but `irredundant`, only subsets that are accidents matter. */
  readonly irredundant: boolean;
}

/** Candidates that were combined from parts. They fit as loosely as the loosest part. */
export function madeFrom(parts: readonly Omit<Candidates, 'groups'>[], groups: readonly Group[]): Candidates {
  let fit: Fit = 'scored';
  for (const part of parts) if (fit !== 'loose' && part.fit !== 'scored') fit = part.fit;
  return { groups, fit, irredundant: parts.every(({ irredundant }) => irredundant) };
}

/** Makes the groups of one query: it knows the query's scores, its tracked weights and what it can prune. */
export class Builder {
  readonly scores: Scores;
  readonly pruning: Pruning;

  /** `wanted` is how many candidates the query will read at most. See `Pruning.wanted`. */
  constructor(
    private readonly structure: Structure,
    extremes: Extremes,
    readonly instance: Instance,
    readonly focus: Focus,
    wanted: number,
  ) {
    const { query, tracked, pulls, filters, deadline } = focus;
    const ceiling = (weight: string): Ceiling | undefined =>
      extremes.signsOf(weight).negative
        ? undefined
        : ceilingOf(Linear.variable(totalOf(weight)), filters, instance.timing.domain);
    this.scores = new Scores(structure, instance, query.order);
    this.pruning = {
      timing: instance.timing,
      horizon: query.horizon ?? deadline,
      ceilings: tracked.map(ceiling),
      signs: tracked.map((weight) => (pulls.get(weight)!.low ? 1 : -1)),
      flags: tracked.map((weight) => measureNamed(structure.model, weight).isFlag === true),
      isUnranked: seeksOnlyTime(query),
      wanted: this.scores.exact ? wanted : Infinity,
      slack: query.slack,
      hasDropped: false,
    };
  }

  algebra(precision: Precision): GroupAlgebra {
    return new GroupAlgebra(this.pruning, precision);
  }

  /** The group of one candidate, unless the query leaves it out. `weight` gives its amounts with all parameters. */
  group(steps: readonly NodeId[], times: TimeSet, weight: (name: string) => Linear): Group[] {
    const score = this.score(weight);
    if (score === undefined) return [];
    const amounts = this.focus.tracked.map((name) => this.instance.amount(weight(name)));
    return [{ times, amounts, unbounded: this.isUnbounded(weight), family: single(item(score, steps)) }];
  }

  /**
   * A lower bound on the score in the weight that is sorted by. Undefined where a parameter lets it fall without end. A
   * query with `unbounded` seeks just those cases, and there every score is 0, as they all tie.
   */
  score(weight: (name: string) => Linear): bigint | undefined {
    const { order, unbounded } = this.focus.query;
    return order && !unbounded ? this.scores.of(weight(order)) : 0n;
  }

  isUnbounded(weight: (name: string) => Linear): boolean {
    const { order, unbounded = false } = this.focus.query;
    return unbounded && this.scores.of(weight(order!)) === undefined;
  }

  /** The group of the one candidate in which this leaf is a step. Empty where it cannot be one. */
  step(id: NodeId, demand: Demand): readonly Group[] {
    const { structure, instance } = this;
    const leaf = structure.model.nodes[id] as Leaf;
    if (!canBeTaken(leaf) || this.focus.query.within?.has(id) === false) return [];
    const precision = precisionFor(demand);
    const times =
      precision === 'none' ? ANYTIME : instance.timing.relaxed(instance.durations(leaf), precision);
    return this.fitted(
      this.group([id], times, (name) => structure.weight(id, name)),
      demand,
    );
  }

  /** Drops the groups that are past a bound, and merges those that differ only in times that nobody reads. */
  fitted(groups: readonly Group[], demand: Demand): readonly Group[] {
    if (groups.length <= 1 && !this.pruning.horizon && this.focus.tracked.length === 0) return groups;
    const algebra = this.algebra(demand.precision === 'deadline' ? 'none' : demand.precision);
    const admitted = groups.filter(({ times, amounts }) => algebra.admits(times, amounts));
    if (demand.precision !== 'deadline') return algebra.any([admitted]);
    const inTime = admitted.map((group) => ({
      ...group,
      times: this.focus.deadline!.applied(group.times, algebra.timing),
    }));
    return algebra.any([inTime.filter(({ times }) => times.length > 0)]);
  }

  /** Adds a gate's own weights to the groups in which it succeeds. */
  withWeightsOf(id: NodeId, groups: readonly Group[], demand: Demand): readonly Group[] {
    const { structure } = this;
    if (structure.model.nodes[id].kind === 'leaf' || !structure.hasWeight(id)) return groups;
    const own = this.group([], AT_ONCE, (name) => structure.weight(id, name));
    const precision = demand.precision === 'deadline' ? 'none' : demand.precision;
    return this.algebra(precision).product(groups, own, (times) => times, precision);
  }
}

/** The precision with which to work times out, so that a demand can be met. */
export function precisionFor({ precision }: Demand): Precision {
  return precision === 'deadline' ? 'earliest' : precision;
}
