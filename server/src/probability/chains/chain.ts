/** Not yet explored. */
export const OPEN = 0;
/** Time passes here, and the weights of its edges are rates. With no edge, it is final. */
export const WAIT = 1;
/** No time passes, and the weights are probabilities. */
export const TOSS = 2;
/** No time passes, and the order of events decides which edge is taken. */
export const CHOICE = 3;

export type Edge = readonly [target: number, weight: number];

/** Settles a choice: `Math.min` or `Math.max`. */
export type Scheduler = (a: number, b: number) => number;

/** A Markov chain without cycles, which may have choices. It grows as it is explored. */
export class Chain {
  initial = 0;
  readonly kinds: number[] = [];
  /** What holds in a state. Its meaning is the explorer's. */
  readonly labels: number[] = [];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly targets: number[] = [];
  readonly weights: number[] = [];

  /** An open node. */
  add(label = 0): number {
    this.labels.push(label);
    this.starts.push(0);
    this.ends.push(0);
    return this.kinds.push(OPEN) - 1;
  }

  /** Edges to one target become one. */
  define(node: number, kind: number, edges: readonly Edge[]): number {
    const { targets, weights } = this;
    const start = (this.starts[node] = targets.length);
    for (const [target, weight] of edges) {
      const at = targets.indexOf(target, start);
      if (at >= 0) weights[at] += weight;
      else weights[targets.push(target) - 1] = weight;
    }
    this.ends[node] = targets.length;
    const isForegone = kind !== WAIT && targets.length === start + 1;
    if (isForegone) weights[start] = 1;
    this.kinds[node] = isForegone ? TOSS : kind;
    return node;
  }

  /** A node that leads on in no time, or its one target. */
  junction(kind: number, edges: readonly Edge[]): number {
    const [[first]] = edges;
    return edges.every(([target]) => target === first) ? first : this.define(this.add(), kind, edges);
  }
}
