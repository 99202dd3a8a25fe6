import { postOrder } from '../../../../common';
import { type Event, type EventOf, IMPOSSIBLE, isPlain, ORIGIN } from './events';

/** An event that refers to others by their numbers in a network. */
export type Cell = EventOf<number>;

/** The number of the origin in every network. */
export const ORIGIN_CELL = 0;

export const NO_CELLS: readonly number[] = [];

/** All the events that bear on one of them, the root, numbered: each after its inputs, unless they lie on a cycle. */
export class Network {
  readonly cells: readonly Cell[];
  readonly root: number;
  /** The cells that add steps to a scenario: the successes of leaves and of child modules. */
  readonly units: readonly number[];
  /** For each cell, those that have it as an input. */
  readonly users: readonly (readonly number[])[];
  /** The edges from inputs to cells are numbered in one sequence. For each cell, this is the number of its first. */
  readonly firstEdges: Int32Array;
  readonly isCyclic: boolean;
  /** Whether a run can need an event that does not count: a failure, or the winner of a race against a rival. */
  readonly hasBystanders: boolean;
  /** It has no cycle, and no event keeps another from happening. */
  readonly isFormula: boolean;
  private cachedCone?: ReadonlySet<number>;
  private cachedClaims?: readonly number[];
  private cachedStepward?: readonly number[];

  constructor(root: Event) {
    const inputsOf = (event: Event): readonly Event[] => event.inputs.map(resolved);
    const numbers = new Map<Event, number>();
    for (const pending = [resolved(root), ORIGIN]; pending.length > 0;) {
      for (const event of postOrder([pending.pop()!], (each) => (numbers.has(each) ? [] : inputsOf(each)))) {
        if (numbers.has(event)) continue;
        numbers.set(event, numbers.size);
        if (event.rivals) pending.push(...event.rivals);
        if (event.unless) pending.push(event.unless);
      }
    }
    const numberOf = (event: Event): number => numbers.get(resolved(event))!;
    this.root = numberOf(root);
    this.cells = Array.from(numbers.keys(), (event) => relinked(event, numberOf));

    const users = this.cells.map((): number[] => []);
    this.firstEdges = new Int32Array(this.cells.length + 1);
    this.cells.forEach(({ inputs }, cell) => {
      for (const input of inputs) users[input].push(cell);
      this.firstEdges[cell + 1] = this.firstEdges[cell] + inputs.length;
    });
    this.users = users;
    this.units = [...this.cells.keys()].filter((cell) => isUnit(this.cells[cell]));
    this.isCyclic = this.cells.some(({ inputs }, cell) => inputs.some((input) => input >= cell));
    this.hasBystanders = this.cells.some(({ role, rivals }) => role === 'failure' || rivals);
    this.isFormula =
      !this.isCyclic &&
      !this.hasBystanders &&
      !this.cells.some(({ optional, unless }) => optional || unless !== undefined);
  }

  /** The root and the cells that can make it happen. The others can only keep these from happening. */
  get cone(): ReadonlySet<number> {
    return (this.cachedCone ??= new Set(postOrder([this.root], (cell) => this.cells[cell].inputs)));
  }

  /** The wins of the spare gates that have several rivals for a spare. */
  get claims(): readonly number[] {
    return (this.cachedClaims ??= [...this.cells.keys()].filter((cell) => {
      const { rivals = NO_CELLS, admits } = this.cells[cell];
      return rivals.length > 1 && admits === undefined;
    }));
  }

  /** From the root downwards, the cells with which a unit can count. The others only wait for failures. */
  get stepward(): readonly number[] {
    if (this.cachedStepward) return this.cachedStepward;
    const found = postOrder(this.units, (cell) =>
      this.users[cell].filter((user) => this.cells[user].role !== 'failure'),
    );
    return (this.cachedStepward = found.sort((a, b) => b - a));
  }

  /** The cells that can happen, time and races aside, when these are the only units that do. */
  holding(units: readonly number[]): Set<number> {
    const { cells, users } = this;
    const allowed = new Set(units);
    const holding = new Set([ORIGIN_CELL]);
    const heard = new Int32Array(cells.length);
    for (const cell of holding) {
      for (const user of users[cell]) {
        if (++heard[user] === cells[user].needs && (allowed.has(user) || !isUnit(cells[user])))
          holding.add(user);
      }
    }
    return holding;
  }

  /** The cells that the root needs in every case, as no cell on the way to them has an input to spare. */
  necessary(holding: ReadonlySet<number>): Set<number> {
    const necessary = new Set([this.root]);
    for (const cell of necessary) {
      const inputs = this.cells[cell].inputs.filter((input) => holding.has(input));
      if (inputs.length === this.cells[cell].needs) for (const input of inputs) necessary.add(input);
    }
    return necessary;
  }

  /** Whether no unit of a cut set can be left out. */
  isMinimal(units: readonly number[], necessary: ReadonlySet<number>): boolean {
    return units.every(
      (unit) => necessary.has(unit) || !this.holding(units.filter((other) => other !== unit)).has(this.root),
    );
  }
}

export function isUnit({ adds }: Cell): boolean {
  return adds?.as === 'step' || adds?.as === 'module';
}

/** Whether it is the start of some nodes. */
export function isStart({ role }: Cell): boolean {
  return role === 'move' || role === 'start';
}

/** Every cell has every field, so that V8 gives them all one hidden class. */
function relinked(event: Event, numberOf: (event: Event) => number): Cell {
  const { inputs, needs, role, delay, optional, unless, rivals, adds, admits } = event;
  return {
    inputs: inputs.map(numberOf),
    needs,
    role,
    delay,
    optional,
    unless: unless && numberOf(unless),
    rivals: rivals?.map(numberOf),
    adds,
    admits,
  };
}

/**
 * An event that only passes its one input on is that input. A cycle of such events never happens, as when a step
 * cannot be taken and only its own success would force it.
 */
function resolved(event: Event): Event {
  // Floyd's cycle detection: on a cycle, the event meets a follower that moves at half its pace.
  let follower = event;
  for (let steps = 1; event.needs === 1 && event.inputs.length === 1 && isPlain(event); steps++) {
    event = event.inputs[0];
    if (event === follower) return IMPOSSIBLE;
    if (steps % 2 === 0) follower = follower.inputs[0];
  }
  return event;
}
