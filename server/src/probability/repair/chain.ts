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
  /** By action of the timeline. The weights are chances. */
  readonly jumps: readonly Edges[];
  /** The states among which the order of events picks. */
  readonly choices: readonly (readonly number[])[];
  /** Whether nothing leads to `LOST`. */
  readonly isWhole: boolean;
}

/** Collects edges, one state after the other. */
export class EdgeList {
  private readonly starts: number[] = [0];
  private readonly targets: number[] = [];
  private readonly weights: number[] = [];

  get length(): number {
    return this.targets.length;
  }

  /** Edges to one target become one. */
  add(target: number, weight: number): void {
    const at = this.targets.indexOf(target, this.starts[this.starts.length - 1]);
    if (at >= 0) this.weights[at] += weight;
    else this.weights[this.targets.push(target) - 1] = weight;
  }

  endState(): void {
    this.starts.push(this.targets.length);
  }

  finish(): Edges {
    const { starts, targets, weights } = this;
    return {
      starts: Int32Array.from(starts),
      targets: Int32Array.from(targets),
      weights: Float64Array.from(weights),
    };
  }
}
