import { ascending, postOrder, remembered } from '../common';
import type { Budget } from '../model';
import { type BooleanCircuit, LEAF, type Threshold } from './circuit';

/** A circuit with no cycle, in which only leaves have variables, and no gate has a constant input. */
export interface PlainCircuit extends BooleanCircuit {
  /** For each leaf, the cell of the first circuit whose variable it is. */
  readonly origins: readonly number[];
}

export type Junction = 'and' | 'or';

const [NEVER, ALWAYS] = [0, 1];
const NO_ORIGIN = -1;

export function junctionOf({ inputs, needs }: Threshold): Junction | undefined {
  return inputs.length < 2 ? undefined : needs === 1 ? 'or' : needs === inputs.length ? 'and' : undefined;
}

/** Builds a circuit from the bottom up. It works out constants, and makes equal gates one. */
export class Rewriter {
  private readonly cells: Threshold[] = [1, 0].map((needs) => ({ inputs: [], needs, hasVariable: false }));
  private readonly origins = [NO_ORIGIN, NO_ORIGIN];
  private readonly byKey = new Map<string, number>();

  constructor(private readonly budget: Budget) {}

  leaf(origin: number): number {
    this.origins.push(origin);
    return this.cells.push(LEAF) - 1;
  }

  junction(type: Junction, inputs: readonly number[]): number {
    return this.atLeast(type === 'or' ? 1 : inputs.length, inputs);
  }

  atLeast(wanted: number, given: readonly number[]): number {
    this.budget.tick(given.length);
    let inputs = given.filter((input) => input > ALWAYS);
    let needs = wanted - given.filter((input) => input === ALWAYS).length;
    if (needs <= 0) return ALWAYS;
    if (needs > inputs.length) return NEVER;
    if (needs === 1 || needs === inputs.length) {
      inputs = [...new Set(inputs)];
      needs = Math.min(needs, inputs.length);
    }
    if (inputs.length === 1) return inputs[0];
    const key = `${needs} ${ascending(inputs).join()}`;
    return remembered(this.byKey, key, () => {
      this.origins.push(NO_ORIGIN);
      return this.cells.push({ inputs, needs, hasVariable: false }) - 1;
    });
  }

  /** The same gate over the images of its inputs. */
  copy({ inputs, needs, negates }: Threshold, images: readonly number[]): number {
    const own = inputs.map((input) => images[input]);
    return negates ? this.not(own[0]) : this.atLeast(needs, own);
  }

  private not(input: number): number {
    if (input <= ALWAYS) return input === ALWAYS ? NEVER : ALWAYS;
    if (this.cells[input].negates) return this.cells[input].inputs[0];
    return remembered(this.byKey, `not ${input}`, () => {
      this.origins.push(NO_ORIGIN);
      return this.cells.push({ inputs: [input], needs: 1, hasVariable: false, negates: true }) - 1;
    });
  }

  /** With only the cells that the root reaches. */
  finish(root: number): PlainCircuit {
    const kept = postOrder([root], (cell) => this.cells[cell].inputs);
    const places = new Int32Array(this.cells.length);
    kept.forEach((cell, place) => (places[cell] = place));
    const cells = kept.map((cell) => {
      const { inputs, needs, hasVariable, negates } = this.cells[cell];
      return { inputs: inputs.map((input) => places[input]), needs, hasVariable, negates };
    });
    return { cells, root: places[root], origins: kept.map((cell) => this.origins[cell]) };
  }
}
