import { type Formula, type Linear, type Polyhedron, termsOf } from '../../../../geometry';
import type { TimeSet } from '../../../times/span';
import type { Timing } from '../../../times/timing';
import type { Delay } from '../network/events';
import type { Network } from '../network/network';
import { Ticks } from './ticks';

/** How long the delays of a network can be. */
export interface DelayTimes {
  /** Quick to give, and may be too large. */
  roughly(delay: Delay): TimeSet;
  /** Asked only of the delays that some run depends on. */
  exactly(delay: Delay): TimeSet;
}

/** A convex part of a time set. */
export interface Piece {
  readonly from: Formula;
  readonly to: Linear | null;
  readonly guard: Polyhedron;
}

/** The durations of each cell's delay: as bounds in ticks, and exactly as convex pieces. */
export class Durations {
  readonly ticks: Ticks;
  readonly least: Float64Array;
  readonly most: Float64Array;
  private readonly pieces: (readonly Piece[] | undefined)[] = [];

  constructor(
    private readonly network: Network,
    private readonly times: DelayTimes,
    timing: Timing,
  ) {
    const rough = network.cells.map(({ delay }) => delay && times.roughly(delay));
    this.ticks = new Ticks(
      [...new Set(rough)].filter((each) => each !== undefined),
      timing.domain,
    );
    const hulls = rough.map((each) => each && this.ticks.hullOf(each));
    this.least = Float64Array.from(hulls, (hull) => hull?.least ?? 0);
    this.most = Float64Array.from(hulls, (hull) => hull?.most ?? 0);
    timing.budget.tick(network.cells.length >> 1);
  }

  piecesOf(cell: number): readonly Piece[] {
    return (this.pieces[cell] ??= this.times
      .exactly(this.network.cells[cell].delay!)
      .flatMap(({ from, to, guard }) =>
        (to ? termsOf(to) : [null]).map((high) => ({ from, to: high, guard })),
      ));
  }
}
