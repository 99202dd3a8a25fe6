import { postOrder, remembered } from '../../../../common';
import type { Budget } from '../../../../model';
import { Unsuited } from '../../../candidates/query';
import { ORIGIN_CELL } from '../network/network';
import type { Option, Part } from './parts';

/** The memory that a graph takes grows with the square of this. */
const MOST_VERTICES = 5_000;

/** An event that needs all of its inputs, or any one. A unit has one input, and follows it by one of its options. */
export interface Vertex {
  readonly needs: 'all' | 'any';
  readonly inputs: readonly number[];
  readonly options?: readonly Option[];
}

interface Draft extends Omit<Vertex, 'inputs'> {
  readonly inputs: readonly Draft[];
  /** Vertices are numbered in this order. */
  readonly place: number;
  readonly bit: bigint;
  /** Its own bit, and that of each draft without which it cannot happen. */
  readonly implies: bigint;
  isStart?: boolean;
}

/** What can make a root happen. The origin is vertex 0. Parts that lie on a cycle throw `Unsuited`. */
export class AndOrGraph {
  /** Each after its inputs. */
  readonly vertices: readonly Vertex[];
  /** Undefined when it cannot happen. */
  readonly root?: number;
  /** The starts, and the units that several vertices take: they may stay open for long. */
  readonly junctions = new Set<number>();
  private readonly drafts: Draft[] = [];
  private readonly gaps = new Map<number, Float64Array>();

  constructor(
    parts: readonly Part[],
    root: number,
    private readonly budget: Budget,
  ) {
    const ofParts = new Map<number, Draft | undefined>();
    for (const [place, id] of postOrder([ORIGIN_CELL, root], (each) => parts[each].inputs).entries()) {
      if (!parts[id].inputs.every((input) => ofParts.has(input))) throw new Unsuited();
      const inputs = parts[id].inputs.flatMap((input) => ofParts.get(input) ?? []);
      ofParts.set(
        id,
        this.draftOf(
          parts[id],
          inputs.sort((a, b) => a.place - b.place),
          place,
        ),
      );
    }
    const drafts = this.drafts.toSorted((a, b) => a.place - b.place);
    const numbers = new Map(drafts.map((draft, number) => [draft, number]));
    const taken = new Set<Draft>();
    this.vertices = drafts.map(({ needs, inputs, options: own, isStart: starts }, number) => {
      if (starts || number === 0) this.junctions.add(number);
      for (const input of inputs) {
        if (input.options && taken.has(input)) this.junctions.add(numbers.get(input)!);
        taken.add(input);
      }
      return { needs, inputs: inputs.map((input) => numbers.get(input)!), options: own };
    });
    this.root = numbers.get(ofParts.get(root)!);
  }

  /** For each vertex, the least time that it takes after `from`. Minus infinity if it can happen without that. */
  gapsFrom(from: number): Float64Array {
    return remembered(this.gaps, from, () => {
      const { vertices } = this;
      this.budget.tick(vertices.length >> 3);
      const gaps = new Float64Array(vertices.length).fill(-Infinity);
      gaps[from] = 0;
      for (let vertex = from + 1; vertex < vertices.length; vertex++) {
        const { needs, inputs, options } = vertices[vertex];
        const join = needs === 'all' ? Math.max : Math.min;
        let gap = gaps[inputs[0]];
        for (const input of inputs) gap = join(gap, gaps[input]);
        gaps[vertex] = gap + (options?.[0].ticks ?? 0);
      }
      return gaps;
    });
  }

  /** `inputs` are those that can happen. */
  private draftOf(
    { needs, options, isStart }: Part,
    inputs: readonly Draft[],
    place: number,
  ): Draft | undefined {
    if (inputs.length < needs || options?.length === 0) return undefined;
    if (options || needs === 0) return this.add('all', inputs, place, options);
    const draft = needs === inputs.length ? this.allOf(inputs) : this.atLeast(needs, inputs);
    draft.isStart ||= isStart;
    return draft;
  }

  /** Leaves out each input that a later one implies, and takes the rest two at a time. */
  private allOf(inputs: readonly Draft[]): Draft {
    const kept: Draft[] = [];
    let implied = 0n;
    for (const input of inputs.toReversed()) {
      if ((implied & input.bit) === 0n) kept.push(input);
      implied |= input.implies;
    }
    return kept.reduceRight((a, b) => this.add('all', [a, b]));
  }

  /** A vote is decided one input at a time. `ways[n]` stands for n + 1 of the inputs so far. */
  private atLeast(needs: number, inputs: readonly Draft[]): Draft {
    if (needs === 1) return this.add('any', inputs);
    const ways: Draft[] = [];
    inputs.forEach((input, index) => {
      const fewest = Math.max(0, needs - (inputs.length - index));
      for (let others = Math.min(index, needs - 1); others >= fewest; others--) {
        const taking = others === 0 ? input : this.add('all', [ways[others - 1], input]);
        ways[others] = others === index ? taking : this.add('any', [ways[others], taking]);
      }
    });
    return ways[needs - 1];
  }

  /** Without a place of its own, a vertex stands right after its last input, which keeps few vertices open at a time. */
  private add(needs: Vertex['needs'], inputs: readonly Draft[], own = 0, options?: readonly Option[]): Draft {
    if (this.drafts.length > MOST_VERTICES) throw new Unsuited();
    this.budget.tick(inputs.length);
    let [place, implies] = [own, inputs[0]?.implies ?? 0n];
    for (const input of inputs) {
      place = Math.max(place, input.place);
      implies = needs === 'all' ? implies | input.implies : implies & input.implies;
    }
    const bit = 1n << BigInt(this.drafts.length);
    const draft = { needs, inputs, options, place, bit, implies: implies | bit };
    this.drafts.push(draft);
    return draft;
  }
}
