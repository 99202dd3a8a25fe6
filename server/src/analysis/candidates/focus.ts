import type { Constraint } from '../../geometry';
import { type NodeId, TIME, TOTAL_TIME, totalOf } from '../../model';
import type { Engine } from '../engine';
import { wantsLow } from '../measures';
import { measuresOf } from '../setting';
import { type Need, needOf } from '../timing/span';
import { type Ceiling, deadlineOf } from './ceiling';

/** Which step sets are sought. Candidates may be more than these, never fewer. */
export interface Query {
  /** With `best`, only the best in `order` and `watch` are wanted, redundant or not. */
  readonly goal: 'every' | 'irredundant' | 'best';
  /** The weight to rank by. Without one, candidates come by size and file order. */
  readonly order?: string;
  /** A measure in which all candidates of a group are to agree. */
  readonly watch?: string;
  /** Beyond the engine's filters. */
  readonly bound?: Constraint;
  /** How many are wanted at most. */
  readonly wanted?: number;
  /** Leaves to the later check the filters that can split candidates into very many groups. */
  readonly lean?: boolean;
  /** Leaves out what must take longer, without taking it for filtered out. */
  readonly horizon?: Ceiling;
  /** Seeks the step sets whose best value of `order` may be infinite, and not the others. */
  readonly unbounded?: boolean;
  /** The only leaves that may be steps. */
  readonly within?: ReadonlySet<NodeId>;
}

/** Whether something gains by a lower value of a measure, and whether by a higher. */
export interface Pull {
  readonly low: boolean;
  readonly high: boolean;
}

/** What a query makes it necessary to know about parts of scenarios. */
export class Focus {
  readonly filters: readonly Constraint[];
  /** By the filters, the order and the watch. */
  readonly pulls = new Map<string, Pull>();
  /** The pulls that can make a scenario wanted although a subset of its steps is one too. */
  readonly cared = new Map<string, Pull>();
  /** The weights in which all candidates of a group agree, and how far they agree in their times. */
  readonly tracked: readonly string[];
  readonly need: Need;
  /** The filters that a group passes or fails as a whole. */
  readonly decided: readonly Constraint[];
  readonly deadline?: Ceiling;
  /** The filters ask of the time only that it is within `deadline`. */
  readonly onlyDeadline: boolean;

  constructor(
    engine: Engine,
    readonly query: Query,
  ) {
    const { model, filters } = engine.setting;
    const { goal, order, watch, bound, lean } = query;
    this.filters = bound ? [...filters, bound] : filters;
    for (const filter of this.filters) {
      for (const measure of measuresOf(model)) {
        const coefficient = filter.coefficient(totalOf(measure));
        if (coefficient !== 0n)
          for (const pulls of [this.pulls, this.cared]) pull(pulls, measure, coefficient < 0n);
      }
    }
    if (watch) pull(this.pulls, watch, wantsLow(watch));
    const isTracked = (measure: string): boolean =>
      this.pulls.has(measure) &&
      (!lean || measure === watch || (measure !== order && this.isFavourable(measure)));
    this.tracked = model.weights.filter(isTracked);
    const time = this.pulls.get(TIME);
    const knowsTime = !lean || !time?.high;
    this.need = needOf(time?.low ?? false, knowsTime && (time?.high ?? false));
    const unknown = [...model.weights.filter((name) => !isTracked(name)), ...(knowsTime ? [] : [TIME])].map(
      totalOf,
    );
    this.decided = this.filters.filter(({ variables }) => !variables.some((name) => unknown.includes(name)));
    if (order) pull(this.pulls, order, wantsLow(order));
    if (goal === 'best')
      for (const measure of [order, watch]) if (measure) pull(this.cared, measure, wantsLow(measure));

    this.deadline = deadlineOf(this.filters, engine.domain);
    const isDeadline = ({ variables, coefficients }: Constraint): boolean =>
      variables.length === 1 && coefficients[0] < 0n;
    this.onlyDeadline =
      this.deadline !== undefined &&
      !(goal === 'best' && watch === TIME) &&
      this.filters.every((filter) => !filter.variables.includes(TOTAL_TIME) || isDeadline(filter));
  }

  /** What the reader of the whole model's times can tell apart, in judging whether a subset of steps does as well. */
  get cares(): Need {
    const time = this.cared.get(TIME);
    return needOf(time?.low ?? false, time?.high ?? false);
  }

  /** Equal for queries that want the same step sets of each module. */
  get key(): string {
    const deadline = this.onlyDeadline && `${this.deadline!.limit.toFraction()} ${this.deadline!.inclusive}`;
    return JSON.stringify([this.query.goal === 'every', [...this.cared], deadline]);
  }

  /** The same wanted step sets of each module, in one group and in no order. */
  unranked(): Focus {
    const query: Query = { goal: this.query.goal };
    return Object.assign(Object.create(Focus.prototype) as Focus, this, { query, tracked: [] });
  }

  /** Nothing pulls the measure but the way that the attacker wants it. */
  isFavourable(measure: string): boolean {
    const { low, high } = this.pulls.get(measure) ?? {};
    return !(wantsLow(measure) ? high : low);
  }
}

function pull(pulls: Map<string, Pull>, measure: string, down: boolean): void {
  const { low = false, high = false } = pulls.get(measure) ?? {};
  pulls.set(measure, { low: low || down, high: high || !down });
}
