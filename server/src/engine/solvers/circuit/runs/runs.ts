import { postOrder } from '../../../../common';
import { Linear } from '../../../../geometry';
import type { Ceiling } from '../../../times/ceiling';
import { timesInclude } from '../../../times/regions';
import { ANYTIME, between, isInterval, NEVER, type Precision, type TimeSet } from '../../../times/span';
import type { Timing } from '../../../times/timing';
import type { Network } from '../network/network';
import { Clock } from './clock';
import { type ChoicePoint, Derivation } from './derivation';
import type { DelayTimes } from './durations';

/** The ticks from the first to the second, both included. */
type TickInterval = readonly [number, number];

const ALWAYS: TickInterval = [0, Infinity];

/**
 * The runs of a network in which its root happens, narrowed by what `derivation` is told. It is a backtracking
 * search: it chooses why each needed cell happens and why its rivals do not, and solves for the times.
 */
export class Runs {
  readonly derivation: Derivation;
  /** Absent where every delay can take any time: all can then happen in one instant, which may be any. */
  readonly clock?: Clock;
  private readonly downwards: readonly number[];
  /** Those that may fail, and that several cells take. */
  private readonly sharedUnits: readonly number[];

  constructor(
    readonly network: Network,
    times: DelayTimes | undefined,
    private readonly timing: Timing,
    horizon?: Ceiling,
  ) {
    this.derivation = new Derivation(network, timing.budget);
    this.clock = times && new Clock(this.derivation, times, timing, horizon);
    const { cells, users } = network;
    this.downwards = [...cells.keys()].reverse();
    this.sharedUnits = cells.flatMap(({ unless }) => (unless && users[unless].length > 1 ? [unless] : []));
  }

  /** Propagates the choices so far, without search. False means that there is no run, but true proves none. */
  settle(): boolean {
    return (this.clock ?? this.derivation).settle();
  }

  /** Does something, and then takes back all that was told or chosen meanwhile. */
  trying<T>(work: () => T): T {
    const { trail } = this.derivation;
    const { mark } = trail;
    try {
      return work();
    } finally {
      trail.undo(mark);
    }
  }

  /** Finds one solution, and calls `read` with its times before the choices that led to it are undone. */
  first<T>(read: (times: TimeSet) => T): T | undefined {
    return this.trying(() => {
      for (const times of this.solutions(() => false)) return read(times);
      return undefined;
    });
  }

  /** When the root can happen. Each search is for a time that has not been found yet, from the earliest on. */
  times(precision: Precision): TimeSet {
    const { clock, timing } = this;
    if (!clock) return this.first(() => ANYTIME) ?? NEVER;
    const { root } = this.network;
    const { differences } = clock;
    let found = NEVER;
    const covered: TickInterval[] = [];
    const holdsNothingNew = (): boolean =>
      (!differences.isExact || !found.every(isInterval)) &&
      timesInclude(found, timing.intersection(differences.timesOf(root), this.timesIn(this.stretch)), timing);
    const searchIn = ([from, to]: TickInterval): boolean => {
      if (!differences.notBefore(root, from) || !differences.notAfter(root, to)) return false;
      for (const times of this.solutions(holdsNothingNew)) {
        found = timing.union([found, timing.relaxed(times, precision)]);
        if (!differences.isExact) continue;
        const { least, most } = clock.durations.ticks.hullOf(timing.relaxed(times, precision));
        covered.push([least, most]);
        return true;
      }
      return false;
    };
    for (let gap: TickInterval | undefined = ALWAYS; gap;) {
      const current: TickInterval = gap;
      const isFruitful: boolean = this.trying(() => searchIn(current));
      gap = firstGap(covered, isFruitful ? current[0] : current[1] + 1);
    }
    return found;
  }

  /** What the bounds allow the root, rounded outwards to even ticks. */
  private get stretch(): TickInterval {
    const { least, most } = this.clock!.differences;
    const { root } = this.network;
    return [2 * Math.floor(least[root] / 2), 2 * Math.ceil(most[root] / 2)];
  }

