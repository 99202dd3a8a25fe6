import type { Scheduler } from '../chains/chain';

/** The state for all that was not explored. It is never left. */
export const LOST = 0;
/** The state for all in which the output has been down, where only the first failure is asked for. It is never left. */
export const HIT = 1;
/** The label of `LOST`. */
export const UNLABELLED = -1;

/** The edges of state i are from `starts[i]` up to `starts[i + 1]`. A target `~c`, which is negative, is the choice c. */
export interface Edges {
  readonly starts: Int32Array;
  readonly targets: Int32Array;
  readonly weights: Float64Array;
}

/** A Markov chain with cycles, and with jumps at the instants of a timeline. */
export interface CyclicChain {
  readonly size: number;
  /** By state, a bit for each output that is down. */
  readonly labels: Int32Array;
  /** The states or choices in which it starts. */
  readonly start: readonly (readonly [target: number, chance: number])[];
  readonly rates: Edges;
  /** By state, the rate of the failures that were too unlikely to follow. They lead to `LOST`. */
  readonly pruned: Float64Array;
  /** The part of that after which another failure may come before all leaves are as new. Absent where it is not known. */
  readonly risky?: Float64Array;
  /** By action of the timeline. The weights are chances. */
  readonly jumps: readonly Edges[];
  /** The states among which the order of events picks. */
  readonly choices: readonly (readonly number[])[];
  /** Whether it ends in `HIT` when the output first goes down. */
  readonly absorbs: boolean;
  /** Whether nothing leads to `LOST`. */
  readonly isWhole: boolean;
}

/** The value of a state, or of the one that is picked at a choice. */
export function valueAt(
  { choices }: CyclicChain,
  target: number,
  values: Float64Array,
  pick: Scheduler,
): number {
  if (target >= 0) return values[target];
  const options = choices[~target];
  let best = values[options[0]];
  for (let place = 1; place < options.length; place++) best = pick(best, values[options[place]]);
  return best;
}

/** The values at the targets of a state's edges, weighted and added. */
export function gather(
  chain: CyclicChain,
  { starts, targets, weights }: Edges,
  state: number,
  values: Float64Array,
  pick: Scheduler,
): number {
  let sum = 0;
  for (let edge = starts[state]; edge < starts[state + 1]; edge++)
    sum += weights[edge] * valueAt(chain, targets[edge], values, pick);
  return sum;
}

/** Collects edges, one state after the other. */
export class EdgeList {
  private readonly starts: number[] = [0];
  private targets = new Int32Array(16);
  private weights = new Float64Array(16);
  private length = 0;

  /** Edges to one target become one. */
  add(target: number, weight: number): void {
    let at = this.starts[this.starts.length - 1];
    while (at < this.length && this.targets[at] !== target) at++;
    if (at === this.targets.length) {
      const { targets, weights } = this;
      (this.targets = new Int32Array(2 * at)).set(targets);
      (this.weights = new Float64Array(2 * at)).set(weights);
    }
    if (at === this.length) this.targets[this.length++] = target;
    this.weights[at] += weight;
  }

  endState(): void {
    this.starts.push(this.length);
  }

  finish(): Edges {
    const { starts, targets, weights, length } = this;
    return {
      starts: Int32Array.from(starts),
      targets: targets.slice(0, length),
      weights: weights.slice(0, length),
    };
  }
}
