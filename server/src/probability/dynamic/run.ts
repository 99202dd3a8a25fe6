import { ONE } from '../../geometry';
import { AWAKE, type Cells, FAILED, hasSucceeded, PENDING, RUNNING, STATUS, timesWaited } from './cells';
import { type Clocks, happen, Instants } from './instants';
import type { Links } from './links';
import { Transitions } from './transitions';
import type { Ticks } from './ticks';

/** All that is random in a run, by node: how long each leaf takes at full speed, and how each coin falls. */
export interface Draw {
  readonly durations: Float64Array;
  readonly wins: Uint8Array;
}

/** A random time plus a whole number of ticks. They are kept apart, so that fixed times add up and tie exactly. */
export interface Moment {
  readonly random: number;
  readonly count: bigint;
  /** Their sum, rounded. */
  readonly time: number;
}

export const AT_START: Moment = randomMoment(0);
export const AT_INFINITY: Moment = randomMoment(Infinity);

export function isLater(a: Moment, b: Moment): boolean {
  return a.random === b.random ? a.count > b.count : a.time > b.time;
}

function randomMoment(time: number): Moment {
  return { random: time, count: 0n, time };
}

/** Plays a system out for given times and coins. */
export class Run implements Clocks {
  readonly transitions: Transitions;
  /** The events of all runs so far. */
  events = 0;
  private readonly instants: Instants;
  private readonly cells: Cells;
  private readonly speeds: Float64Array;
  /** By leaf with a random time: how much of it was left at the time `since`. */
  private readonly needs: Float64Array;
  private readonly since: Float64Array;
  /** By leaf: when it ends. Once it has lost its toss, when it reaches its `maxtime`. */
  private readonly alarms: Moment[];
  private now = AT_START;

  constructor(
    private readonly links: Links,
    private readonly ticks: Ticks,
  ) {
    const size = links.units.length;
    this.transitions = new Transitions(links);
    this.instants = new Instants(links, this);
    this.cells = new Int32Array(size);
    [this.speeds, this.needs, this.since] = [0, 1, 2].map(() => new Float64Array(size));
    this.alarms = links.units.map(() => AT_INFINITY);
  }

  /** When the output succeeds. Where events tie, `transitions.ties` picks their order. */
  play({ durations, wins }: Draw): Moment {
    const { cells, transitions, links } = this;
    const [output] = links.system.outputs;
    this.now = AT_START;
    this.speeds.fill(0);
    this.needs.set(durations);
    this.alarms.fill(AT_INFINITY);
    transitions.begin(cells);
    while (!hasSucceeded(cells[output])) {
      if ((cells[output] & STATUS) === FAILED) return AT_INFINITY;
      this.events++;
      this.setAlarms(durations);
      let events = this.instants.next(cells);
      if (events.length === 0) {
        this.now = this.nextAlarm();
        if (this.now.time === Infinity) return AT_INFINITY;
        events = this.instants.next(cells);
      }
      const event = events[transitions.ties.pick(events.length)];
      happen(transitions, cells, event, wins[event.id] === 1);
    }
    return this.now;
  }

  isDue(cells: Cells, leaf: number): boolean {
    return (cells[leaf] & STATUS) === RUNNING && !isLater(this.alarms[leaf], this.now);
  }

  isAtMaxTime(_: Cells, leaf: number): boolean {
    return !isLater(this.alarms[leaf], this.now);
  }

  private setAlarms(durations: Float64Array): void {
    const { cells, speeds, alarms } = this;
    for (const id of this.links.leaves) {
      let speed = this.transitions.speedOf(cells, id);
      if (speed > 0 && this.instants.isStalled(cells, id)) speed = 0;
      if (speed === speeds[id]) continue;
      if ((cells[id] & STATUS) === PENDING) alarms[id] = this.maxTimeOf(id, durations[id]);
      else if (this.ticks.durations[id] === undefined) alarms[id] = this.randomEnd(id, speed);
      else alarms[id] = speed === 0 ? AT_INFINITY : this.fixedEnd(id);
      speeds[id] = speed;
    }
  }

  /** Of a leaf whose speed changes now. */
  private randomEnd(id: number, speed: number): Moment {
    const { speeds, needs, since, now } = this;
    needs[id] = Math.max(0, needs[id] - speeds[id] * (now.time - since[id]));
    since[id] = now.time;
    return speed === 0 ? AT_INFINITY : randomMoment(now.time + needs[id] / speed);
  }

  /** Of a leaf that starts to run now, or wakes after it has aged while dormant. */
  private fixedEnd(id: number): Moment {
    const { now, speeds } = this;
    const { dormantSpeed } = this.links.units[id];
    if (speeds[id] === 0) {
      const { n, d } = this.cells[id] & AWAKE ? ONE : dormantSpeed;
      return this.after(0, (this.ticks.durations[id]! * d) / n);
    }
    const { random, count } = this.alarms[id];
    return this.after(
      (random - now.random) * speeds[id],
      ((count - now.count) * dormantSpeed.n) / dormantSpeed.d,
    );
  }

  /** Of a dependent that has just lost its toss, after it has run for `age`. */
  private maxTimeOf(id: number, age: number): Moment {
    const { ticks } = this;
    const [last, fixed] = [ticks.maxTimes[id], ticks.durations[id]];
    if (last === undefined) return AT_INFINITY;
    return fixed === undefined
      ? this.after(Math.max(0, ticks.timeOf(last) - age), 0n)
      : this.after(0, last - fixed);
  }

  private after(randomSpan: number, span: bigint): Moment {
    const [random, count] = [this.now.random + randomSpan, this.now.count + span];
    return { random, count, time: random + this.ticks.timeOf(count) };
  }

  private nextAlarm(): Moment {
    const { cells, alarms } = this;
    let soonest = AT_INFINITY;
    for (const id of this.links.leaves) {
      const isSet = (cells[id] & STATUS) === RUNNING || timesWaited(cells[id]) === 1;
      if (isSet && isLater(soonest, alarms[id])) soonest = alarms[id];
    }
    return soonest;
  }
}
