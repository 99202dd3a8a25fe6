import { nthLowest } from '../../../../common';
import type { Ceiling } from '../../../times/ceiling';
import { NO_CELLS } from '../network/network';
import type { Derivation } from './derivation';
import type { Differences } from './differences';
import type { Durations } from './durations';

/** Bounds in ticks on when each cell can happen, from the origin upwards. They prune a search, and decide nothing. */
export class Estimates {
  /** Bounds on a cell's time, which hold if the run needs the cell. */
  readonly earliest: Float64Array;
  readonly latest: Float64Array;
  /** The cell has happened by then in every run. */
  private readonly surelyBy: Float64Array;
  private readonly scratch: Float64Array;
  /** The latest time that the horizon has admitted. Earlier ones need no check. */
  private admitted = -1;

  constructor(
    private readonly derivation: Derivation,
    private readonly differences: Differences,
    private readonly durations: Durations,
    /** No cell that a run needs is later than this allows. */
    private readonly horizon?: Ceiling,
  ) {
    const { length } = derivation.network.cells;
    [this.earliest, this.latest, this.surelyBy] = [0, 1, 2].map(() => new Float64Array(length));
    this.scratch = new Float64Array(derivation.network.firstEdges[length]);
  }

  /** Narrows the times of the needed cells, and rules out what would come too late. False at a contradiction. */
  tighten(): boolean {
    const { derivation, differences, earliest, latest, surelyBy } = this;
    const { cells } = derivation.network;
    // An input further round a cycle is read before it has been worked out.
    earliest.fill(0);
    latest.fill(Infinity);
    surelyBy.fill(Infinity);
    for (let cell = 0; cell < cells.length; cell++) {
      this.estimate(cell);
      if (!derivation.isNeeded(cell)) continue;
      if (!differences.notBefore(cell, earliest[cell])) return false;
      if (!differences.notAfter(cell, Math.min(latest[cell], surelyBy[cell]))) return false;
      earliest[cell] = differences.least[cell];
      latest[cell] = surelyBy[cell] = differences.most[cell];
    }
    for (let cell = 0; cell < cells.length; cell++) {
      if (!derivation.canBeNeeded(cell)) continue;
      if (this.isTooLate(cell)) derivation.ruleOut(cell);
      const inputs = derivation.isNeeded(cell) ? cells[cell].inputs : NO_CELLS;
      for (let place = 0; place < inputs.length; place++) {
        if (earliest[inputs[place]] > latest[cell] && derivation.takes(cell, place) === undefined)
          derivation.decide(cell, place, false);
      }
    }
    return true;
  }

  private estimate(cell: number): void {
    const { derivation, durations, scratch } = this;
    const { inputs, needs, optional, unless, rivals } = derivation.network.cells[cell];
    let usable = 0;
    let earliest = 0;
    let latest = 0;
    for (let place = 0; place < inputs.length; place++) {
      const input = inputs[place];
      const takes = derivation.takes(cell, place);
      if (takes === false || !derivation.canBeNeeded(input)) continue;
      scratch[usable++] = this.earliest[input];
      if (takes) earliest = Math.max(earliest, this.earliest[input]);
      latest = Math.max(latest, this.latest[input]);
    }
    this.earliest[cell] = Math.max(earliest, nthLowest(scratch, usable, needs)) + durations.least[cell];
    this.latest[cell] = latest + Math.max(0, durations.most[cell]);
    if (rivals) this.latest[cell] = Math.min(this.latest[cell], this.lastChance(cell));
    const mayMiss =
      (optional && !derivation.sideOf(cell)) || (unless !== undefined && derivation.sideOf(unless) !== false);
    if (mayMiss || rivals || durations.most[cell] < 0) return;
    for (let place = 0; place < inputs.length; place++) scratch[place] = this.surelyBy[inputs[place]];
    this.surelyBy[cell] = nthLowest(scratch, inputs.length, needs) + durations.most[cell];
  }

  private isTooLate(cell: number): boolean {
    const time = this.earliest[cell];
    if (time === Infinity || time > this.lastChance(cell)) return true;
    if (!this.horizon || time <= this.admitted) return false;
    if (!this.horizon.admits(this.durations.ticks.timeAt(time))) return true;
    this.admitted = time;
    return false;
  }

  /** The latest time at which a cell can win its race. By then a rival that has no other rival is sure to be due. */
  private lastChance(cell: number): number {
    const { cells } = this.derivation.network;
    let last = Infinity;
    for (const rival of cells[cell].rivals ?? NO_CELLS) {
      if (cells[rival].rivals!.length === 1) last = Math.min(last, this.surelyBy[cells[rival].inputs[0]]);
    }
    return last;
  }
}
