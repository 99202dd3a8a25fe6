import { concatenated } from '../../common';
import { Constraint, type Formula, Linear, Polyhedron, termsOf } from '../../geometry';
import type { Budget } from '../../model';
import { Comparisons } from './comparisons';
import { ANYTIME, isInterval, mergeIntervals, NEVER, type Precision, type Span, type TimeSet } from './span';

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
  readonly sum = (a: TimeSet, b: TimeSet): TimeSet => this.pairs(a, b, 'plus');

  /** Side by side, until the later of the two. */
  readonly later = (a: TimeSet, b: TimeSet): TimeSet => this.pairs(a, b, 'greatest');

  intersection(a: TimeSet, b: TimeSet): TimeSet {
    if (a === ANYTIME || b === ANYTIME) return a === ANYTIME ? b : a;
    return this.union([a.flatMap((x) => b.flatMap((y) => this.overlap(x, y)))]);
  }

  union(sets: readonly TimeSet[]): TimeSet {
    if (sets.includes(ANYTIME)) return ANYTIME;
    const spans = concatenated(sets);
    if (spans.length <= 1) return spans;
    if (spans.every(isInterval)) return mergeIntervals(spans);
    const kept = [...mergeIntervals(spans.filter(isInterval))];
    for (let span of spans.filter((each) => !isInterval(each))) {
      for (let index = 0; index < kept.length; index++) {
        const merged = this.merged(kept[index], span) ?? this.merged(span, kept[index]);
        if (!merged) continue;
        kept.splice(index, 1);
        if (merged !== span) [span, index] = [merged, 0];
        index--;
      }
      kept.push(span);
    }
    return kept.length > 1 && kept.every(isInterval) ? mergeIntervals(kept) : kept;
  }

  /** Widens a set as far as the precision allows: with `earliest`, for example, to all times from its first on. */
  relaxed(times: TimeSet, precision: Precision): TimeSet {
    if (precision === 'all' || times === ANYTIME || times.length === 0) return times;
    if (precision === 'none' && times.some(({ guard }) => guard === Polyhedron.universe)) return ANYTIME;
    if (precision === 'earliest' && times.length === 1 && !times[0].to) return times;
    const widen = ({ from, to, guard }: Span): Span => ({
      from: precision === 'earliest' ? from : Linear.zero,
      to: precision === 'latest' ? to : null,
      guard,
    });
    return times.length === 1 ? [widen(times[0])] : this.union([times.map(widen)]);
  }

  /** The times that are no earlier than any of `lows` and no later than any of `highs`, where the conditions hold. */
  bounded(lows: readonly Formula[], highs: readonly Formula[], conditions: readonly Constraint[]): TimeSet {
    const guard = this.order.guard(Polyhedron.universe, conditions);
    if (!guard) return NEVER;
    return highs.reduce<TimeSet>(
      (times, to) => this.intersection(times, [{ from: Linear.zero, to, guard: Polyhedron.universe }]),
      [{ from: this.order.maximum([Linear.zero, ...lows]), to: null, guard }],
    );
  }

  private pairs(a: TimeSet, b: TimeSet, join: 'plus' | 'greatest'): TimeSet {
    if (a === ANYTIME && b === ANYTIME) return ANYTIME;
    const spans: Span[] = [];
    for (const x of a) {
      for (const y of b) {
        this.budget.tick();
        const guard = this.bothGuards(x, y);
        if (!guard) continue;
        const to = x.to && y.to && this.order[join](x.to, y.to);
        spans.push({ from: this.order[join](x.from, y.from), to, guard });
      }
    }
    return spans.length <= 1 ? spans : this.union([spans]);
  }

  private bothGuards(x: Span, y: Span): Polyhedron | undefined {
    return x.guard === Polyhedron.universe ? y.guard : this.order.guard(x.guard, y.guard.constraints);
  }

  private overlap(x: Span, y: Span): TimeSet {
    const { order } = this;
    this.budget.tick();
    const guard = this.bothGuards(x, y);
    if (!guard) return NEVER;
    const from = order.greatest(x.from, y.from);
    const endingAt = (to: Linear, cap?: Linear): TimeSet => {
      const bounds = termsOf(from).map((low) => Constraint.of(low, '<=', to));
      const narrower = order.guard(guard, cap ? [...bounds, Constraint.of(to, '<=', cap)] : bounds);
      return narrower ? [{ from, to, guard: narrower }] : NEVER;
    };
    const first = order.atMost(x.to, y.to) ? x : order.atMost(y.to, x.to) ? y : undefined;
    if (!first)
      return termsOf(x.to!).flatMap((a) =>
        termsOf(y.to!).flatMap((b) => [...endingAt(a, b), ...endingAt(b, a)]),
      );
    const { to } = first;
    return order.atMost(from, to) ? [{ from, to, guard }] : termsOf(to!).flatMap((term) => endingAt(term));
  }

  /** Both as one span, where `x` plainly starts no later than `y` and leaves no gap before it. */
  private merged(x: Span, y: Span): Span | undefined {
    const { order } = this;
    this.budget.tick();
    if (!order.atMost(x.from, y.from)) return undefined;
    if (order.atMost(y.to, x.to)) return this.guardIncludes(x, y) ? x : undefined;
    if (x.guard.key !== y.guard.key || !order.atMost(y.from, x.to)) return undefined;
    return { ...x, to: y.to && order.greatest(x.to!, y.to) };
  }

  private guardIncludes(x: Span, y: Span): boolean {
    return (
      x.guard === Polyhedron.universe ||
      this.bothGuards(y, x)?.key === y.guard.key ||
      x.guard.key === y.guard.key
    );
  }
}
