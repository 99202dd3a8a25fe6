import { groupedBy, remembered } from '../../common';
import type { Budget } from '../../model';
import type { Cells } from './cells';
import { keyOf } from './system';

/** Among so few equal nodes every pair is tried, and among more only neighbours. */
const MOST_FULLY_PAIRED = 5;
const REFINEMENTS = 6;
const MOST_SWAPS_PER_NODE = 4;

/** A node, of a module with or without repair. Two can be exchanged only if all their other fields are equal. */
interface Unit {
  readonly kind: string;
  readonly inputs: readonly number[];
  readonly forcers: readonly number[];
  readonly home: number;
  readonly rdeps?: readonly { readonly trigger: number; readonly factor: number }[];
}

/** A connection as one end sees it: the role of the other end, and that node. */
type Edge = readonly [role: string, node: number];

/**
 * Exchanges of nodes that leave a system as it is. States that differ by them have the same future.
 * Each exchange is checked in full, so one that is missed costs time and never changes a figure.
 */
export class Symmetry {
  /** Each is a list of pairs, flattened, in the order of their lower nodes. */
  private readonly swaps: Int32Array[] = [];
  private readonly edges: Edge[][];
  private readonly colours: readonly number[];

  constructor({ units, outputs }: { units: readonly Unit[]; outputs: readonly number[] }, budget: Budget) {
    this.edges = edgesOf(units);
    this.colours = this.refined(units.map((unit, id) => labelOf(unit, outputs.indexOf(id))));
    const seen = new Set<string>();
    for (const edges of this.edges) {
      for (const alike of groupedBy(edges, (edge) => this.classOf(edge))) {
        const reach = alike.length > MOST_FULLY_PAIRED ? 2 : alike.length;
        alike.forEach(([, a], place) => {
          for (const [, b] of alike.slice(place + 1, place + reach)) {
            if (a === b || seen.has(`${a} ${b}`)) continue;
            const images = this.exchange(a, b, budget);
            if (!images) continue;
            const pairs = [...images].filter(([from, to]) => from < to).sort(([x], [y]) => x - y);
            for (const [from, to] of images) seen.add(`${from} ${to}`);
            this.swaps.push(Int32Array.from(pairs.flat()));
          }
        });
      }
    }
  }

  /** Sorts equal parts by exchanging them. Exchanges that overlap could undo each other, so their number is limited. */
  apply(cells: Cells): void {
    const { swaps } = this;
    let left = MOST_SWAPS_PER_NODE * cells.length;
    for (let index = 0, unchanged = 0; unchanged < swaps.length; index++) {
      if (index === swaps.length) index = 0;
      const pairs = swaps[index];
      unchanged++;
      if (compareSides(pairs, cells) <= 0) continue;
      if (left-- === 0) return;
      unchanged = 1;
      for (let at = 0; at < pairs.length; at += 2) {
        const cell = cells[pairs[at]];
        cells[pairs[at]] = cells[pairs[at + 1]];
        cells[pairs[at + 1]] = cell;
      }
    }
  }

  /** Gives nodes one colour only if their labels, and the colours around them, are the same. */
  private refined(labels: string[]): number[] {
    for (let round = 0; ; round++) {
      const numbers = new Map<string, number>();
      const colours = labels.map((label) => remembered(numbers, label, () => numbers.size));
      if (round === REFINEMENTS || numbers.size === labels.length) return colours;
      labels = this.edges.map(
        (edges, id) =>
          `${colours[id]} ${edges
            .map(([role, node]) => role + colours[node])
            .sort()
            .join()}`,
      );
    }
  }

  private classOf([role, node]: Edge): string {
    return role + this.colours[node];
  }

  /** Extends the exchange of two nodes to what is around them, pairing equal neighbours in their order. */
  private exchange(a: number, b: number, budget: Budget): Map<number, number> | undefined {
    const images = new Map([
      [a, b],
      [b, a],
    ]);
    const unpaired = (own: number, other: number): Edge[] => {
      const shared = new Set(this.edges[other].map(String));
      return this.edges[own].filter((edge) => !images.has(edge[1]) && !shared.has(String(edge)));
    };
    for (const [from, to] of images) {
      budget.tick(this.edges[from].length);
      const candidates = unpaired(to, from);
      for (const edge of unpaired(from, to)) {
        if (images.has(edge[1])) continue;
        const match = candidates.find(
          (other) => !images.has(other[1]) && this.classOf(other) === this.classOf(edge),
        );
        if (!match) return undefined;
        images.set(edge[1], match[1]).set(match[1], edge[1]);
      }
    }
    const around = (id: number, image: (node: number) => number): string =>
      this.edges[id]
        .map(([role, node]) => role + image(node))
        .sort()
        .join();
    const holds = ([from, to]: [number, number]): boolean =>
      around(from, (node) => images.get(node) ?? node) === around(to, (node) => node);
    return [...images].every(holds) ? images : undefined;
  }
}

/**
 * By a sum over each side's cells, and then in dictionary order. Other exchanges leave the sums as they are,
 * so the rows of a grid can be sorted without regard to its columns.
 */
function compareSides(pairs: Int32Array, cells: Cells): number {
  let sum = 0;
  let first = 0;
  for (let at = 0; at < pairs.length; at += 2) {
    const a = cells[pairs[at]];
    const b = cells[pairs[at + 1]];
    if (a === b) continue;
    sum += (Math.imul(a, a * 0x9e37) >> 12) - (Math.imul(b, b * 0x9e37) >> 12);
    first ||= a - b;
  }
  return sum || first;
}

function edgesOf(units: readonly Unit[]): Edge[][] {
  const edges = units.map((): Edge[] => []);
  units.forEach(({ kind, inputs, forcers, home, rdeps = [] }, id) => {
    const connect = (role: string, other: number): void => {
      edges[id].push([`${role}>`, other]);
      edges[other].push([`${role}<`, id]);
    };
    const isUnordered = kind === 'vote' || kind === 'xor' || kind === 'mutex' || kind === 'inspection';
    inputs.forEach((input, place) => connect(isUnordered ? 'input' : `${place}`, input));
    for (const forcer of forcers) connect('forcer', forcer);
    for (const { trigger, factor } of rdeps) connect(`times ${factor}`, trigger);
    if (home >= 0) connect('home', home);
  });
  return edges;
}

function labelOf(unit: Unit, output: number): string {
  return keyOf({ units: [{ ...unit, inputs: [], forcers: [], home: 0, rdeps: [] }], outputs: [output] });
}
