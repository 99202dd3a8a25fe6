import { remembered } from '../../common';
import type { Budget } from '../../model';
import type { Chance } from '../chance';
import type { LumpedChain } from './lumped';

/** Steps of uniformisation are added until the chance of more is below this. */
const NEGLIGIBLE = 1e-11;

interface Move {
  readonly from: number;
  readonly to: number;
  readonly rate: number;
}

/** The states in which one set of triggers has fired. Moves and chances go by the place of a state in its layer. */
interface Layer {
  readonly hits: boolean[];
  /** The sum of the rates of each state's moves within the layer. */
  readonly exits: number[];
  readonly moves: Move[];
  /** By the set that has fired after one more trigger. Each rate is a share of that trigger's. */
  readonly firings: Map<number, Move[]>;
}

/** How the chances of the states go on from some moment, as long as no trigger fires. */
type Course = (time: number) => Float64Array;

/**
 * A whole chain without choices, to be followed when the times of its triggers are given.
 * Bit 0 of a label tells whether the output has succeeded, and the higher bits which triggers have fired.
 */
export class Layers {
  readonly start: Float64Array;
  /** The highest rate at which a state is left while no trigger fires. */
  readonly fastest: number;
  private readonly layers = new Map<number, Layer>();
  /** The most moves on any path within a layer. */
  private readonly depth: number;

  constructor(
    chain: LumpedChain,
    triggerRates: readonly number[],
    private readonly budget: Budget,
  ) {
    const [places, depths]: number[][] = [[], []];
    /** Where an edge leads once all coins have fallen. */
    const reached = (node: number, weight: number): [node: number, weight: number][] =>
      chain.isInstant(node) ? edgesOf(node, weight) : [[node, weight]];
    const edgesOf = (node: number, weight: number): [number, number][] =>
      [...chain.targets.subarray(chain.starts[node], chain.starts[node + 1])].flatMap((target, edge) => {
        budget.tick(0.5);
        return reached(target, weight * chain.weights[chain.starts[node] + edge]);
      });
    chain.labels.forEach((label, node) => {
      if (chain.isInstant(node)) return;
      const { hits, exits, moves, firings } = this.layerOf(label >> 1);
      const from = (places[node] = hits.push((label & 1) === 1) - 1);
      [exits[from], depths[node]] = [0, 0];
      for (const [target, rate] of edgesOf(node, 1)) {
        const [to, fired] = [places[target], chain.labels[target] >> 1];
        if (fired === label >> 1) {
          moves.push({ from, to, rate });
          exits[from] += rate;
          depths[node] = Math.max(depths[node], depths[target] + 1);
        } else {
          const share = rate / triggerRates[Math.log2(fired ^ (label >> 1))];
          remembered(firings, fired, () => []).push({ from, to, rate: share });
        }
      }
    });
    this.depth = depths.reduce((a, b) => Math.max(a, b));
    this.fastest = [...this.layers.values()].flatMap(({ exits }) => exits).reduce((a, b) => Math.max(a, b));
    this.start = new Float64Array(this.layerOf(0).hits.length);
    for (const [node, chance] of reached(chain.initial, 1)) this.start[places[node]] += chance;
  }

  hitIn(fired: number, states: Float64Array): Chance {
    const chance = { yes: 0, no: 0 };
    this.layerOf(fired).hits.forEach((isHit, place) => (chance[isHit ? 'yes' : 'no'] += states[place]));
    return chance;
  }

  /** The chances of the states when one more trigger has fired. */
  afterFiring(before: number, after: number, states: Float64Array): Float64Array {
    const next = new Float64Array(this.layerOf(after).hits.length);
    const moves = this.layerOf(before).firings.get(after)!;
    this.budget.tick(1 + moves.length / 100);
    for (const { from, to, rate } of moves) next[to] += states[from] * rate;
    return next;
  }

  /** By uniformisation. It takes as many more steps as the longest path has moves, so every state keeps its digits. */
  courseOf(fired: number, states: Float64Array, longest: number): Course {
    const { exits, moves } = this.layerOf(fired);
    const { fastest, budget } = this;
    const steps = [states];
    const mean = fastest * longest;
    let count = this.depth;
    for (let more = 1, weight = Math.exp(-mean); more < mean || weight > NEGLIGIBLE; weight *= mean / more++)
      count++;
    while (fastest > 0 && steps.length <= count) {
      budget.tick(0.5 + (exits.length + moves.length) / 200);
      const last = steps.at(-1)!;
      const next = new Float64Array(last.length);
      for (let place = 0; place < next.length; place++)
        next[place] = last[place] * (1 - exits[place] / fastest);
      for (const { from, to, rate } of moves) next[to] += (last[from] * rate) / fastest;
      steps.push(next);
    }
    return (time) => {
      budget.tick(1 + (steps.length * exits.length) / 300);
      const sum = new Float64Array(states.length);
      let weight = Math.exp(-fastest * time);
      steps.forEach((step, taken) => {
        for (let place = 0; place < sum.length; place++) sum[place] += weight * step[place];
        weight *= (fastest * time) / (taken + 1);
      });
      return sum;
    };
  }

  private layerOf(fired: number): Layer {
    return remembered(this.layers, fired, () => ({ hits: [], exits: [], moves: [], firings: new Map() }));
  }
}
