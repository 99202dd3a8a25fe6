import { type CyclicChain, type Edges, LOST } from './chain';

/** What adds up as time passes. A vector over the states has these totals after its last state. */
export const TIME_DOWN = 0;
export const TIME_UP = 1;
export const TIME_LOST = 2;
export const FALLS = 3;
export const TOTALS = 4;

/**
 * What becomes of a pruned failure:
 * - `lost`: it leads to `LOST`. That gives both ends of a figure.
 * - `dropped`: it does not happen. In a coherent system, that gives a better low end.
 * - `renewed`: it leads back to the first state at once, unless it is risky. That gives a better high end on unreliability.
 */
export type Pruning = 'lost' | 'dropped' | 'renewed';

/** A chain's rates, laid out for arithmetic. A choice leads to `LOST` here. */
export class Generator {
  readonly exits: Float64Array;
  readonly fastest: number;
  /** By state, the rate at which the output goes down. */
  private readonly falls: Float64Array;

  constructor(
    readonly rates: Edges,
    readonly labels: Int32Array,
  ) {
    const { starts, targets, weights } = rates;
    [this.exits, this.falls] = [new Float64Array(this.size), new Float64Array(this.size)];
    for (let state = 0; state < this.size; state++) {
      for (let edge = starts[state]; edge < starts[state + 1]; edge++) {
        this.exits[state] += weights[edge];
        if (labels[state] === 0 && labels[targets[edge]] > 0) this.falls[state] += weights[edge];
      }
    }
    this.fastest = this.exits.reduce((most, exit) => Math.max(most, exit), 0);
  }

  static of({ size, start, rates, pruned, risky, labels }: CyclicChain, pruning: Pruning): Generator {
    const starts = new Int32Array(size + 1);
    const room = rates.targets.length + 2 * size;
    const [targets, weights] = [new Int32Array(room), new Float64Array(room)];
    let end = 0;
    const add = (target: number, rate: number): void => {
      targets[end] = target;
      weights[end++] = rate;
    };
    const [[home]] = start;
    for (let state = 0; state < size; starts[++state] = end) {
      let lost = pruning === 'lost' ? pruned[state] : pruning === 'renewed' ? risky![state] : 0;
      if (pruning === 'renewed' && lost < pruned[state] && state !== home) add(home, pruned[state] - lost);
      for (let edge = rates.starts[state]; edge < rates.starts[state + 1]; edge++) {
        if (rates.targets[edge] <= LOST) lost += rates.weights[edge];
        else add(rates.targets[edge], rates.weights[edge]);
      }
      if (lost > 0) add(LOST, lost);
    }
    return new Generator({ starts, targets, weights }, labels);
  }

  get size(): number {
    return this.labels.length;
  }

  /** What a pass over it costs. */
  get work(): number {
    return 3 * this.size + this.rates.starts[this.size];
  }

  /** Adds to the totals of a vector, for so much time spent in each state. */
  addTotals(vector: Float64Array, times: Float64Array, factor = 1): void {
    const { size, labels, falls } = this;
    for (let state = 0; state < size; state++) {
      const time = times[state] * factor;
      vector[size + (labels[state] > 0 ? TIME_DOWN : labels[state] === 0 ? TIME_UP : TIME_LOST)] += time;
      vector[size + FALLS] += time * falls[state];
    }
  }
}
