import { NONE, reachable, remembered, reversed } from '../../common';
import { isConstraint } from '../fault-graph';
import {
  type Cells,
  DONT_CARE,
  hasSucceeded,
  hasWon,
  isLive,
  PENDING,
  STATUS,
  SUCCEEDED,
  timesWaited,
} from './cells';
import { isMemoryless, type Links } from './links';
import { Transitions } from './transitions';

/** Something that happens to a node, and takes no time. A PDEP's toss is an `end`. */
export interface Event {
  readonly action: 'end' | 'force' | 'decide';
  readonly id: number;
}

/** Which leaves' times are up. */
export interface Clocks {
  isDue(cells: Cells, leaf: number): boolean;
  /** Asked only of a dependent that has lost its toss and has chosen to wait. */
  isAtMaxTime(cells: Cells, leaf: number): boolean;
}

/** A node to which the order of events matters, such as a PAND, and the input through which a given leaf affects it. */
interface Stake {
  readonly node: number;
  readonly input: number;
}

const NOTHING: readonly Event[] = [];
const SEVERAL = -1;

/** Finds the events that must still happen at the present instant, with partial-order reduction. */
export class Instants {
  private readonly trial: Transitions;
  private scratch = new Int32Array(0);
  private readonly dependents: readonly number[];
  private readonly unheld: readonly number[];
  private readonly deciding: readonly number[];
  /** By node that minds order: how many of the events at hand can affect it, and through which input. */
  private readonly counts: Int32Array;
  private readonly through: Int32Array;
  private effects?: Map<number, number[]>;
  private readonly stakes = new Map<number, Stake[]>();

  constructor(
    private readonly links: Links,
    private readonly clocks: Clocks,
    /** The leaves that `clocks` can find due. */
    private readonly timed = links.leaves,
  ) {
    this.trial = new Transitions(links);
    this.dependents = links.leaves.filter((id) => links.units[id].forcers.length > 0);
    this.unheld = links.leaves.filter((id) => links.endsUnheld[id]);
    this.deciding = this.dependents.filter((id) => links.units[id].canGiveUp);
    this.counts = new Int32Array(links.units.length);
    this.through = new Int32Array(links.units.length);
  }

  /** The events that may come next, of which each must be tried. One that commutes with the rest stands for them all. */
  next(cells: Cells): readonly Event[] {
    const { links, clocks } = this;
    let hasFired = false;
    for (const id of links.dependencies) {
      if ((cells[id] & STATUS) === PENDING) return [{ action: 'end', id }];
      hasFired ||= hasSucceeded(cells[id]);
    }
    let events: Event[] | undefined;
    for (const id of hasFired ? this.dependents : NONE)
      if (this.isForced(cells, id)) (events ??= []).push({ action: 'force', id });
    for (const id of this.unheld)
      if (hasWon(cells[id]) && !this.isForbidden(cells, id)) (events ??= []).push({ action: 'force', id });
    if (events) return this.reduced(cells, events);
    for (const id of this.timed) if (clocks.isDue(cells, id)) (events ??= []).push({ action: 'end', id });
    if (events) return this.reduced(cells, events);
    for (const id of this.deciding) {
      const waited = timesWaited(cells[id]);
      if (waited === 0 || (waited === 1 && clocks.isAtMaxTime(cells, id)))
        (events ??= []).push({ action: 'decide', id });
    }
    // These do not commute: a later choice can depend on what came of an earlier one.
    return events ?? NOTHING;
  }

  /** Whether an exponential leaf cannot end for now, since its success would break a constraint. */
  isStalled(cells: Cells, id: number): boolean {
    const unit = this.links.units[id];
    return isMemoryless(unit) && unit.coin.yes > 0 && this.isForbidden(cells, id);
  }

  private isForced(cells: Cells, id: number): boolean {
    if (!isLive(cells[id]) || hasWon(cells[id])) return false;
    for (const forcer of this.links.units[id].forcers)
      if (hasSucceeded(cells[forcer])) return !this.isForbidden(cells, id);
    return false;
  }

  private isForbidden(cells: Cells, id: number): boolean {
    if (this.links.guards[id].length === 0) return false;
    if (this.scratch.length !== cells.length) this.scratch = new Int32Array(cells.length);
    let isAllowed = false;
    do {
      this.scratch.set(cells);
      if (this.trial.force(this.scratch, id)) isAllowed = true;
    } while (this.trial.ties.next());
    return !isAllowed;
  }

  private reduced(cells: Cells, events: readonly Event[]): readonly Event[] {
    if (events.length === 1) return events;
    const { counts, through } = this;
    const stakes = events.map(({ id }) => this.stakesOf(id));
    for (const own of stakes) {
      for (const { node, input } of own)
        through[node] = counts[node]++ === 0 || through[node] === input ? input : SEVERAL;
    }
    const isContested = ({ node }: Stake): boolean =>
      counts[node] > 1 &&
      through[node] === SEVERAL &&
      cells[node] !== DONT_CARE &&
      (cells[node] & STATUS) < SUCCEEDED;
    const free = events.find((_, place) => !stakes[place].some(isContested));
    counts.fill(0);
    return free ? [free] : events;
  }

  private stakesOf(leaf: number): readonly Stake[] {
    return remembered(this.stakes, leaf, () => {
      const { links } = this;
      const { units } = links;
      const affected = reachable(
        [leaf],
        (this.effects ??= reversed(units.keys(), (id) => links.causesOf(id))),
      );
      return [...affected]
        .filter((id) => this.mindsOrder(id))
        .map((id) => {
          const { kind, inputs, called } = units[id];
          const through = inputs.filter((input) => affected.has(input));
          const isThroughOne = (kind === 'pand' || kind === 'por') && called && through.length === 1;
          return { node: id, input: isThroughOne ? through[0] : SEVERAL };
        });
    });
  }

  private mindsOrder(id: number): boolean {
    const { units, users, sleepers } = this.links;
    const { kind, inputs } = units[id];
    if (kind !== 'spare') return kind === 'pand' || kind === 'por' || isConstraint(units[id]);
    return inputs.some(
      (input) =>
        users[input].length > 1 ||
        sleepers[input].some((sleeper) => sleeper !== input || units[input].kind !== 'leaf'),
    );
  }
}

/** Makes an event happen. `won` is the side of the coin, for an `end`. False if a constraint forbids it. */
export function happen(transitions: Transitions, cells: Cells, { action, id }: Event, won: boolean): boolean {
  if (action === 'end') return transitions.end(cells, id, won);
  if (action === 'force') return transitions.force(cells, id);
  transitions.decide(cells, id);
  return true;
}
