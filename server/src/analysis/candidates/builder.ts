import { Linear } from '../../geometry';
import { canBeTaken, type Gate, type Leaf, type NodeId, totalOf } from '../../model';
import type { Engine } from '../engine';
import { single } from '../ranking/family';
import { item } from '../ranking/item';
import type { Instance } from '../timing/instance';
import { ANYTIME, AT_ONCE, type TimeSet } from '../timing/span';
import { gateSuccess } from '../timing/success';
import { Summaries } from '../timing/summaries';
import { type Ceiling, ceilingOf } from './ceiling';
import { favoured } from './favour';
import type { Focus } from './focus';
import { type Group, GroupAlgebra, type Pruning } from './groups';
import { type Context, keepsSign, type Task } from './plan';
import { rowGroups } from './rows';
import { Scores } from './scores';
import { searchedGroups } from './searched';

/** The candidates of one module, and what can be relied on. */
export interface Candidates {
  readonly groups: readonly Group[];
  /** Every candidate can succeed, and has the signature of its group. */
  readonly precise: boolean;
  /** No candidate is redundant. */
  readonly irredundant: boolean;
  /** Each candidate is one scenario, whose score is that of its item. */
  readonly sharp: boolean;
}

export interface BuildOptions {
  readonly folds: boolean;
  readonly horizon?: Ceiling;
  /** A group goes when this many others beat it. */
  readonly wanted: number;
}

/** Works out the candidates of each module from those of the modules below it. */
export class Builder {
  readonly instance: Instance;
  readonly scores: Scores;
  readonly pruning: Pruning;
  readonly built = new Map<NodeId, Candidates>();
  private readonly summaries: Summaries;

  constructor(
    readonly engine: Engine,
    readonly focus: Focus,
    tasks: readonly Task[],
    readonly options: BuildOptions,
  ) {
    const racesMatter = tasks.some(({ rows, searched }) => rows ?? searched?.minimal === false);
    this.instance = favoured(engine, focus, racesMatter);
    this.summaries = new Summaries(engine, this.instance);
    this.scores = new Scores(engine.structure, this.instance, focus.query.order);
    const ceiling = (weight: string): Ceiling | undefined =>
      keepsSign(engine, weight, 1)
        ? ceilingOf(Linear.variable(totalOf(weight)), focus.filters, engine.domain)
        : undefined;
    this.pruning = {
      timing: this.instance.timing,
      horizon: options.horizon,
      ceilings: focus.tracked.map(ceiling),
      signs: focus.tracked.map((weight) => (focus.pulls.get(weight)!.low ? 1 : -1)),
      thinned: false,
    };
    for (const task of tasks) this.built.set(task.id, this.build(task));
  }

  algebra({ need, slack, pooled }: Context): GroupAlgebra {
    return new GroupAlgebra(
      this.pruning,
      need,
      slack,
      pooled || !this.scores.exact ? Infinity : this.options.wanted,
    );
  }

  /** The group of one candidate, unless the query leaves it out. `weight` gives its amounts with all parameters. */
  group(steps: readonly NodeId[], times: TimeSet, weight: (name: string) => Linear): Group[] {
    const score = this.score(weight);
    if (score === undefined) return [];
    const amounts = this.focus.tracked.map((name) => this.instance.amount(weight(name)));
    return [{ times, amounts, unbounded: this.isUnbounded(weight), family: single(item(score, steps)) }];
  }

  /** Undefined for what has no bound, unless that is sought: then all tie, as all that is listed is infinite. */
  score(weight: (name: string) => Linear): bigint | undefined {
    const { order, unbounded } = this.focus.query;
    return order && !unbounded ? this.scores.of(weight(order)) : 0n;
  }

  isUnbounded(weight: (name: string) => Linear): boolean {
    const { order, unbounded = false } = this.focus.query;
    return unbounded && this.scores.of(weight(order!)) === undefined;
  }

  leaf(id: NodeId, context: Context): readonly Group[] {
    const { structure } = this.engine;
    const leaf = structure.model.nodes[id] as Leaf;
    if (!canBeTaken(leaf) || this.focus.query.within?.has(id) === false) return [];
    const times =
      context.need === 'none'
        ? ANYTIME
        : this.instance.timing.relaxed(this.instance.durations(leaf), context.need);
    return this.fitted(
      this.group([id], times, (name) => structure.weight(id, name)),
      context,
    );
  }

  /** Without the groups that are out of bounds, and with the deadline folded in where it can be. */
  fitted(groups: readonly Group[], context: Context): readonly Group[] {
    if (groups.length <= 1 && !this.pruning.horizon && this.focus.tracked.length === 0) return groups;
    const algebra = this.algebra(context);
    const admitted = groups.filter(({ times, amounts }) => algebra.admits(times, amounts));
    if (!this.options.folds || !context.parallel) return algebra.any([admitted]);
    const folded = admitted.map((group) => ({
      ...group,
      times: this.focus.deadline!.applied(group.times, algebra.timing),
    }));
    return this.algebra({ ...context, need: 'none' }).any([folded.filter(({ times }) => times.length > 0)]);
  }

  private build({ id, context, rows, searched }: Task): Candidates {
    const { structure, budget } = this.engine;
    const node = structure.model.nodes[id];
    budget.tick(2);
    if (node.blocked) return flawless([]);
    if (rows) return rowGroups(this, rows, context);
    if (searched) return this.withOwnWeights(id, searchedGroups(this, searched, context), context);
    if (node.kind === 'leaf') return flawless(this.leaf(id, context));
    const { children } = structure.part(id);
    const inputs = children.map((child) => this.built.get(child)!);
    const failure = (place: number): TimeSet => this.summaries.endings(children[place]).failure;
    const groups = gateSuccess(
      node as Gate,
      inputs.map((input) => input.groups),
      failure,
      this.algebra(context),
    );
    const needsFolding = this.options.folds && context.parallel && context.need !== 'none';
    return this.withOwnWeights(
      id,
      madeFrom(inputs, needsFolding ? this.fitted(groups, context) : groups),
      context,
    );
  }

  private withOwnWeights(id: NodeId, candidates: Candidates, context: Context): Candidates {
    const { structure } = this.engine;
    if (structure.model.nodes[id].kind === 'leaf' || !structure.hasWeight(id)) return candidates;
    const own = this.group([], AT_ONCE, (name) => structure.weight(id, name));
    return {
      ...candidates,
      groups: this.algebra(context).product(candidates.groups, own, (times) => times, context.need),
    };
  }
}

function flawless(groups: readonly Group[]): Candidates {
  return { groups, precise: true, irredundant: true, sharp: true };
}

/** No more can be relied on than in the parts. */
export function madeFrom(parts: readonly Candidates[], groups: readonly Group[]): Candidates {
  return {
    groups,
    precise: parts.every(({ precise }) => precise),
    irredundant: parts.every(({ irredundant }) => irredundant),
    sharp: parts.every(({ sharp }) => sharp),
  };
}
