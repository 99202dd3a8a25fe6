import type { Scheduler } from '../chains/chain';
import { type CyclicChain, gather, HIT } from './chain';
import { type Meter, OutOfReach } from './limits';
import type { Range } from './types';

const SETTLED = 1e-10;
const MOST_SWEEPS = 100_000;

/**
 * Bounds over every order of events, for all time. An excursion goes from the first state until the chain is back
 * there, or is hit. The chain must be whole, have no jumps, and start in one state.
 */
export class Excursions {
  private readonly home: number;
  private readonly exits: Float64Array;

  constructor(
    private readonly chain: CyclicChain,
    private readonly meter: Meter,
  ) {
    const { start, jumps, isWhole, rates, labels } = chain;
    [[this.home]] = start;
    if (!isWhole || jumps.length > 0 || start.length > 1 || this.home <= HIT) throw new OutOfReach();
    const ones = new Float64Array(chain.size).fill(1);
    this.exits = Float64Array.from(labels, (_, state) => gather(chain, rates, state, ones, Math.max));
    if (this.exits.includes(0, HIT + 1)) throw new OutOfReach();
  }

  /** The expected time in the states with a label. */
  timeIn(label: number): Range {
    return [this.expected(Math.min, label, 0), this.expected(Math.max, label, 0)];
  }

  get chanceOfHit(): Range {
    return [this.expected(Math.min, undefined, 1), this.expected(Math.max, undefined, 1)];
  }

  /** Value iteration from below. `open` is the highest chance of what it has not yet counted. */
  private expected(pick: Scheduler, label: number | undefined, ifHit: number): number {
    const { chain, home, exits } = this;
    const [values, open] = [new Float64Array(chain.size), new Float64Array(chain.size).fill(1, HIT + 1)];
    [values[HIT], open[home]] = [ifHit, 0];
    const valueOf = (state: number): number =>
      (Number(chain.labels[state] === label) + gather(chain, chain.rates, state, values, pick)) /
      exits[state];
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      this.meter.spend(20 * chain.rates.targets.length);
      let [mostOpen, highest] = [0, ifHit];
      for (let state = chain.size - 1; state > HIT; state--) {
        if (state === home) continue;
        highest = Math.max(highest, (values[state] = valueOf(state)));
        open[state] = gather(chain, chain.rates, state, open, Math.max) / exits[state];
        mostOpen = Math.max(mostOpen, open[state]);
      }
      if (mostOpen < SETTLED && (mostOpen * highest <= SETTLED * valueOf(home) || mostOpen < 1e-300))
        return valueOf(home);
    }
    throw new OutOfReach();
  }
}
