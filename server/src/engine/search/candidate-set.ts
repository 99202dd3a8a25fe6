import type { Polyhedron, Rational } from '../../geometry';
import { type NodeId, TIME } from '../../model';
import type { Candidates, Fit } from '../candidates/builder';
import { boundsFor, pickingFilters } from '../candidates/filters';
import type { Group } from '../candidates/groups';
import { type Focus, focusOf, type Query, seeksOnlyTime } from '../candidates/query';
import type { Scores } from '../candidates/scores';
import type { Gathered, ModuleJobs } from '../passes/gatherer';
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
  /** As `Problem.uncoveredWithin` has it. */
  readonly mayBeCovered: boolean;
  private readonly plan: ModuleJobs;
  private readonly gathered: Gathered;

  constructor(
    private readonly passes: Passes,
    query: Query,
    root = passes.structure.root,
  ) {
    const { problem, timing, gatherer } = passes;
    const focus = (this.focus = focusOf(problem, timing.domain, query));
    const plan = (this.plan = gatherer.plan(root, focus.demand, focus, !query.within));
    const ranksDecide = ranksDecideIn(focus);
    const fitOf = ({ byModule, builder }: Gathered): Fit => {
      const { fit, irredundant } = byModule.get(root)!;
      const isWanted = irredundant || (query.goal !== 'irredundant' && !focus.isAccident);
      return fit !== 'scored' || (builder.scores.exact && isWanted && ranksDecide) ? fit : 'precise';
    };
    // Dropping dominated groups is safe only if the fit is `scored`. That shows afterwards, so it may take two tries.
    this.gathered = gatherer.gather(plan, focus, (ranksDecide && !query.horizon && query.wanted) || Infinity);
    if (
      query.wanted &&
      this.gathered.builder.pruning.hasDropped &&
      !seeksOnlyTime(query) &&
      fitOf(this.gathered) !== 'scored'
    )
      this.gathered = gatherer.gather(plan, focus, Infinity);
    this.fit = fitOf(this.gathered);

    const { groups, irredundant } = this.of(root)!;
    this.mayBeRedundant = query.goal === 'irredundant' && !irredundant;
    this.mayBeCovered = focus.isAccident !== undefined && !irredundant;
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

  /** Whether some candidates were left out because others beat them. */
  get hasDropped(): boolean {
    return this.gathered.builder.pruning.hasDropped;
  }

  /** Whether the candidates are just the step sets that are sought, but for the filters that no group decides. */
  get isExact(): boolean {
    const { pruning, scores } = this.gathered.builder;
    const isWhole = !pruning.hasDropped && !scores.hasUnbounded && !this.focus.query.horizon;
    return isWhole && this.fit !== 'loose' && !this.mayBeRedundant && !this.mayBeCovered;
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

  /** The candidates of a module. Undefined where it was solved as part of a larger one. */
  private of(module: NodeId): Candidates | undefined {
    return this.gathered.byModule.get(module);
  }

  /** The modules whose groups tell their least times. */
  get timedModules(): NodeId[] {
    return this.plan
      .filter(({ demand: { precision } }) => precision === 'earliest' || precision === 'all')
      .map(({ id }) => id);
  }

  /**
   * The groups of a module that the filters pick, were it the top, and that are not empty.
   * Undefined unless its candidates fit so well, and none may be covered.
   */
  pickedAt(module: NodeId, fits: readonly Fit[]): Group[] | undefined {
    const { problem, timing } = this.passes;
    const own = this.of(module);
    if (!own || !fits.includes(own.fit) || (this.focus.isAccident && !own.irredundant)) return undefined;
    const picks = pickingFilters(problem.model, problem.filters);
    return own.groups.filter(
      ({ amounts, family }) =>
        !boundsFor(picks, this.focus.tracked, amounts).isEmpty() && family.at(0, timing.budget),
    );
  }

  /** No candidate of the group is faster. */
  earliest(group: Group): Rational {
    const { timing } = this.gathered.builder.instance;
    return (this.fit === 'loose' ? earliest(group.times, timing) : this.earliestWithinBounds(group))!;
  }

  /** Of a group that is precise. Undefined where the filters leave it no time. */
  earliestWithinBounds(group: Group): Rational | undefined {
    return earliest(group.times, this.gathered.builder.instance.timing, this.boundsOn(group));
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
