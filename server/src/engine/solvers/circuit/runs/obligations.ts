import { remembered } from '../../../../common';
import { type Linear, Polyhedron } from '../../../../geometry';
import { ORIGIN_CELL } from '../network/network';
import type { Derivation, Move } from './derivation';
import type { Differences } from './differences';
import type { Durations, Piece } from './durations';

// Flags of a cell.
const [HELD, BLOCKED, LOW_POSTED] = [1, 2, 4];
// Flags of an edge: which constraints on its two times have been posted.
const [TAKE_POSTED, HOLD_POSTED] = [1, 2];

// An option's key is one of these, plus three times an index.
const [INPUT, PIECE, PREVENTION] = [0, 1, 2];

export interface Alternative {
  /** A small number that tells it from the other options of its cell. */
  readonly key: number;
  readonly move: Move;
  /** The input that it holds back, if it is one. */
  readonly input?: number;
}

/** Every run that fits the state takes at least `missing` of these options. */
export interface Obligation {
  readonly cell: number;
  readonly missing: number;
  readonly options: readonly Alternative[];
}

/**
 * What makes the times of a derivation those of a real run. A needed cell is no earlier than the inputs that it
 * takes. A cell that is *held* does not happen before its time: the root is held, as is each input that loses to
 * those taken and each entrant that loses a race. Holding a cell means holding enough of its inputs, or preventing it.
 * An optional cell does not happen unless a choice says so, so most cells that are held need nothing done.
 */
export class Obligations {
  private readonly flags: Uint8Array;
  private readonly edges: Uint8Array;
  /** For a delay, one more than the index of its piece, once that is chosen. */
  private readonly chosenPieces: Int32Array;
  /** The cells that can happen when no further optional one does. */
  private readonly threats: Uint8Array;

  constructor(
    private readonly derivation: Derivation,
    private readonly differences: Differences,
    private readonly durations: Durations,
  ) {
    const { cells, firstEdges } = derivation.network;
    this.flags = new Uint8Array(cells.length);
    this.edges = new Uint8Array(firstEdges[cells.length]);
    this.chosenPieces = new Int32Array(cells.length);
    this.threats = new Uint8Array(cells.length);
  }

  isHeld(cell: number): boolean {
    return (this.flags[cell] & HELD) !== 0;
  }

  hold(cell: number): void {
    this.derivation.trail.raise(this.flags, cell, HELD);
  }

  /** Lets an optional cell happen. Holding it makes the search choose a duration for it too. */
  succeed(cell: number): true {
    this.derivation.land(cell);
    this.hold(cell);
    return true;
  }

  pieceOf(cell: number): Piece | undefined {
    return this.chosenPieces[cell] > 0
      ? this.durations.piecesOf(cell)[this.chosenPieces[cell] - 1]
      : undefined;
  }

  /** Posts what follows from the choices so far. False at a contradiction. */
  post(): boolean {
    const { cells } = this.derivation.network;
    return cells.every(({ delay }, cell) => (delay ? this.postDelay(cell) : this.postInputs(cell)));
  }

  /** What is left to choose, from the root downwards. */
  open(): Obligation[] {
    const { derivation } = this;
    const { cells } = derivation.network;
    const open: Obligation[] = [];
    this.findThreats();
    for (let cell = cells.length - 1; cell > ORIGIN_CELL; cell--) {
      const own = derivation.isNeeded(cell) ? this.ofNeeded(cell) : this.ofHeld(cell);
      if (own) open.push(own);
      const { rivals, inputs } = cells[cell];
      const isBeaten = rivals?.some((rival) => derivation.isNeeded(rival));
      if (!isBeaten || this.flags[cell] & BLOCKED || !this.threats[inputs[0]]) continue;
      open.push({ cell, missing: 1, options: this.preventions(cell) });
    }
    return open;
  }

  private postInputs(cell: number): boolean {
    const { derivation, edges } = this;
    if (!derivation.isNeeded(cell)) return true;
    const { cells, firstEdges } = derivation.network;
    const { inputs } = cells[cell];
    for (let place = 0; place < inputs.length; place++) {
      const takes = derivation.takes(cell, place);
      if (takes === false && !this.holdInput(cell, place)) return false;
      if (!takes || edges[firstEdges[cell] + place] & TAKE_POSTED) continue;
      derivation.trail.raise(edges, firstEdges[cell] + place, TAKE_POSTED);
      if (!this.differences.post(inputs[place], cell)) return false;
    }
    return true;
  }

  private postDelay(cell: number): boolean {
    const { derivation } = this;
    const piece = this.pieceOf(cell);
    if (!piece) return this.postInputs(cell);
    const start = derivation.network.cells[cell].inputs[0];
    if (piece.to && this.isHeld(cell)) this.hold(start);
    if (!derivation.isNeeded(cell) || this.flags[cell] & LOW_POSTED) return true;
    derivation.trail.raise(this.flags, cell, LOW_POSTED);
    return this.differences.post(start, cell, piece.from);
  }

