import { AT_START, type Circuit } from './circuit';

/** A cell is to count the input at this place, after the choices before. */
export interface Choice {
  readonly before?: Choice;
  readonly cell: number;
  readonly place: number;
}

/** Why the root happens, as far as it has been chosen: the cells that count, and the inputs that each one counts. */
export class Derivation {
  readonly counts: Uint8Array;
  readonly counted: number[] = [];
  /** Places of inputs, rising, for the cells that have a choice. */
  readonly places = new Map<number, number[]>();

  /** With `paysStarts`, what started a cell counts with it. */
  constructor(
    readonly circuit: Circuit,
    private readonly paysStarts: boolean,
    last: Choice | undefined,
  ) {
    this.counts = new Uint8Array(circuit.cells.length);
    const choices: Choice[] = [];
    for (let choice = last; choice; choice = choice.before) choices.push(choice);
    this.count(circuit.root);
    for (const { cell, place } of choices.reverse()) {
      this.places.get(cell)!.push(place);
      this.count(circuit.cells[cell].inputs[place]);
    }
  }

  get units(): number[] {
    return this.counted.filter((cell) => this.circuit.cells[cell].needs === 0);
  }

  /** The cells that still have inputs to choose. */
  get goals(): number[] {
    return [...this.places.keys()].filter((cell) => this.missing(cell) > 0);
  }

  /** For each cell that has a choice, the inputs chosen so far. */
  get awaited(): Map<number, readonly number[]> {
    return new Map([...this.places.keys()].map((cell) => [cell, this.chosenInputs(cell)]));
  }

  missing(cell: number): number {
    return this.circuit.cells[cell].needs - (this.places.get(cell)?.length ?? 0);
  }

  /** Inputs are chosen from left to right, so that each set of them is chosen once. */
  firstOpenPlace(cell: number): number {
    return (this.places.get(cell)?.at(-1) ?? -1) + 1;
  }

  /** The places that can be chosen next. */
  options(cell: number): number[] {
    const first = this.firstOpenPlace(cell);
    const length = this.circuit.cells[cell].inputs.length - first - this.missing(cell) + 1;
    return Array.from({ length: Math.max(0, length) }, (_, offset) => first + offset);
  }

  chosenInputs(cell: number): readonly number[] {
    const { inputs } = this.circuit.cells[cell];
    return this.places.get(cell)?.map((place) => inputs[place]) ?? inputs;
  }

  private count(first: number): void {
    for (const pending = [first]; pending.length > 0;) {
      const cell = pending.pop()!;
      if (this.counts[cell]) continue;
      this.counts[cell] = 1;
      this.counted.push(cell);
      const { needs, inputs, start } = this.circuit.cells[cell];
      if (this.paysStarts && start !== AT_START) pending.push(start);
      if (needs === inputs.length) for (const input of inputs) pending.push(input);
      else this.places.set(cell, []);
    }
  }
}
