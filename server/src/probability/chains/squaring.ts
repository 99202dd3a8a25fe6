import type { Budget } from '../../model';
import type { LumpedChain } from './lumped';

/** The matrices of a larger chain cost too much. */
export const MOST_SQUARED = 300;

/** The shortest span, as a share of the fastest state's mean stay. Two events within it can be neglected. */
const SHORTEST = 2 ** -34;

/**
 * Where a small chain without choices is after a long time, for rates too far apart to take it step by step.
 * The matrix of a short span is squared again and again. Its diagonal is known exactly, and nothing is subtracted.
 */
export class Squaring {
  /** The nodes in which time passes. Rows and columns are places in this list, and the matrices are triangular. */
  private readonly nodes: readonly number[];
  private readonly span: number;
  private readonly start: Float64Array;
  /** For the span times each power of 2. */
  private readonly matrices: Float64Array[] = [];

  constructor(
    private readonly chain: LumpedChain,
    private readonly budget: Budget,
  ) {
    const nodes = (this.nodes = [...chain.kinds.keys()].filter((node) => !chain.isInstant(node)));
    this.span = SHORTEST / chain.fastest;
    this.start = new Float64Array(nodes.length);
    const matrix = new Float64Array(nodes.length ** 2);
    nodes.forEach((target, column) => {
      const reaches = new Float64Array(chain.size);
      reaches[target] = 1;
      for (let node = target; node < chain.size; node++)
        if (chain.isInstant(node)) reaches[node] = chain.gather(node, reaches, Math.max);
      this.start[column] = reaches[chain.initial];
      nodes.forEach(
        (node, row) =>
          (matrix[row * nodes.length + column] = this.span * chain.gather(node, reaches, Math.max)),
      );
    });
    this.keep(matrix);
  }

  /** The mean of a value of the state at a time. */
  at(time: number, valueOf: (node: number) => number): number {
    let row = this.start;
    for (
      let spans = Math.round(time / this.span), power = 0;
      spans > 0;
      spans = Math.floor(spans / 2), power++
    ) {
      if (power === this.matrices.length) this.square();
      if (spans % 2 === 1) row = this.multiply(row, this.matrices[power], new Float64Array(row.length));
    }
    return this.nodes.reduce((sum, node, place) => sum + row[place] * valueOf(node), 0);
  }

  private square(): void {
    const size = this.nodes.length;
    const last = this.matrices.at(-1)!;
    const matrix = new Float64Array(last.length);
    for (let at = 0; at < last.length; at += size)
      this.multiply(last.subarray(at, at + size), last, matrix.subarray(at, at + size));
    this.keep(matrix);
  }

  private keep(matrix: Float64Array): void {
    const span = this.span * 2 ** this.matrices.length;
    this.nodes.forEach(
      (node, place) => (matrix[place * (this.nodes.length + 1)] = Math.exp(-this.chain.exits[node] * span)),
    );
    this.matrices.push(matrix);
  }

  private multiply(row: Float64Array, matrix: Float64Array, product: Float64Array): Float64Array {
    const size = row.length;
    this.budget.tick(1 + ((size * size) >> 11));
    for (let from = 0; from < size; from++) {
      const weight = row[from];
      if (weight > 0) for (let to = 0; to <= from; to++) product[to] += weight * matrix[from * size + to];
    }
    return product;
  }
}
