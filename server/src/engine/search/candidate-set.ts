import type { Polyhedron, Rational } from '../../geometry';
import { type NodeId, TIME } from '../../model';
import type { Candidates, Fit } from '../candidates/builder';
import { boundsFor } from '../candidates/filters';
import type { Group } from '../candidates/groups';
import { type Focus, focusOf, type Query } from '../candidates/query';
import type { Scores } from '../candidates/scores';
import type { Gathered } from '../passes/gatherer';
import type { Passes } from '../passes/passes';
import { totalCount } from '../ranking/family';
import { earliest, meets } from '../times/regions';

/** The step sets of the whole model that may answer a query, in families that list them by rank. */
export class CandidateSet {
  readonly focus: Focus;
  /** The root's groups. Unless the fit is loose, those that fail a filter as a whole are left out. */
  readonly groups: readonly Group[];
  /** With `scored`, a front can be read off the groups: the first of each is the best there that passes the filters. */
  readonly fit: Fit;
  readonly mayBeRedundant: boolean;
  private readonly gathered: Gathered;

  constructor({ problem, structure, timing, gatherer }: Passes, query: Query) {
    const { root } = structure;
    const focus = (this.focus = focusOf(problem, timing.domain, query));
    const plan = gatherer.plan(root, focus.demand, focus, !query.within);
    const ranksDecide = ranksDecideIn(focus);
    const fitOf = ({ byModule, builder }: Gathered): Fit => {
      const { fit, irredundant } = byModule.get(root)!;
      const isWanted = irredundant || query.goal !== 'irredundant';
      return fit !== 'scored' || (builder.scores.exact && isWanted && ranksDecide) ? fit : 'precise';
    };
    // Dropping dominated groups is safe only if the fit is `scored`. That shows afterwards, so it may take two tries.
    this.gathered = gatherer.gather(plan, focus, (ranksDecide && !query.horizon && query.wanted) || Infinity);
    if (this.gathered.builder.pruning.hasDropped && fitOf(this.gathered) !== 'scored')
      this.gathered = gatherer.gather(plan, focus, Infinity);
    this.fit = fitOf(this.gathered);

    const { groups, irredundant } = this.of(root)!;
    this.mayBeRedundant = query.goal === 'irredundant' && !irredundant;
    this.groups = groups.filter(
      (group) =>
        group.unbounded === (query.unbounded ?? false) &&
        (this.fit === 'loose' ||
          meets(group.times, this.boundsOn(group), this.gathered.builder.instance.timing)),
    );
  }

  get scores(): Scores {
    return this.gathered.builder.scores;
  }

  /** Whether the candidates are just the step sets that are sought, but for the filters that no group decides. */
  get isExact(): boolean {
    const { pruning, scores } = this.gathered.builder;
    const isWhole = !pruning.hasDropped && !scores.hasUnbounded && !this.focus.query.horizon;
    return isWhole && this.fit !== 'loose' && !this.mayBeRedundant;
  }

  /** The number of step sets sought, if the families' counts give it. Otherwise null. */
  get count(): bigint | null {
    const { decided, filters } = this.focus;
    return this.isExact && decided.length === filters.length
      ? totalCount(this.groups.map(({ family }) => family))
      : null;
  }

  /** Some module was too large for a decision diagram, and no filter thins it out. */
  get isBeyondCounting(): boolean {
    const { filters, query } = this.focus;
    // `CutSetSearch` tries no diagram when it ranks by a weight that gates have too, so an unranked search may yet count.
    const triedDiagrams = this.fit === 'scored' || (this.fit === 'precise' && query.order === undefined);
    return filters.length === 0 && triedDiagrams && this.groups.some(({ family }) => family.count === null);
  }

  /** Undefined for a module that one above it has spelled out or listed. */
  of(module: NodeId): Candidates | undefined {
    return this.gathered.byModule.get(module);
  }

  /** No candidate of the group is faster. */
  earliest(group: Group): Rational {
    const bounds = this.fit === 'loose' ? undefined : this.boundsOn(group);
    return earliest(group.times, this.gathered.builder.instance.timing, bounds)!;
  }

  private boundsOn({ amounts }: Group): Polyhedron {
    return boundsFor(this.focus.decided, this.focus.tracked, amounts);
  }
}

/** Whether a candidate that is no worse in each measure, and ranks higher, passes whenever the other does. */
function ranksDecideIn({ pulls, tracked, query }: Focus): boolean {
  const isKnown = (weight: string): boolean => weight === query.order || tracked.includes(weight);
  return (
    !query.unbounded &&
    [...pulls].every(([measure, { low, high }]) =>
      measure === TIME ? !high : !(low && high) && isKnown(measure),
    )
  );
}
