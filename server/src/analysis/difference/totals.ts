// The best attacks of two models, measure by measure.
import type { Engine } from '../../engine';
import { type Extended, ONE, type Point, ZERO } from '../../geometry';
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
import { surroundingsOf } from './surroundings';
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
  question: TotalsQuestion,
): { readonly totals: readonly Readonly<BestTotals>[]; readonly stopped?: StopReason } {
  const { measures, comparable, open, factors, limits } = question;
  const budget = new Budget(limits);
  const totals = measures.map((): BestTotals => ({}));
  // A parameter that only one model has is the attacker's to pick, and could tie a module to the rest.
  const isAlike =
    [...factors.values()].every((factor) => factor.equals(ONE)) &&
    [before, after].every((version) => openIn(version).length === open.length);
  const stopped = untilStopped(budget, () => {
    const [old, now] = enginesOf([before, after], budget);
    const isPointwise = (measure: Measure): boolean => open.length > 0 && comparable.includes(measure);
    for (const [at, measure] of measures.entries()) {
      totals[at].before = bestOf(old, measure.name);
      totals[at].after = bestOf(now, measure.name);
      totals[at].isDone = !isPointwise(measure);
    }
    for (const [at, measure] of measures.entries()) {
      if (totals[at].isDone) continue;
      const wonBy = contestBetween([old, now], measure, question, isAlike);
      totals[at].worseAt = wonBy(1);
      if (!totals[at].worseAt) totals[at].betterAt = wonBy(0);
      totals[at].isDone = true;
    }
  });
  return { totals, stopped };
}

/**
 * Gives values at which one side has the better attack. It must first have one on each module around the edit.
 * @param isAlike Whether both models have the same units and open parameters.
 */
function contestBetween(
  engines: readonly Engine[],
  measure: Measure,
  { open, factors }: TotalsQuestion,
  isAlike: boolean,
): (side: number) => Point | undefined {
  const contestOf = ([old, now]: readonly Engine[]): Contest =>
    new Contest(
      [
        { engine: old, factors },
        { engine: now, factors: new Map() },
      ],
      measure,
      open,
    );
  const whole = contestOf(engines);
  if (!whole.isOpen) return () => undefined;
  const around = isAlike ? surroundingsOf(engines, measure.name) : [];
  if (around === 'same') return () => undefined;
  const parts = around.map(contestOf);
  return (side) => (parts.every((part) => part.wonBy(side)) ? whole.wonBy(side) : undefined);
}

export function openIn({ model, question }: Version): string[] {
  return model.parameters
    .filter(({ name, role }) => role !== 'unused' && !question.set?.has(name))
    .map(({ name }) => name);
}

/** A measure that the model lacks is 0 in each attack. */
function bestOf(engine: Engine, measure: string): Extended | null {
  if (engine.domain.isEmpty()) return null;
  if (measure === TIME) return engine.fastest() ?? null;
  if (!measureNames(engine.problem.model).includes(measure)) return engine.best() ? ZERO : null;
  return engine.best(measure)?.best(measure) ?? null;
}
