import { type Cells, FAILED, hasSucceeded, PENDING, STATUS } from './cells';
import { type Clocks, happen, Instants } from './instants';
import type { Links } from './links';
import { Machine } from './machine';
import type { Ticks } from './ticks';

/** All that is random in a run, by node: how long each leaf takes at full speed, in ticks, and how each coin falls. */
export interface Draw {
  readonly durations: Float64Array;
  readonly wins: Uint8Array;
}

/**
 * Plays a system out for given times and coins. A moment is that of the last random end plus a whole number of ticks,
 * kept apart so that fixed times which add up to the same moment end together.
 */
export class Run implements Clocks {
  readonly machine: Machine;
  /** The events of all runs so far. */
  events = 0;
  private readonly instants: Instants;
  private readonly cells: Cells;
  /** By leaf: its speed, the time that it still needs at full speed as of `since`, when it ends, and when it expires. */
  private readonly speeds: Float64Array;
  private readonly needs: Float64Array;
  private readonly since: Float64Array;
  private readonly ends: Moments;
  private readonly expiries: Moments;
  private base = 0;
  private offset = 0;

  constructor(
    private readonly links: Links,
    private readonly ticks: Ticks,
  ) {
    const size = links.units.length;
    this.machine = new Machine(links);
    this.instants = new Instants(links, this);
    this.cells = new Int32Array(size);
    [this.speeds, this.needs, this.since] = [0, 1, 2].map(() => new Float64Array(size));
    [this.ends, this.expiries] = [new Moments(size), new Moments(size)];
  }

  /** When the output succeeds, in ticks, or infinity. The machine's `ties` settle every open order. */
  play({ durations, wins }: Draw): number {
    const { cells, machine, links } = this;
    const [output] = links.system.outputs;
    this.base = this.offset = 0;
    this.speeds.fill(0);
    this.needs.set(durations);
    this.ends.clear();
    this.expiries.clear();
    machine.begin(cells);
    while (!hasSucceeded(cells[output])) {
      if ((cells[output] & STATUS) === FAILED) return Infinity;
      this.events++;
      this.setClocks();
      let events = this.instants.next(cells);
      if (events.length === 0) {
        if (!this.advance()) return Infinity;
        events = this.instants.next(cells);
      }
      const event = events[machine.ties.pick(events.length)];
      happen(machine, cells, event, wins[event.id] === 1);
    }
    return this.base + this.offset;
  }

  isDue(_: Cells, leaf: number): boolean {
    return this.ends.at(leaf) <= this.base + this.offset;
  }

  hasExpired(_: Cells, leaf: number): boolean {
    return this.expiries.at(leaf) <= this.base + this.offset;
  }

  private setClocks(): void {
    const { cells, speeds, needs, since, ticks, base, offset } = this;
    for (const id of this.links.leaves) {
      let speed = this.machine.speedOf(cells, id);
      if (speed > 0 && this.expiries.at(id) === Infinity)
        this.expiries.set(id, base, offset + ticks.expiries[id]);
      if (speed > 0 && this.instants.isStalled(cells, id)) speed = 0;
      if (speed === speeds[id]) continue;
      if (speeds[id] > 0) needs[id] = Math.max(0, needs[id] - speeds[id] * (base + offset - since[id]));
      since[id] = base + offset;
      speeds[id] = speed;
      if (speed === 0) this.ends.set(id, Infinity, 0);
      else if (ticks.durations[id] < Infinity) this.ends.set(id, base, offset + ticks.durations[id]);
      else this.ends.set(id, base + offset + needs[id] / speed, 0);
    }
  }

  /** Moves on to the next moment at which something happens, if there is one. */
  private advance(): boolean {
    let soonest = Infinity;
    for (const id of this.links.leaves) {
      const moments = (this.cells[id] & STATUS) === PENDING ? this.expiries : this.ends;
      if (moments.at(id) >= soonest) continue;
      soonest = moments.at(id);
      this.base = moments.bases[id];
      this.offset = moments.offsets[id];
    }
    return soonest < Infinity;
  }
}

class Moments {
  readonly bases: Float64Array;
  readonly offsets: Float64Array;

  constructor(size: number) {
    [this.bases, this.offsets] = [new Float64Array(size), new Float64Array(size)];
  }

  at(id: number): number {
    return this.bases[id] + this.offsets[id];
  }

  set(id: number, base: number, offset: number): void {
    this.bases[id] = base;
    this.offsets[id] = offset;
  }

  clear(): void {
    this.bases.fill(Infinity);
  }
}