  /** A needed cell that is held must take some input that is as late as itself. This gives the options for that. */
  private ofNeeded(cell: number): Obligation | undefined {
    const { derivation } = this;
    const { inputs, delay } = derivation.network.cells[cell];
    if (delay) return this.pieceOf(cell) ? undefined : { cell, missing: 1, options: this.pieceOptions(cell) };
    if (!this.isHeld(cell)) return undefined;
    const places: number[] = [];
    for (let place = 0; place < inputs.length; place++) {
      const takes = derivation.takes(cell, place);
      if (takes && this.holdsInput(cell, place)) return undefined;
      if (takes !== false) places.push(place);
    }
    const options = places.map((place) => ({
      key: INPUT + 3 * place,
      input: inputs[place],
      move: () => derivation.decide(cell, place, true) && this.holdInput(cell, place),
    }));
    return { cell, missing: 1, options };
  }

  /** The options for keeping a cell from coming early: prevent it, or hold so many inputs that too few are left. */
  private ofHeld(cell: number): Obligation | undefined {
    if (!this.isHeld(cell) || !this.threats[cell]) return undefined;
    const { inputs, needs, delay } = this.derivation.network.cells[cell];
    if (delay) {
      const isEndless = ({ to, guard }: Piece): boolean => !to && guard === Polyhedron.universe;
      if (this.pieceOf(cell) || this.durations.piecesOf(cell).some(isEndless)) return undefined;
      return { cell, missing: 1, options: [...this.preventions(cell), ...this.pieceOptions(cell)] };
    }
    const loose = [...inputs.keys()].filter(
      (place) => this.threats[inputs[place]] && !this.holdsInput(cell, place),
    );
    if (loose.length < needs) return undefined;
    const options = loose.map((place) => ({
      key: INPUT + 3 * place,
      input: inputs[place],
      move: () => this.holdInput(cell, place),
    }));
    return { cell, missing: loose.length - needs + 1, options: [...options, ...this.preventions(cell)] };
  }

  private preventions(cell: number): Alternative[] {
    const { derivation } = this;
    const { unless, rivals = [] } = derivation.network.cells[cell];
    const options = rivals.map((rival, index) => ({
      key: PREVENTION + 3 * index,
      move: () => this.beat(cell, rival),
    }));
    if (unless === undefined || derivation.sideOf(unless) === false) return options;
    return [{ key: PREVENTION, move: () => this.succeed(unless) }];
  }

  private pieceOptions(cell: number): Alternative[] {
    const { derivation, differences } = this;
    const [start] = derivation.network.cells[cell].inputs;
    return this.durations.piecesOf(cell).map(({ to, guard }, index) => ({
      key: PIECE + 3 * index,
      move: () => {
        derivation.trail.set(this.chosenPieces, cell, index + 1);
        for (const condition of guard.constraints) differences.assume(condition);
        return (!to || differences.post(cell, start, negated(to))) && this.postDelay(cell);
      },
    }));
  }

  /** The winner happens, no later than the loser would have. */
  private beat(loser: number, winner: number): boolean {
    const { derivation } = this;
    const [entrant] = derivation.network.cells[loser].inputs;
    if (!derivation.canBeNeeded(winner) || derivation.isPrevented(winner)) return false;
    derivation.need(winner);
    derivation.trail.raise(this.flags, loser, BLOCKED);
    this.hold(entrant);
    return this.differences.post(winner, entrant);
  }

  private holdsInput(cell: number, place: number): boolean {
    return (this.edges[this.derivation.network.firstEdges[cell] + place] & HOLD_POSTED) !== 0;
  }

  private holdInput(cell: number, place: number): boolean {
    if (this.holdsInput(cell, place)) return true;
    const { trail, network } = this.derivation;
    const input = network.cells[cell].inputs[place];
    trail.raise(this.edges, network.firstEdges[cell] + place, HOLD_POSTED);
    this.hold(input);
    return this.differences.post(cell, input);
  }

  private findThreats(): void {
    const { derivation, threats } = this;
    const { cells, isCyclic } = derivation.network;
    threats.fill(0);
    for (let changed = true; changed; changed &&= isCyclic) {
      changed = false;
      cells.forEach(({ inputs, needs, optional }, cell) => {
        if (threats[cell] || (optional && !derivation.sideOf(cell)) || derivation.isPrevented(cell)) return;
        let heard = 0;
        for (const input of inputs) heard += threats[input];
        if (heard >= needs || derivation.isNeeded(cell)) [threats[cell], changed] = [1, true];
      });
    }
  }
}

// A gap is looked up by identity, so each is negated once.
const negations = new WeakMap<Linear, Linear>();

function negated(value: Linear): Linear {
  return remembered(negations, value, () => value.negated());
}
