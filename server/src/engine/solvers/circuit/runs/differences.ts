import { remembered } from '../../../../common';
import { Constraint, type Formula, Linear, max, type Rational, termsOf, ZERO } from '../../../../geometry';
import type { TimeSet } from '../../../times/span';
import type { Timing } from '../../../times/timing';
import { ORIGIN_CELL } from '../network/network';
import type { Ticks } from './ticks';
import type { Trail } from './trail';

/** `time(to) >= time(from) + gap` */
interface Difference {
  readonly from: number;
  readonly to: number;
  readonly gap: Formula;
  /** No more than the gap, for any parameter values. */
  readonly ticks: number;
  /** Links of two lists: the previous difference with the same `from`, and the previous with the same `to`. */
  readonly previousFrom: number;
  readonly previousTo: number;
}

const [POSTED, ASSUMED, INEXACT] = [0, 1, 2];

/**
 * A system of difference constraints on the times of the cells. Each change updates the cells' bounds in ticks. Those
 * are exact while every gap is a number. With a parameter they only prune, and `timesOf` gives the exact set.
 */
export class Differences {
  readonly least: Float64Array;
  readonly most: Float64Array;
  private readonly posted: Difference[] = [];
  private readonly conditions: Constraint[] = [];
  private readonly lastFrom: Int32Array;
  private readonly lastTo: Int32Array;
  private readonly tallies = new Int32Array(3);

  constructor(
    size: number,
    private readonly ticks: Ticks,
    private readonly timing: Timing,
    private readonly trail: Trail,
  ) {
    this.least = new Float64Array(size);
    this.most = new Float64Array(size).fill(Infinity);
    this.most[ORIGIN_CELL] = 0;
    this.lastFrom = new Int32Array(size).fill(-1);
    this.lastTo = new Int32Array(size).fill(-1);
  }

  get isExact(): boolean {
    return this.tallies[INEXACT] + this.tallies[ASSUMED] === 0;
  }

  /** `to` is at least `gap` after `from`. False when that cannot be, as with the methods below. */
  post(from: number, to: number, gap: Formula = Linear.zero): boolean {
    const { trail, tallies, lastFrom, lastTo } = this;
    const { least: ticks, exact } = this.ticks.rangeOf(gap);
    const index = tallies[POSTED];
    this.posted[index] = { from, to, gap, ticks, previousFrom: lastFrom[from], previousTo: lastTo[to] };
    trail.set(tallies, POSTED, index + 1);
    if (!exact) trail.set(tallies, INEXACT, 1);
    trail.set(lastFrom, from, index);
    trail.set(lastTo, to, index);
    if (ticks === -Infinity) return true;
    return this.notBefore(to, this.least[from] + ticks, from) && this.notAfter(from, this.most[to] - ticks);
  }

  /** A condition on the parameters alone. */
  assume(condition: Constraint): void {
    this.conditions[this.tallies[ASSUMED]] = condition;
    this.trail.set(this.tallies, ASSUMED, this.tallies[ASSUMED] + 1);
  }

  /** Raises a cell's lower bound and passes that on. If it comes back to `source`, a cycle has no solution. */
  notBefore(cell: number, time: number, source = -1): boolean {
    const { least, most, posted } = this;
    if (time <= least[cell]) return true;
    this.trail.set(least, cell, time);
    for (const changed = [cell]; changed.length > 0;) {
      const next = changed.shift()!;
      if (next === source || least[next] > most[next]) return false;
      this.timing.budget.tick(0.1);
      for (let index = this.lastFrom[next]; index >= 0; index = posted[index].previousFrom) {
        const { to, ticks } = posted[index];
        if (least[next] + ticks <= least[to]) continue;
        this.trail.set(least, to, least[next] + ticks);
        changed.push(to);
      }
    }
    return true;
  }

  notAfter(cell: number, time: number): boolean {
    const { least, most, posted } = this;
    if (time >= most[cell]) return true;
    this.trail.set(most, cell, time);
    for (const changed = [cell]; changed.length > 0;) {
      const next = changed.shift()!;
      if (least[next] > most[next]) return false;
      this.timing.budget.tick(0.1);
      for (let index = this.lastTo[next]; index >= 0; index = posted[index].previousTo) {
        const { from, ticks } = posted[index];
        if (most[next] - ticks >= most[from]) continue;
        this.trail.set(most, from, most[next] - ticks);
        changed.push(from);
      }
    }
    return true;
  }

  /** Exactly when a cell can be: every other cell is eliminated in turn. */
  timesOf(kept: number): TimeSet {
    const { order, budget } = this.timing;
    const [after, before] = [new Map<number, Map<number, Formula>>(), new Map<number, Set<number>>()];
    const conditions = this.conditions.slice(0, this.tallies[ASSUMED]);
    const connect = (from: number, to: number, gap: Formula): void => {
      budget.tick(2);
      if (from === to) return void conditions.push(...termsOf(gap).map((term) => Constraint.of(term, '<=')));
      const gaps = remembered(after, from, () => new Map<number, Formula>());
      gaps.set(to, gaps.has(to) ? order.greatest(gaps.get(to)!, gap) : gap);
      remembered(before, to, () => new Set<number>()).add(from);
    };
    for (const { from, to, gap } of this.all) connect(from, to, gap);

    const others = new Set(
      [...after.keys(), ...before.keys()].filter((cell) => cell !== kept && cell !== ORIGIN_CELL),
    );
    const work = (cell: number): number => (after.get(cell)?.size ?? 0) * (before.get(cell)?.size ?? 0);
    for (let limit = 1; others.size > 0; limit *= 2) {
      for (const cell of others) {
        if (work(cell) > limit) continue;
        others.delete(cell);
        const onward = after.get(cell) ?? new Map<number, Formula>();
        for (const from of before.get(cell) ?? []) {
          const gap = after.get(from)!.get(cell)!;
          after.get(from)!.delete(cell);
          for (const [to, next] of onward) connect(from, to, order.plus(gap, next));
        }
        for (const to of onward.keys()) before.get(to)!.delete(cell);
      }
    }
    const [low, minusHigh] = [after.get(ORIGIN_CELL)?.get(kept), after.get(kept)?.get(ORIGIN_CELL)];
    const highs = minusHigh ? termsOf(minusHigh).map((term) => term.negated()) : [];
    return this.timing.bounded(low ? [low] : [], highs, conditions);
  }

  /** The solution in which all is as early as can be. There is one, and no gap has a parameter. */
  earliestSolution(): Rational[] {
    const times = new Array<Rational>(this.least.length).fill(ZERO);
    for (let changed = true; changed;) {
      changed = false;
      for (const { from, to, gap } of this.all) {
        this.timing.budget.tick(0.2);
        const time = max(times[to], times[from].add((gap as Linear).constant));
        changed ||= time !== times[to];
        times[to] = time;
      }
    }
    return times;
  }

  private get all(): readonly Difference[] {
    return this.posted.slice(0, this.tallies[POSTED]);
  }
}
