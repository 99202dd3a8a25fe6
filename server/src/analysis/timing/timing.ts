import { Constraint, type Linear, Polyhedron } from '../../geometry';
import type { Budget } from '../../model';
import { concatenated } from '../lists';
import { Comparisons } from './comparisons';
import {
  ANYTIME,
  FROM_ZERO,
  isNumeric,
  mergeNumeric,
  type Need,
  NEVER,
  type Span,
  type TimeSet,
} from './span';

/** Exact operations on time sets, within a set of parameter values. */
export class Timing {
  readonly order: Comparisons;

  constructor(
    readonly domain: Polyhedron,
    readonly budget: Budget,
  ) {
    this.order = new Comparisons(domain, budget);
  }

  /** One after the other. */
  sum(a: TimeSet, b: TimeSet): TimeSet {
    return this.pairs(a, b, (x, y) =>
      x.length === 1 && y.length === 1
        ? [x[0].plus(y[0])]
        : x.flatMap((left) => y.map((right) => left.plus(right))),
    );
  }

  /** Side by side, until the later of the two. */
  later(a: TimeSet, b: TimeSet): TimeSet {
    return this.pairs(a, b, (x, y) => [...x, ...y]);
  }

  intersection(a: TimeSet, b: TimeSet): TimeSet {
    if (a === ANYTIME || b === ANYTIME) return a === ANYTIME ? b : a;
    return this.union([a.flatMap((x) => b.flatMap((y) => this.overlap(x, y)))]);
  }

  union(sets: readonly TimeSet[]): TimeSet {
    if (sets.includes(ANYTIME)) return ANYTIME;
    const spans = concatenated(sets);
    if (spans.length <= 1) return spans;
    if (spans.every(isNumeric)) return mergeNumeric(spans);
    const kept = [...mergeNumeric(spans.filter(isNumeric))];
    for (let span of spans.filter((each) => !isNumeric(each))) {
      for (let index = 0; index < kept.length; index++) {
        const merged = this.merged(kept[index], span) ?? this.merged(span, kept[index]);
        if (!merged) continue;
        kept.splice(index, 1);
        if (merged !== span) [span, index] = [merged, 0];
        index--;
      }
      kept.push(span);
    }
    return kept.length > 1 && kept.every(isNumeric) ? mergeNumeric(kept) : kept;
  }

  /** The largest set that a reader with this need cannot tell from the given one. */
  relaxed(times: TimeSet, need: Need): TimeSet {
    if (need === 'full' || times === ANYTIME || times.length === 0) return times;
    if (need === 'none' && times.some(({ guard }) => guard === Polyhedron.universe)) return ANYTIME;
    if (need === 'low' && times.length === 1 && !times[0].highs) return times;
    const widen = ({ lows, highs, guard }: Span): Span => ({
      lows: need === 'low' ? lows : FROM_ZERO,
      highs: need === 'high' ? highs : null,
      guard,
    });
    return this.union([times.map(widen)]);
  }

  private pairs(
    a: TimeSet,
    b: TimeSet,
    join: (x: readonly Linear[], y: readonly Linear[]) => readonly Linear[],
  ): TimeSet {
    if (a === ANYTIME && b === ANYTIME) return ANYTIME;
    const spans: Span[] = [];
    for (const x of a) {
      for (const y of b) {
        this.budget.tick();
        const guard = this.bothGuards(x, y);
        if (!guard) continue;
        const highs = x.highs && y.highs && this.order.greatest(join(x.highs, y.highs));
        spans.push({ lows: this.order.greatest(join(x.lows, y.lows)), highs, guard });
      }
    }
    return spans.length <= 1 ? spans : this.union([spans]);
  }

  private bothGuards(x: Span, y: Span): Polyhedron | undefined {
    return x.guard === Polyhedron.universe ? y.guard : this.order.guard(x.guard, y.guard.constraints);
  }

  private overlap(x: Span, y: Span): TimeSet {
    this.budget.tick();
    const guard = this.bothGuards(x, y);
    if (!guard) return NEVER;
    const lows = this.order.greatest([...x.lows, ...y.lows]);
    const ending = (high: Linear, cap?: Linear): TimeSet => {
      const bounds = lows.map((low) => Constraint.of(low, '<=', high));
      const narrower = this.order.guard(guard, cap ? [...bounds, Constraint.of(high, '<=', cap)] : bounds);
      return narrower ? [{ lows, highs: [high], guard: narrower }] : NEVER;
    };
    const first = this.order.allAtMost(x.highs, y.highs)
      ? x
      : this.order.allAtMost(y.highs, x.highs)
        ? y
        : undefined;
    if (!first) return x.highs!.flatMap((a) => y.highs!.flatMap((b) => [...ending(a, b), ...ending(b, a)]));
    const { highs } = first;
    return this.order.allAtMost(lows, highs)
      ? [{ lows, highs, guard }]
      : highs!.flatMap((high) => ending(high));
  }

  /** Both as one span, where `x` plainly starts no later than `y` and leaves no gap before it. */
  private merged(x: Span, y: Span): Span | undefined {
    const { order } = this;
    this.budget.tick();
    if (!order.allAtMost(x.lows, y.lows)) return undefined;
    if (order.allAtMost(y.highs, x.highs)) return this.guardIncludes(x, y) ? x : undefined;
    if (x.guard.key !== y.guard.key || !order.allAtMost(y.lows, x.highs)) return undefined;
    return { ...x, highs: y.highs && order.greatest([...x.highs!, ...y.highs]) };
  }

  private guardIncludes(x: Span, y: Span): boolean {
    return (
      x.guard === Polyhedron.universe ||
      this.bothGuards(y, x)?.key === y.guard.key ||
      x.guard.key === y.guard.key
    );
  }
}
