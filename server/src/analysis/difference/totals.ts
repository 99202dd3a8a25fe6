// The best attacks of two models, measure by measure.
import type { Engine } from '../../engine';
import { type Extended, type Point, ZERO } from '../../geometry';
import {
  Budget,
  type Limits,
  type Measure,
  measureNames,
  type StopReason,
  TIME,
  untilStopped,
} from '../../model';
import { enginesOf, type Version } from './difference';
import { Contest } from './undercut';

export interface BestTotals {
  /** At the values that suit the attacker. Null is no attack, and absent is not found yet. */
  before?: Extended | null;
  after?: Extended | null;
  /** Values of the open parameters at which the new model has the better attack, and at which the old one has. */
  worseAt?: Point;
  betterAt?: Point;
  isDone?: boolean;
}

interface TotalsQuestion {
  readonly measures: readonly Measure[];
  /** Those of them to compare for each value of the parameters that are open in both models. */
  readonly comparable: readonly Measure[];
  readonly open: readonly string[];
  /** By variable: what takes it from the old model's unit to the new one's. */
  readonly factors: Point;
  readonly limits?: Limits;
}

/** One entry for each measure. Throws `RefusalError`. */
export function compareTotals(
  before: Version,
  after: Version,
  { measures, comparable, open, factors, limits }: TotalsQuestion,
): { readonly totals: readonly Readonly<BestTotals>[]; readonly stopped?: StopReason } {
  const budget = new Budget(limits);
  const totals = measures.map((): BestTotals => ({}));
  const stopped = untilStopped(budget, () => {
    const [old, now] = enginesOf([before, after], budget).map((engine, side) => ({
      engine,
      factors: side === 0 ? factors : new Map(),
    }));
    const isPointwise = (measure: Measure): boolean => open.length > 0 && comparable.includes(measure);
    for (const [at, measure] of measures.entries()) {
      totals[at].before = bestOf(old.engine, measure.name);
      totals[at].after = bestOf(now.engine, measure.name);
      totals[at].isDone = !isPointwise(measure);
    }
    for (const [at, measure] of measures.entries()) {
      if (totals[at].isDone) continue;
      const contest = new Contest([old, now], measure, open);
      totals[at].worseAt = contest.wonBy(1);
      if (!totals[at].worseAt) totals[at].betterAt = contest.wonBy(0);
      totals[at].isDone = true;
    }
  });
  return { totals, stopped };
}

/** A measure that the model lacks is 0 in each attack. */
function bestOf(engine: Engine, measure: string): Extended | null {
  if (engine.domain.isEmpty()) return null;
  if (measure === TIME) return engine.fastest() ?? null;
  if (!measureNames(engine.problem.model).includes(measure)) return engine.best() ? ZERO : null;
  return engine.best(measure)?.best(measure) ?? null;
}
