import { postOrder } from '../../common';
import { type CyclicChain, EdgeList, LOST } from './chain';
import { FALLS, Generator, TIME_DOWN, TIME_LOST, TIME_UP, TOTALS } from './generator';
import { type Meter, OutOfReach } from './limits';
import { Occupancy } from './occupancy';
import type { ChainTimeline, Toss } from './timeline';
import { doubtOf, type Position, Transient } from './transient';
import type { Side } from './types';

/** Of the positions that are kept. */
const MOST_ENTRIES = 2_000_000;
/** Of the states in which a cycle of tests can start. */
const MOST_STARTS = 1200;

/** Where a chain ends up. */
interface Limit {
  /** By label, the share of time in the long run. */
  readonly shares: ReadonlyMap<number, number>;
  /** The expected time with no output down. */
  readonly timeUp: number;
  /** The share by which any of these may be off. */
  readonly slack: number;
}

/** Follows a chain forwards along its timeline. It takes no choice: each leads to `LOST`. */
export class Walk {
  private readonly transient: Transient;
  /** For whole cycles, whose errors would add up. */
  private readonly precise: Transient;
  /** By instant: the position after its steps, and before its tests. Only some are kept. */
  private readonly marks = new Map<number, Position>();
  private latestMark: readonly [place: number, Position];
  private last?: { cycles: number; place: number; time: number; position: Position };
  private cachedLimit?: Limit;

  constructor(
    private readonly chain: CyclicChain,
    readonly generator: Generator,
    private readonly timeline: ChainTimeline,
    private readonly meter: Meter,
    tolerance: number,
  ) {
    this.precise = new Transient(generator, meter, 0);
    this.transient = new Transient(generator, meter, tolerance);
    const vector = new Float64Array(chain.size + TOTALS);
    for (const [target, chance] of chain.start) {
      vector[Math.max(LOST, target)] += chance;
      if (chain.labels[target] > 0) vector[chain.size + FALLS] += chance;
    }
    this.latestMark = [0, this.tossed({ vector, slack: 0, doubt: 0 }, timeline.instants[0].tosses)];
    this.marks.set(...this.latestMark);
  }

  at(time: number, side: Side): Position {
    const { cycles, time: rest } = this.foldedIfSmooth(time);
    const place = this.timeline.placeOf(rest);
    const instant = this.timeline.instants[place];
    const mark = (): Position => (cycles > 0 ? this.laterMark(cycles, place) : this.markAt(place));
    if (instant.time === rest && side === 'before') return mark();
    const { last } = this;
    const from =
      last?.cycles === cycles && last.place === place && last.time <= rest
        ? last
        : { time: instant.time, position: this.visited(mark(), place) };
    this.last = {
      cycles,
      place,
      time: rest,
      position: this.transient.after(from.position, rest - from.time),
    };
    return this.last.position;
  }

  /** Whether an output can be down at a time, however unlikely that is. */
  canBeDown(when: number): boolean {
    const { time } = this.foldedIfSmooth(when);
    const { starts, targets } = this.generator.rates;
    const place = this.timeline.placeOf(time);
    const isPast = this.timeline.instants[place].time < time;
    const from = isPast || place === 0 ? place : place - 1;
    if (time === 0) return false;
    const { vector } = this.visited(this.markAt(from), from);
    const support = [...this.chain.labels.keys()].filter((state) => vector[state] > 0);
    const reached = postOrder(support, (state) => [...targets.subarray(starts[state], starts[state + 1])]);
    return reached.some((state) => this.chain.labels[state] > 0);
  }

  get limit(): Limit {
    return (this.cachedLimit ??= this.findLimit());
  }

  private findLimit(): Limit {
    const { size, labels } = this.chain;
    const { from, to } = this.timeline.cycle();
    const mark = this.markAt(from);
    const { vector, slack } = mark;
    if (doubtOf(mark) > 0) throw new OutOfReach();
    const shares = new Map<number, number>();
    const add = (label: number, share: number): unknown =>
      share > 0 && shares.set(label, share + (shares.get(label) ?? 0));
    let timeUp = vector[size + TIME_UP];
    if (from === to) {
      const ends = this.transient.occupancy.forever(vector);
      labels.forEach((label, state) => {
        add(label, ends.shares[state]);
        if (label === 0) timeUp += ends.times[state];
      });
    } else {
      const { generator, start, totals } = this.cycleByCycle(vector);
      const ends = new Occupancy(generator, this.meter).forever(start);
      totals.forEach((total, place) => {
        const share = ends.shares[place] / (total[TIME_UP] + total[TIME_DOWN] + total[TIME_LOST]);
        [total[TIME_LOST], total[TIME_UP], total[TIME_DOWN]].forEach((time, label) =>
          add(label - 1, share * time),
        );
        timeUp += ends.times[place] * total[TIME_UP];
      });
    }
    return { shares, timeUp: shares.has(0) ? Infinity : timeUp, slack };
  }

