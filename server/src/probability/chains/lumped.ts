import { type Chain, CHOICE, OPEN, type Scheduler, TOSS, WAIT } from './chain';

/**
 * A chain as explored so far, laid out for arithmetic. Each node comes after its targets.
 * Nodes with the same label and the same edges are lumped into one. That also removes choices that make no difference.
 */
export class LumpedChain {
  readonly initial: number;
  readonly kinds: number[] = [];
  readonly labels: number[] = [];
  /** The edges of node i are from `starts[i]` up to `starts[i + 1]`. */
  readonly starts: number[] = [0];
  readonly targets: Int32Array;
  readonly weights: Float64Array;
  /** The sum of the rates out of each node. */
  readonly exits: number[] = [];
  readonly fastest: number;
  readonly hasChoices: boolean;
  readonly isWhole: boolean;
  private readonly byHash = new Map<number, number>();

  constructor(chain: Chain) {
    this.targets = new Int32Array(chain.targets.length);
    this.weights = new Float64Array(chain.targets.length);
    const places = new Int32Array(chain.kinds.length).fill(-1);
    const next = Int32Array.from(chain.starts);
    for (const stack = [chain.initial]; stack.length > 0;) {
      const node = stack[stack.length - 1];
      if (next[node] === chain.ends[node]) places[stack.pop()!] = this.place(chain, node, places);
      else if (places[chain.targets[next[node]++]] < 0) stack.push(chain.targets[next[node] - 1]);
    }
    this.byHash.clear();
    this.initial = places[chain.initial];
    this.fastest = this.exits.reduce((most, exit) => Math.max(most, exit), 0);
    this.hasChoices = this.kinds.includes(CHOICE);
    this.isWhole = !this.kinds.includes(OPEN);
  }

  get size(): number {
    return this.kinds.length;
  }

  /** What a pass over it costs. */
  get work(): number {
    return this.size + this.starts[this.size];
  }

  isInstant(node: number): boolean {
    return this.kinds[node] >= TOSS;
  }

  /** The values at the targets of a node, weighted and added, or for a choice the one that is picked. */
  gather(node: number, values: Float64Array, pick: Scheduler): number {
    const { targets, weights } = this;
    const [start, end] = [this.starts[node], this.starts[node + 1]];
    let result = 0;
    if (this.kinds[node] === CHOICE) {
      result = values[targets[start]];
      for (let edge = start + 1; edge < end; edge++) result = pick(result, values[targets[edge]]);
    } else for (let edge = start; edge < end; edge++) result += weights[edge] * values[targets[edge]];
    return result;
  }

  /** The mean of a value of the node where the chain ends, plus `perTime` for each unit of time on the way. */
  atEnd(valueOf: (node: number) => number, pick: Scheduler, perTime = 0): number {
    const values = new Float64Array(this.size);
    for (let node = 0; node < this.size; node++) {
      if (this.isInstant(node)) values[node] = this.gather(node, values, pick);
      else if (this.exits[node] === 0) values[node] = valueOf(node);
      else values[node] = (perTime + this.gather(node, values, pick)) / this.exits[node];
    }
    return values[this.initial];
  }

  private place(chain: Chain, node: number, places: Int32Array): number {
    const { targets, weights } = this;
    const kind = chain.kinds[node];
    const label = kind === WAIT ? chain.labels[node] : 0;
    const start = this.starts[this.size];
    let [end, exit] = [start, 0];
    for (let edge = chain.starts[node]; edge < chain.ends[node]; edge++) {
      const [target, weight] = [places[chain.targets[edge]], chain.weights[edge]];
      let at = start;
      while (at < end && targets[at] < target) at++;
      exit += weight;
      if (at < end && targets[at] === target) {
        weights[at] += weight;
        continue;
      }
      for (let moved = end++; moved > at; moved--) {
        targets[moved] = targets[moved - 1];
        weights[moved] = weights[moved - 1];
      }
      targets[at] = target;
      weights[at] = weight;
    }
    if (kind >= TOSS && end === start + 1) return targets[start];
    if (kind === CHOICE) weights.fill(1, start, end);
    let hash = kind + 4 * label;
    for (let at = start; at < end; at++)
      hash = Math.imul(hash, 0x9e3779b1) + targets[at] + ((Math.log(weights[at]) * 4096) | 0);
    hash &= 0x3fffffff;
    const twin = this.byHash.get(hash);
    if (
      twin !== undefined &&
      this.kinds[twin] === kind &&
      this.labels[twin] === label &&
      this.hasEdges(twin, start, end)
    )
      return twin;
    this.byHash.set(hash, this.size);
    this.labels.push(label);
    this.starts.push(end);
    this.exits.push(kind === WAIT ? exit : 0);
    return this.kinds.push(kind) - 1;
  }

  /** Weights that were added up in another order may differ in their last digits. */
  private hasEdges(node: number, start: number, end: number): boolean {
    const { targets, weights } = this;
    const shift = this.starts[node] - start;
    if (this.starts[node + 1] !== end + shift) return false;
    for (let at = start; at < end; at++) {
      if (
        targets[at] !== targets[at + shift] ||
        Math.abs(weights[at] - weights[at + shift]) > 1e-14 * weights[at]
      )
        return false;
    }
    return true;
  }
}
