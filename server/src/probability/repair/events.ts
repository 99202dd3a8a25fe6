import { NONE, remembered } from '../../common';
import type { Budget } from '../../model';
import type { Cells } from '../dynamic/cells';
import { TieBreaks } from '../dynamic/tie-breaks';
import { AWAKE, countOf, DOWN, FORCED, withCount } from './cells';
import { Gates } from './gates';
import type { Stage } from './lives';
import { Orders } from './orders';
import type { RepairUnit } from './system';

/** A leaf or an inspection goes to a stage. */
export type Change = readonly [unit: number, stage: number];

/** Gets each state in which an event can end. The state is overwritten afterwards. */
export type Arrival = (cells: Cells, chance: number) => void;

/** What one event does to a state of a repaired module. */
export class Events {
  readonly orders: Orders;
  private readonly cells: Cells;
  private readonly ties = new TieBreaks();
  private readonly gates: Gates;
  private readonly dependents: readonly number[];
  private readonly forcesItself: boolean;

  constructor(
    private readonly units: readonly RepairUnit[],
    private readonly budget: Budget,
  ) {
    this.cells = new Int32Array(units.length);
    this.gates = new Gates(units, this.cells, this.ties);
    this.orders = new Orders(units, this.gates.users);
    this.dependents = [...units.keys()].filter((id) => units[id].forcers.length > 0 && !units[id].blocked);
    this.forcesItself = this.dependents.some((id) =>
      units[id].forcers.some((trigger) => this.orders.followersOf(id).has(trigger)),
    );
  }

  /** What dormancy and RDEPs multiply a leaf's rates of wear by. */
  speedOf(cells: Cells, id: number): number {
    const { home, dormantSpeed, rdeps = NONE } = this.units[id];
    let speed = home < 0 || cells[home] & AWAKE ? 1 : dormantSpeed!;
    for (const { trigger, factor } of rdeps) if (cells[trigger] & DOWN) speed *= factor;
    return speed;
  }

  /** The state at time 0, in which some leaves have already changed. The order of events picks among the arrivals. */
  begin(changes: readonly Change[], arrive: Arrival): void {
    const start = (): void => {
      this.gates.begin();
      for (const change of changes) this.make(change);
    };
    this.inEveryOrder(new Int32Array(this.units.length), start, NONE, arrive);
  }

  /** Leaves wear or fail, one by one. The order of events picks among the arrivals. */
  fall(from: Cells, changes: readonly Change[], arrive: Arrival): void {
    if (changes.length === 1) this.inEveryOrder(from, () => this.make(changes[0]), NONE, arrive);
    else this.inEveryOrder(from, () => undefined, changes, arrive);
  }

  /** Leaves are repaired or renewed, all at once. Each arrival has its chance. */
  rise(from: Cells, changes: readonly Change[], arrive: Arrival): void {
    const { cells, ties, gates } = this;
    do {
      cells.set(from);
      for (const change of changes) this.make(change);
      do gates.follow();
      while (this.release() || this.forceAll());
      arrive(cells, ties.chance);
    } while (ties.next());
  }

  /** The changes that an inspection makes: none, unless an input signals. */
  inspect(cells: Cells, id: number): Change[] {
    const { units } = this;
    const { inputs } = units[id];
    const stageOf = (input: number): Stage | undefined => units[input].life?.stages[countOf(cells[input])];
    const signals = (input: number): boolean =>
      units[input].isWrittenLeaf ? !!stageOf(input)?.signals : (cells[input] & DOWN) !== 0;
    if (!inputs.some(signals)) return [];
    return inputs.flatMap((input): Change[] => {
      const renewed = units[input].isWrittenLeaf ? stageOf(input)?.renewed : undefined;
      return renewed === undefined ? [] : [[input, renewed]];
    });
  }

  private make([id, stage]: Change): void {
    this.cells[id] = withCount(this.cells[id], stage);
    this.gates.touch(id);
  }

