import { type Polyhedron, type Rational, ZERO } from '../../geometry';
import { type NodeId, TIME } from '../../model';
import type { Engine } from '../engine';
import type { Family } from '../ranking/family';
import { stepsOf } from '../ranking/item';
import { boundsFor } from '../scenarios/attack';
import type { Row } from '../scenarios/evaluator';
import { earliest, meets } from '../timing/regions';
import { Builder } from './builder';
import { Focus, type Query } from './focus';
import type { Group } from './groups';
import { type Context, plan } from './plan';

/** The most work spent on listing a module with sharing in advance. */
const TABULATION_WORK = 40_000;

/** The step sets of the whole model that may answer a query, in families that list them by rank. */
export class CandidateSet {
  readonly focus: Focus;
  readonly builder: Builder;
  readonly groups: readonly Group[];
  /** Every candidate can succeed at the times of its group. */
  readonly precise: boolean;
  readonly irredundant: boolean;
  /** The best of each group is a scenario with the score of its item, and passes the filters if any there does. */
  readonly sharp: boolean;
  /** The number of step sets sought, where they are just the candidates. */
  readonly count: bigint | null = null;

  constructor(engine: Engine, query: Query) {
    const focus = (this.focus = new Focus(engine, query));
    const root = engine.structure.root;
    const horizon = query.horizon ?? focus.deadline;
    const folds = focus.onlyDeadline && query.watch !== TIME && !query.horizon;
    const need = query.horizon && focus.need === 'none' ? 'low' : focus.need;
    const context = { need, cares: focus.cares, parallel: focus.onlyDeadline, slack: ZERO, pooled: false };
    const tabulate = query.within
      ? undefined
      : (id: NodeId, where: Context) => tabulated(engine, focus, id, where);
    const tasks = plan(engine, focus, { root, context, folds, prunesTime: horizon !== undefined, tabulate });
    const isSharp = ({ built, scores }: Builder): boolean => {
      const { precise, sharp, irredundant } = built.get(root)!;
      return (
        precise &&
        sharp &&
        scores.exact &&
        (irredundant || query.goal !== 'irredundant') &&
        this.ranksDecide()
      );
    };
    const build = (wanted: number): Builder => new Builder(engine, focus, tasks, { folds, horizon, wanted });
    let builder = build(this.ranksDecide() && !query.horizon ? (query.wanted ?? Infinity) : Infinity);
    if (builder.pruning.thinned && !isSharp(builder)) builder = build(Infinity);
    this.builder = builder;
    this.sharp = isSharp(builder);

    const { groups, precise, irredundant } = builder.built.get(root)!;
    [this.precise, this.irredundant] = [precise, irredundant];
    this.groups = groups.filter(
      (group) =>
        group.unbounded === (query.unbounded ?? false) &&
        (!precise || meets(group.times, this.boundsOn(group), builder.instance.timing)),
    );
    const isWhole = !builder.pruning.thinned && !builder.scores.hasUnbounded && !query.horizon;
    if (
      isWhole &&
      precise &&
      focus.decided.length === focus.filters.length &&
      (irredundant || query.goal === 'every')
    ) {
      this.count = this.groups.reduce<bigint | null>(
        (sum, { family }) => (sum === null || family.count === null ? null : sum + family.count),
        0n,
      );
    }
  }

  /** Some module was too large for a decision diagram, and no filter thins it out. */
  get isBeyondCounting(): boolean {
    const { filters, query } = this.focus;
    // A search ranked by a weight that gates have too may have passed a diagram over.
    const triedDiagrams = this.sharp || query.order === undefined;
    return (
      filters.length === 0 &&
      this.precise &&
      triedDiagrams &&
      this.groups.some(({ family }) => family.count === null)
    );
  }

  /** No candidate of the group is faster. */
  earliest(group: Group): Rational {
    const bounds = this.precise ? this.boundsOn(group) : undefined;
    return earliest(group.times, this.builder.instance.timing, bounds)!;
  }

  private boundsOn({ amounts }: Group): Polyhedron {
    return boundsFor(this.focus.decided, this.focus.tracked, amounts);
  }

  /** Whether a candidate that is no worse in each measure, and ranks higher, passes whenever the other does. */
  private ranksDecide(): boolean {
    const { pulls, tracked, query } = this.focus;
    return (
      !query.unbounded &&
      [...pulls].every(([measure, { low, high }]) =>
        measure === TIME ? !high : !(low && high) && (measure === query.order || tracked.includes(measure)),
      )
    );
  }
}

/** The wanted step sets of a module with sharing, with their successes, if they are few. */
function tabulated(
  engine: Engine,
  outer: Focus,
  id: NodeId,
  { cares, parallel }: Context,
): readonly Row[] | undefined {
  const { budget } = engine;
  const list = (): Row[] => {
    const focus = outer.unranked();
    const context = { need: 'none', cares, parallel, slack: ZERO, pooled: true } as const;
    const tasks = plan(engine, focus, { root: id, context, folds: false, prunesTime: false });
    const { groups } = new Builder(engine, focus, tasks, { folds: false, wanted: Infinity }).built.get(id)!;
    return groups.flatMap(({ family }) => rowsOf(engine, id, family));
  };
  return engine.remembered(`rows ${id} ${outer.key}`, () =>
    budget.exempt(() => budget.attempt(TABULATION_WORK, list)),
  );
}

function rowsOf(engine: Engine, id: NodeId, family: Family): Row[] {
  // Where the count is known, a list that would run out of work is not begun.
  if (family.count !== null && family.count > TABULATION_WORK / 20) engine.budget.tick(TABULATION_WORK);
  const rows: Row[] = [];
  for (let index = 0, next; (next = family.at(index, engine.budget)); index++) {
    const steps = stepsOf(next);
    const successes = engine.evaluator.successes(steps, id);
    if (successes.length > 0) rows.push({ steps, successes });
  }
  return rows;
}