  /** The chain of the states in which the cycles of tests start, with a cycle as its unit of time, and the totals of each cycle. */
  private cycleByCycle(vector: Float64Array): {
    generator: Generator;
    start: Float64Array;
    totals: Float64Array[];
  } {
    const { size, labels } = this.chain;
    const places = new Map(
      [...labels.keys()].filter((state) => vector[state] > 0).map((state, place) => [state, place]),
    );
    const [edges, totals] = [new EdgeList(), [] as Float64Array[]];
    for (const state of places.keys()) {
      if (places.size > MOST_STARTS) throw new OutOfReach();
      const after = this.afterCycle(new Float64Array(size + TOTALS).fill(1, state, state + 1));
      for (let target = 0; target < size; target++) {
        if (after[target] === 0 || target === state) continue;
        if (!places.has(target)) places.set(target, places.size);
        edges.add(places.get(target)!, after[target]);
      }
      edges.endState();
      totals.push(after.slice(size));
    }
    const states = [...places.keys()];
    return {
      generator: new Generator(
        edges.finish(),
        Int32Array.from(states, (state) => labels[state]),
      ),
      start: Float64Array.from(states, (state) => vector[state]),
      totals,
    };
  }

  /** Cycles are skipped only in a chain that absorbs, whose figure does not jump at a test. */
  private foldedIfSmooth(time: number): { cycles: number; time: number } {
    return this.chain.absorbs ? this.timeline.folded(time) : { cycles: 0, time };
  }

  /** The mark of an instant in the first cycle, so many cycles later. */
  private laterMark(cycles: number, place: number): Position {
    const mark = this.markAt(this.timeline.cycle().from);
    const vector = this.precise.repeated(mark.vector, cycles, (each) => this.afterCycle(each));
    return { vector: this.afterCycle(vector, place), slack: mark.slack, doubt: doubtOf(mark) };
  }

  /** From the mark at which the cycle starts to a later one, which is the end of the cycle when absent. */
  private afterCycle(vector: Float64Array, until?: number): Float64Array {
    const { from, to } = this.timeline.cycle();
    let position: Position = { vector, slack: 0, doubt: 0 };
    for (let place = from; place < (until ?? to); place++)
      position = this.precise.afterStretch(
        this.visited(position, place),
        this.timeline.instants[place + 1].gap,
      );
    return position.vector;
  }

  private markAt(wanted: number): Position {
    let place = wanted;
    while (place !== this.latestMark[0] && !this.marks.has(place)) place--;
    let position = this.marks.get(place) ?? this.latestMark[1];
    while (place < wanted) {
      const { gap, tosses } = this.timeline.instants[place + 1];
      position = this.tossed(this.transient.afterStretch(this.visited(position, place), gap), tosses);
      this.latestMark = [++place, position];
      if (this.marks.size * (this.chain.size + 50) < MOST_ENTRIES) this.marks.set(place, position);
    }
    return position;
  }

  private visited(position: Position, place: number): Position {
    const { visit } = this.timeline.instants[place];
    return visit === undefined ? position : this.tossed(position, [[[visit, 1]]]);
  }

  private tossed(position: Position, tosses: readonly Toss[]): Position {
    if (tosses.length === 0) return position;
    const { size, labels, jumps } = this.chain;
    let { vector } = position;
    for (const toss of tosses) {
      this.meter.spend(3 * size * toss.length);
      const next = vector.slice().fill(0, 0, size);
      for (const [action, chance] of toss) {
        for (let state = 0; state < size; state++) {
          const flow = vector[state] * chance;
          if (action === undefined || flow === 0) {
            next[state] += flow;
            continue;
          }
          const { starts, targets, weights } = jumps[action];
          for (let edge = starts[state]; edge < starts[state + 1]; edge++) {
            const target = Math.max(LOST, targets[edge]);
            next[target] += flow * weights[edge];
            if (labels[state] === 0 && labels[target] > 0) next[size + FALLS] += flow * weights[edge];
          }
        }
      }
      vector = next;
    }
    return { vector, slack: position.slack, doubt: doubtOf(position) };
  }
}
