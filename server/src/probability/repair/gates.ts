import type { Cells } from '../dynamic/cells';
import type { TieBreaks } from '../dynamic/tie-breaks';
import { Worklist } from '../dynamic/worklist';
import { AWAKE, countOf, DOWN, FORCED, TAKEN, withCount } from './cells';
import type { RepairUnit } from './system';

/** How gates follow their inputs, down and up. */
export class Gates {
  /** By node: the spare gates that have it as an input. */
  readonly users: number[][];
  private readonly parents: number[][];
  /** The spare gates, from the top down. */
  private readonly spares: readonly number[];
  /** Whether one of them can be dormant. If none can, an event wakes only inputs of those that it has visited. */
  private readonly isNested: boolean;
  private readonly visited: number[] = [];
  private readonly isHome: readonly boolean[];
  private readonly worklist: Worklist;
  /** By node, the number of the event through which it last went down. Inputs with the same number are tied. */
  private readonly fellIn: Float64Array;
  private event = 1;

  constructor(
    private readonly units: readonly RepairUnit[],
    /** The state that is worked on. */
    private readonly cells: Cells,
    /** Settles which of several gates claims a spare first. */
    private readonly ties: TieBreaks,
  ) {
    [this.parents, this.users] = [units.map(() => []), units.map(() => [])];
    units.forEach(({ kind, inputs }, id) => {
      for (const input of new Set(inputs)) {
        if (kind !== 'inspection') this.parents[input].push(id);
        if (kind === 'spare') this.users[input].push(id);
      }
    });
    this.spares = [...units.keys()].filter((id) => units[id].kind === 'spare').reverse();
    this.isNested = this.spares.some((id) => units[id].home >= 0);
    const homes = new Set(units.map(({ home }) => home));
    this.isHome = units.map((_, id) => homes.has(id));
    this.worklist = new Worklist(units.length);
    this.fellIn = new Float64Array(units.length);
  }

  /** Every spare gate is without an input, and every node is to be looked at. */
  begin(): void {
    for (const id of this.spares) this.cells[id] = withCount(0, this.units[id].inputs.length);
    for (const id of this.units.keys()) this.touch(id);
  }

  touch(id: number): void {
    this.worklist.add(id);
  }

  /** Takes all that was touched as one event, from the bottom up. */
  follow(): void {
    const { cells, worklist } = this;
    this.event++;
    while (!worklist.isEmpty) {
      const id = worklist.take();
      const isDown = (this.verdictOf(id) || (cells[id] & FORCED) !== 0) && !this.units[id].blocked;
      if (isDown === ((cells[id] & DOWN) !== 0)) continue;
      cells[id] ^= DOWN;
      if (isDown) this.fellIn[id] = this.event;
      for (const parent of this.parents[id]) this.touch(parent);
    }
    if (this.visited.length > 0) this.wake(this.isNested ? this.spares : this.visited);
    this.visited.length = 0;
  }

  private verdictOf(id: number): boolean {
    const { cells } = this;
    const { kind, inputs, amount, life } = this.units[id];
    switch (kind) {
      case 'leaf':
        return life!.stages[countOf(cells[id])].isDown;
      case 'vote': {
        let down = 0;
        for (let place = 0; place < inputs.length; place++) down += cells[inputs[place]] & DOWN;
        return down >= amount;
      }
      case 'not':
        return !this.isDown(inputs[0]);
      case 'pand': {
        const counted = countOf(cells[id]);
        let count = 0;
        while (
          count < inputs.length &&
          this.isDown(inputs[count]) &&
          (count < counted || this.hasJustFallen(inputs[count]))
        )
          count++;
        cells[id] = withCount(cells[id], count);
        return count === inputs.length;
      }
      case 'por': {
        const counts =
          this.isDown(inputs[0]) &&
          (countOf(cells[id]) === 1 ||
            inputs.every((input) => !this.isDown(input) || this.hasJustFallen(input)));
        cells[id] = withCount(cells[id], Number(counts));
        return counts;
      }
      case 'spare':
        this.visited.push(id);
        return !this.claim(id);
      case 'inspection':
        return false;
    }
  }

  private isDown(id: number): boolean {
    return (this.cells[id] & DOWN) !== 0;
  }

  private hasJustFallen(id: number): boolean {
    return this.fellIn[id] === this.event;
  }

  /** Moves a spare gate to the best input that it can get. False if there is none. */
  private claim(gate: number): boolean {
    const { inputs } = this.units[gate];
    while (this.wishOf(gate) >= 0) {
      const claimants = this.claimantsWith(gate);
      const unopposed = claimants.find(
        (each) => this.users[this.units[each].inputs[this.wishOf(each)]].length === 1,
      );
      const first = unopposed ?? claimants[this.ties.pick(claimants.length)];
      this.use(first, this.wishOf(first));
      if (first !== gate) this.touch(first);
    }
    const used = inputs.at(countOf(this.cells[gate]));
    if (used !== undefined && this.isDown(used)) this.use(gate, inputs.length);
    return countOf(this.cells[gate]) < inputs.length;
  }

  /** The place of the leftmost input that is up and free, if that is better than what the gate has, or else -1. */
  private wishOf(gate: number): number {
    const { cells } = this;
    const { inputs } = this.units[gate];
    for (let place = 0; place < inputs.length; place++) {
      const cell = cells[inputs[place]];
      if ((cell & (DOWN | TAKEN)) === 0) return place;
      if ((cell & DOWN) === 0 && place === countOf(cells[gate])) break;
    }
    return -1;
  }

  /** The gate, and those that compete with it at this moment, directly or not. */
  private claimantsWith(first: number): number[] {
    const claimants = [first];
    for (const gate of claimants) {
      for (const input of this.units[gate].inputs) {
        if (this.cells[input] & (DOWN | TAKEN)) continue;
        for (const rival of this.users[input])
          if (!claimants.includes(rival) && this.wishOf(rival) >= 0) claimants.push(rival);
      }
    }
    return claimants;
  }

  private use(gate: number, place: number): void {
    const { cells } = this;
    const { inputs } = this.units[gate];
    const freed = inputs.at(countOf(cells[gate]));
    cells[gate] = withCount(cells[gate], place);
    if (place < inputs.length) cells[inputs[place]] |= TAKEN;
    if (freed === undefined) return;
    cells[freed] &= ~TAKEN;
    for (const rival of this.users[freed]) if (rival !== gate) this.touch(rival);
  }

  /** A module is awake while an active gate uses it. One that is down for good stays as it was, as without repair. */
  private wake(gates: readonly number[]): void {
    const { cells, units, isHome } = this;
    for (const gate of gates) {
      const { inputs, home } = units[gate];
      const isActive = home < 0 || (cells[home] & AWAKE) !== 0;
      for (let place = 0; place < inputs.length; place++) {
        const input = inputs[place];
        if (!isHome[input]) continue;
        const cell = cells[input];
        if (place === countOf(cells[gate])) cells[input] = isActive ? cell | AWAKE : cell & ~AWAKE;
        else if (!(cell & TAKEN) && !this.staysAwake(input)) cells[input] = cell & ~AWAKE;
      }
    }
  }

  private staysAwake(input: number): boolean {
    const { kind, comesUp } = this.units[input];
    return kind !== 'leaf' && !comesUp && this.isDown(input);
  }
}
