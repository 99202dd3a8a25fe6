import type { Generator } from './generator';
import type { Meter } from './limits';

const NEGLIGIBLE = 1e-14;
const SMALLEST = 1e-300;
/** With steps a little faster than any state is left, every state can stay. So no chance swings between steps. */
export const MARGIN = 1.02;

/** The chances of a Poisson count from `first` on. Those that are left out are too small for a double. */
export class PoissonWeights {
  readonly first: number;
  readonly mode: number;
  private readonly weights: number[] = [];
  private readonly tails: number[] = [];

  constructor(mean: number) {
    const { weights, tails } = this;
    let count = (this.mode = Math.floor(mean));
    for (let weight = 1; count >= 0 && weight > SMALLEST; weight *= count-- / mean) weights.push(weight);
    this.first = count + 1;
    weights.reverse();
    count = this.mode + 1;
    for (let weight = mean / count; weight > SMALLEST; weight *= mean / ++count) weights.push(weight);
    const total = weights.reduce((sum, weight) => sum + weight);
    for (let place = weights.length - 1, tail = 0; place >= 0; place--) {
      tails.push(tail);
      tail += weights[place] /= total;
    }
    tails.reverse();
  }

  get last(): number {
    return this.first + this.weights.length - 1;
  }

  of(count: number): number {
    return count < this.first ? 0 : this.weights[count - this.first];
  }

  /** The chance of more. */
  above(count: number): number {
    return count < this.first ? 1 : this.tails[count - this.first];
  }
}

/** About how many steps uniformisation takes. */
export function stepsFor(fastest: number, time: number): number {
  const mean = MARGIN * fastest * time;
  return mean + 8 * Math.sqrt(mean) + 10;
}

/** Adds a term to a sum. False if that was negligible beside the sum in every place, however small the sum is there. */
export function addsTo(sum: Float64Array, term: Float64Array, weight: number): boolean {
  let matters = false;
  for (let place = 0; place < term.length; place++) {
    const part = weight * term[place];
    sum[place] += part;
    if (part > NEGLIGIBLE * sum[place]) matters = true;
  }
  return matters;
}

/** A vector of chances and totals after some time. Only positive terms are added. */
export function uniformised(
  generator: Generator,
  from: Float64Array,
  time: number,
  meter: Meter,
): Float64Array {
  const { size, exits, work } = generator;
  const { starts, targets, weights } = generator.rates;
  meter.expect(work * stepsFor(generator.fastest, time));
  const rate = MARGIN * generator.fastest || 1 / time;
  const poisson = new PoissonWeights(rate * time);
  const [result, times] = [from.slice().fill(0, 0, size), new Float64Array(size)];
  let [now, next] = [from.slice(0, size), new Float64Array(size)];
  for (let count = 0; count <= poisson.last; count++) {
    meter.spend(work);
    const stay = poisson.above(count) / rate;
    const matters = count < poisson.first || addsTo(result, now, poisson.of(count));
    if (!matters && count > poisson.mode) break;
    for (let state = 0; state < size; state++) {
      times[state] += stay * now[state];
      next[state] = (now[state] * (rate - exits[state])) / rate;
    }
    for (let state = 0; state < size; state++) {
      const flow = now[state] / rate;
      if (flow < 1e-307) continue;
      for (let edge = starts[state], end = starts[state + 1]; edge < end; edge++)
        next[targets[edge]] += flow * weights[edge];
    }
    const spare = now;
    now = next;
    next = spare;
  }
  generator.addTotals(result, times);
  return result;
}
