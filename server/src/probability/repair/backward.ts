import type { Scheduler } from '../chains/chain';
import { type CyclicChain, type Edges, gather, LOST, valueAt } from './chain';
import type { Meter } from './limits';
import type { ChainTimeline, Toss } from './timeline';
import { addsTo, MARGIN, PoissonWeights, stepsFor } from './uniformisation';

/** What a run of a chain earns. */
export interface Reward {
  /** By state, for ending in it, and for each unit of time in it. */
  readonly atEnd?: Float64Array;
  readonly perTime?: Float64Array;
  /** Whether each time that the output goes down earns 1. */
  readonly countsFalls?: boolean;
}

/**
 * A bound on the expected reward up to a time, over every order of events. It goes from the end back to time 0,
 * and `pick` settles each choice, knowing even how many steps of the chain are left.
 */
export class Backward {
  private readonly exits: Float64Array;
  private readonly rate: number;

  constructor(
    private readonly chain: CyclicChain,
    private readonly timeline: ChainTimeline,
    private readonly pick: Scheduler,
    private readonly meter: Meter,
  ) {
    const { starts, weights } = chain.rates;
    this.exits = chain.pruned.map((pruned, state) =>
      weights.subarray(starts[state], starts[state + 1]).reduce((sum, rate) => sum + rate, pruned),
    );
    this.rate = MARGIN * this.exits.reduce((most, exit) => Math.max(most, exit), 0) || 1;
  }

  until(time: number, { atEnd, perTime, countsFalls = false }: Reward): number {
    const { chain, timeline } = this;
    const last = timeline.placeOf(time);
    this.meter.expect(2 * this.work * (stepsFor(this.rate, time) + 10 * last));
    const downs = Float64Array.from(chain.labels, (label) => Number(label > 0));
    const earnings = countsFalls
      ? downs.map(
          (down, state) => (perTime?.[state] ?? 0) + (down ? 0 : this.gather(chain.rates, state, downs)),
        )
      : perTime;
    let values = atEnd ?? new Float64Array(chain.size);
    for (let place = last; place >= 0; place--) {
      const { time: start, visit, tosses } = timeline.instants[place];
      const length = place === last ? time - start : timeline.instants[place + 1].gap;
      if (length > 0) {
        const earned = earnings && this.spread(earnings, length, true);
        values = this.spread(values, length, false);
        if (earned) addsTo(values, earned, 1);
        if (visit !== undefined) values = this.before([[visit, 1]], values);
      }
      for (const toss of tosses.toReversed())
        values = this.before(toss, values, countsFalls ? downs : undefined);
    }
    if (countsFalls) addsTo((values = values.slice()), downs, 1);
    return chain.start.reduce(
      (sum, [target, chance]) => sum + chance * valueAt(chain, target, values, this.pick),
      0,
    );
  }

  private get work(): number {
    return 4 * this.chain.size + 2 * this.chain.rates.targets.length;
  }

  /** By state, the mean of some values a time later, or its integral over that time. */
  private spread(values: Float64Array, time: number, integrates: boolean): Float64Array {
    const { chain, exits, rate } = this;
    const poisson = new PoissonWeights(rate * time);
    const sum = new Float64Array(chain.size);
    let [now, next] = [values.slice(), values.slice()];
    for (let count = 0; count <= poisson.last; count++) {
      this.meter.spend(this.work);
      const weight = integrates ? poisson.above(count) / rate : poisson.of(count);
      if (weight > 0 && !addsTo(sum, now, weight) && count > poisson.mode) break;
      for (let state = 0; state < sum.length; state++) {
        const leaving = chain.pruned[state] * now[LOST] + this.gather(chain.rates, state, now);
        next[state] = ((rate - exits[state]) * now[state] + leaving) / rate;
      }
      [now, next] = [next, now];
    }
    return sum;
  }

  /** @param downs Given where falls count. */
  private before(toss: Toss, values: Float64Array, downs?: Float64Array): Float64Array {
    const withFall = downs ? values.map((value, state) => value + downs[state]) : values;
    return values.map((own, state) => {
      const after = downs?.[state] ? values : withFall;
      return toss.reduce(
        (sum, [action, chance]) =>
          sum + chance * (action === undefined ? own : this.gather(this.chain.jumps[action], state, after)),
        0,
      );
    });
  }

  private gather(edges: Edges, state: number, values: Float64Array): number {
    return gather(this.chain, edges, state, values, this.pick);
  }
}
