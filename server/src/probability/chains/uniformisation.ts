import type { Budget } from '../../model';
import { poissonMean } from '../poisson';
import type { Scheduler } from './chain';
import type { LumpedChain } from './lumped';

/**
 * The mean, at any time, of a value from 0 to 1 of the state. The chain takes steps at the rate of its fastest state,
 * and the mean after each number of steps is kept, so that further times cost little. Only positive terms are added.
 * A choice is picked knowing how many steps are left, so the result is a bound over all ways to choose.
 */
export class Uniformisation {
  private readonly means: number[] = [];
  private values: Float64Array;
  private spare: Float64Array;

  constructor(
    private readonly chain: LumpedChain,
    valueOf: (node: number) => number,
    private readonly pick: Scheduler,
    private readonly budget: Budget,
  ) {
    const values = (this.values = new Float64Array(chain.size));
    this.spare = new Float64Array(chain.size);
    for (let node = 0; node < chain.size; node++)
      values[node] = chain.isInstant(node) ? chain.gather(node, values, pick) : valueOf(node);
    this.means.push(values[chain.initial]);
  }

  at(time: number): number {
    return poissonMean(this.chain.fastest * time, (steps) => {
      while (this.means.length <= steps) this.step();
      return this.means[steps];
    });
  }

  private step(): void {
    const { chain, pick, values, spare: next } = this;
    const { fastest, exits } = chain;
    this.budget.tick(1 + (chain.work >> 8));
    for (let node = 0; node < exits.length; node++) {
      if (chain.isInstant(node)) next[node] = chain.gather(node, next, pick);
      else next[node] = ((fastest - exits[node]) * values[node] + chain.gather(node, values, pick)) / fastest;
    }
    [this.values, this.spare] = [next, values];
    this.means.push(next[chain.initial]);
  }
}