  private force(id: number): void {
    this.cells[id] |= FORCED;
    this.gates.touch(id);
  }

  /** After `start`, dependents are forced and then the `due` leaves change, each as an event of its own. */
  private inEveryOrder(from: Cells, start: () => void, due: readonly Change[], arrive: Arrival): void {
    const { cells, ties } = this;
    let forks: Map<string, readonly [Cells, () => void]> | undefined;
    const run = (before: Cells, first: () => void): void => {
      do {
        cells.set(before);
        first();
        const options = this.proceed(due);
        if (options.length === 0) arrive(cells, 1);
        else {
          this.budget.tick(options.length * (1 + (cells.length >> 3)));
          const [key, fork] = [cells.join(), cells.slice()];
          forks ??= new Map();
          options.forEach((option, place) =>
            remembered(forks!, `${place} ${key}`, () => [fork, option] as const),
          );
        }
      } while (ties.next());
    };
    run(from, start);
    for (const [fork, option] of forks?.values() ?? NONE) run(fork, option);
  }

  /** Goes on while the order makes no difference, and then gives what may come next. */
  private proceed(due: readonly Change[]): readonly (() => void)[] {
    const { cells, gates, orders } = this;
    for (;;) {
      gates.follow();
      if (this.dependents.length + due.length === 0) return NONE;
      const forced = this.dependents.filter((id) => this.isToBeForced(id));
      const changes = due.filter(([id]) => countOf(cells[id]) === 0);
      const ids = forced.length > 0 ? forced : changes.map(([id]) => id);
      if (ids.length === 0) return NONE;
      const happen = (place: number): void =>
        forced.length > 0 ? this.force(ids[place]) : this.make(changes[place]);
      // To force what is down already changes no gate.
      const unseen = forced.findIndex((id) => cells[id] & DOWN);
      const free = unseen >= 0 ? unseen : orders.firstFree(ids);
      if (free < 0) return ids.map((_, place) => () => happen(place));
      happen(free);
    }
  }

  private isToBeForced(id: number): boolean {
    const { cells } = this;
    return !(cells[id] & FORCED) && this.units[id].forcers.some((trigger) => cells[trigger] & DOWN);
  }

  /** Only a negation lets a repair bring a trigger down. */
  private forceAll(): boolean {
    const forced = this.dependents.filter((id) => this.isToBeForced(id));
    for (const id of forced) this.force(id);
    return forced.length > 0;
  }

  /** Lets go of the dependents whose triggers are up. False if there are none. */
  private release(): boolean {
    const { cells, units } = this;
    const held = this.forcesItself ? this.groundedCells() : cells;
    const released = this.dependents.filter(
      (id) => cells[id] & FORCED && !units[id].forcers.some((trigger) => held[trigger] & DOWN),
    );
    for (const id of released) {
      cells[id] &= ~FORCED;
      this.gates.touch(id);
    }
    return released.length > 0;
  }

  /** The nodes that are down through a leaf's own failure, and not just because a cycle of FDEPs holds itself down. */
  private groundedCells(): Cells {
    const { cells, units } = this;
    const grounded = new Int32Array(cells.length);
    const isGrounded = (id: number): boolean => grounded[id] === DOWN;
    const hasCause = ({ kind, inputs, amount, life, forcers }: RepairUnit, id: number): boolean => {
      if (forcers.some(isGrounded)) return true;
      if (kind === 'leaf') return life!.stages[countOf(cells[id])].isDown;
      if (kind === 'vote') return inputs.filter(isGrounded).length >= amount;
      if (kind === 'por') return isGrounded(inputs[0]);
      return inputs.every((input) => isGrounded(input) || !(cells[input] & DOWN));
    };
    for (let hasGrown = true; hasGrown;) {
      hasGrown = false;
      for (const [id, unit] of units.entries()) {
        if (!(cells[id] & DOWN) || isGrounded(id) || !hasCause(unit, id)) continue;
        grounded[id] = DOWN;
        hasGrown = true;
      }
    }
    return grounded;
  }
}