  private timesIn([from, to]: TickInterval): TimeSet {
    const at = (ticks: number): Linear => Linear.of(this.clock!.durations.ticks.timeAt(ticks));
    return between(at(from), to === Infinity ? null : at(to));
  }

  /** Depth-first search, which yields the times of each solution. On backtracking, `isSpent` can prune a state. */
  private *solutions(isSpent: () => boolean): Generator<TimeSet, void> {
    const { trail } = this.derivation;
    const stack: { readonly choice: ChoicePoint; readonly mark: number; tried: number }[] = [];
    for (let isAlive = this.settle(); ;) {
      const choice = isAlive ? this.choice() : undefined;
      if (choice) stack.push({ choice, mark: trail.mark, tried: 0 });
      else if (isAlive && this.derivation.isOrderable()) {
        const times = this.solvedTimes();
        if (times.length > 0) yield times;
      }
      for (let top; (top = stack.at(-1)); stack.pop()) {
        trail.undo(top.mark);
        if (top.tried === 0 || (top.tried < top.choice.length && !isSpent() && this.settle())) break;
      }
      const top = stack.at(-1);
      if (!top) return;
      isAlive = top.choice[top.tried++]() && this.settle();
    }
  }

  private choice(): ChoicePoint | undefined {
    const { clock, derivation } = this;
    const urgency = (cell: number): number =>
      derivation.isNeeded(cell) ? -1 : (clock?.estimates.earliest[cell] ?? 0);
    return (
      this.claimChoice() ??
      this.sideChoice() ??
      clock?.choice('pressing') ??
      derivation.choice(this.network.stepward, urgency) ??
      derivation.choice(this.downwards, urgency) ??
      clock?.choice('any')
    );
  }

  /**
   * Whether a shared unit succeeds or fails, where a turn waits for its failure. Once that is fixed for all, the turns
   * hardly depend on each other, and the estimates of their times are close.
   * Shortcut: for "chain-sor".
   */
  private sideChoice(): ChoicePoint | undefined {
    const { clock, derivation } = this;
    const { cells } = this.network;
    const open = this.sharedUnits.filter((unit) => derivation.sideOf(unit) === undefined);
    if (!clock || open.length === 0) return undefined;
    const turns = this.downwards.filter((cell) => cells[cell].role === 'move' && derivation.isNeeded(cell));
    const awaited = postOrder(turns, (cell) => cells[cell].inputs);
    const unit = awaited.map((cell) => cells[cell].unless).find((each) => open.includes(each!));
    if (unit === undefined) return undefined;
    const fail = (): boolean => {
      derivation.miss(unit);
      return true;
    };
    return [() => clock.obligations.succeed(unit), fail];
  }

  /**
   * Whether a spare gate gets a spare that several want. Until that is fixed, each of them can count on losing it.
   * Where the steps are given, they narrow the search better.
   * Shortcut: for "pool-vote".
   */
  private claimChoice(): ChoicePoint | undefined {
    const { derivation } = this;
    const { claims, root } = this.network;
    const claim = claims.find((cell) => derivation.canBeNeeded(cell) && !derivation.isNeeded(cell));
    if (claim === undefined || derivation.counts(root)) return undefined;
    return (['need', 'ruleOut'] as const).map((choice) => () => {
      derivation[choice](claim);
      return true;
    });
  }

  private solvedTimes(): TimeSet {
    const differences = this.clock?.differences;
    if (!differences) return ANYTIME;
    return differences.isExact ? this.timesIn(this.stretch) : differences.timesOf(this.network.root);
  }
}

/** The first stretch from `start` on that none of the covered ones touches. */
function firstGap(covered: TickInterval[], start: number): TickInterval | undefined {
  for (const [from, to] of covered.sort(([a], [b]) => a - b)) {
    if (from > start) return [start, from - 1];
    start = Math.max(start, to + 1);
  }
  return start === Infinity ? undefined : [start, Infinity];
}
