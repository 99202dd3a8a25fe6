import type { Constraint, Polyhedron } from '../../geometry';
import {
  isAccident,
  type Measure,
  measureNamed,
  measuresOf,
  type NodeId,
  TIME,
  TOTAL_TIME,
  totalOf,
  wantsLow,
} from '../../model';
import type { Problem } from '../problem';
import { type Ceiling, deadlineOf } from '../times/ceiling';
import { type Precision, precisionOf } from '../times/span';
import { beforeRedundancy } from './filters';

/** Which step sets are sought. Candidates may be more than these, never fewer. */
export interface Query {
  /** With `best`, only the best in `order` and `watch` are wanted, redundant or not. */
  readonly goal: 'every' | 'irredundant' | 'best';
  /** The weight to rank by. Without one, candidates come by size and file order. */
  readonly order?: string;
  /** A second measure, beside `order`. Candidates are grouped by their value of it, as a Pareto front needs. */
  readonly watch?: string;
  /** A filter beyond those of the problem. */
  readonly bound?: Constraint;
  /** How many are wanted at most. */
  readonly wanted?: number;
  /** Whether filters that could split the candidates into very many groups are left until evaluation. */
  readonly filterLater?: boolean;
  /** A cap on the time for one round of a search by time. Unlike a filter, it is raised in the next round. */
  readonly horizon?: Ceiling;
  /** Circuits too group their candidates by time. One that cannot do so throws `Unsuited`. */
  readonly timed?: boolean;
  /** A group goes when another is no slower, and scores better by more than this. No weight may be tracked. */
  readonly slack?: bigint;
  /** Seeks the step sets whose best value of `order` may be infinite, and not the others. */
  readonly unbounded?: boolean;
  /** The only leaves that may be steps, in a search for what makes a scenario redundant. */
  readonly within?: ReadonlySet<NodeId>;
}

/** Ends a way of searching that does not suit the model. Another way then answers. */
export class Unsuited extends Error {}

/**
 * How much of a time is read: a `Precision`, or with `deadline` only whether it meets the query's deadline.
 * Shortcut: with `deadline`, all that is in time is one group, for "vote-deadline".
 */
export type TimeReading = Precision | 'deadline';

/** What the rest of the model and the query ask of one module. */
export interface Demand {
  /** How far its groups must tell times apart. */
  readonly precision: TimeReading;
  /**
   * What the query reads of the times when it judges redundancy. An extra step can change a scenario's time, so a
   * superset is kept if its times differ from its subsets' in this respect.
   */
  readonly sensitivity: TimeReading;
}

/** Whether the query prefers low values of a measure, high values, or both, as two opposite bounds do. */
interface Pull {
  readonly low: boolean;
  readonly high: boolean;
}

/** What the solvers must keep track of to answer a query: which measures it reads, and in which direction. */
export interface Focus {
  readonly query: Query;
  readonly filters: readonly Constraint[];
  /** By measure: the directions that the filters, `order` and `watch` prefer. */
  readonly pulls: ReadonlyMap<string, Pull>;
  /** The part of `pulls` by which a scenario can be wanted although a subset of its steps succeeds too. */
  readonly supersetPulls: ReadonlyMap<string, Pull>;
  /** The weights in which all candidates of a group agree. */
  readonly tracked: readonly string[];
  /** The filters that a group passes or fails as a whole. */
  readonly decided: readonly Constraint[];
  readonly deadline?: Ceiling;
  /** Set where covered scenarios are left out: tells the steps that could cover one. */
  readonly isAccident?: (steps: readonly NodeId[]) => boolean;
  /** What the query asks of the root module. */
  readonly demand: Demand;
}

/** Whether only the least time is sought, so that any candidate with that time will do. */
export function seeksOnlyTime({ goal, order }: Query): boolean {
  return goal === 'best' && !order;
}

export function focusOf(problem: Problem, domain: Polyhedron, query: Query): Focus {
  const { goal, order, watch, bound, filterLater, horizon } = query;
  const { model } = problem;
  const given = query.within ? beforeRedundancy(model, problem.filters) : problem.filters;
  const filters = bound ? [...given, bound] : given;
  const pullsOf = (favoured: readonly (string | undefined)[], bounds = filters): Map<string, Pull> =>
    pullsBy(measuresOf(model), bounds, favoured);
  const supersetPulls = pullsOf(goal === 'best' ? [order, watch] : [], beforeRedundancy(model, filters));
  const read = pullsOf([watch]);

  const isTracked = (measure: string): boolean => {
    const pull = read.get(measure);
    if (!pull || !filterLater || measure === watch) return pull !== undefined;
    return measure !== order && !(wantsLow(measureNamed(model, measure)) ? pull.high : pull.low);
  };
  const time = read.get(TIME);
  const tracksLatest = !filterLater && time?.high === true;
  const weights = model.weights.map(({ name }) => name);
  const untracked = weights.filter((name) => !isTracked(name)).map(totalOf);
  if (time?.high && !tracksLatest) untracked.push(TOTAL_TIME);

  const deadline = deadlineOf(filters, domain);
  const onlyDeadline = deadline !== undefined && filters.every(isDeadlineOrTimeless);
  const sensitive = supersetPulls.get(TIME);
  return {
    query,
    filters,
    pulls: pullsOf([order, watch]),
    supersetPulls,
    tracked: weights.filter(isTracked),
    decided: filters.filter(({ variables }) => !variables.some((name) => untracked.includes(name))),
    deadline,
    isAccident: problem.uncoveredWithin && !query.within ? (steps) => isAccident(model, steps) : undefined,
    demand: {
      precision:
        onlyDeadline && watch !== TIME && !horizon
          ? 'deadline'
          : precisionOf(time?.low === true || horizon !== undefined, tracksLatest),
      sensitivity:
        onlyDeadline && !(goal === 'best' && watch === TIME)
          ? 'deadline'
          : precisionOf(sensitive?.low === true, sensitive?.high === true),
    },
  };
}

/** The pulls of the filters, and that of the attacker on the favoured measures. */
function pullsBy(
  measures: readonly Measure[],
  filters: readonly Constraint[],
  favoured: readonly (string | undefined)[],
): Map<string, Pull> {
  const pulls = new Map<string, Pull>();
  for (const measure of measures) {
    const downwards = filters
      .map((filter) => filter.coefficient(totalOf(measure.name)))
      .flatMap((coefficient) => (coefficient === 0n ? [] : [coefficient < 0n]));
    if (favoured.includes(measure.name)) downwards.push(wantsLow(measure));
    if (downwards.length > 0)
      pulls.set(measure.name, { low: downwards.includes(true), high: downwards.includes(false) });
  }
  return pulls;
}

function isDeadlineOrTimeless(filter: Constraint): boolean {
  return !filter.variables.includes(TOTAL_TIME) || filter.isUpperBoundOn(TOTAL_TIME);
}
