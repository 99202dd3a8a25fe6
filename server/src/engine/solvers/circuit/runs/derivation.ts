import { postOrder } from '../../../../common';
import type { Budget } from '../../../../model';
import { type Network, NO_CELLS } from '../network/network';
import { Trail } from './trail';

// Flags of a cell. An optional cell is `LANDED` once it is chosen to happen, and `MISSED` once it is chosen not to.
const [NEEDED, COUNTS, BARRED, UNUSABLE, LANDED, MISSED] = [1, 2, 4, 8, 16, 32];
// Of an edge from an input to its cell.
const [OPEN, TAKEN, REFUSED] = [0, 1, 2];
// What a cell can still do. A failure that can happen is as good to a counting cell as an input that can count.
const [CANNOT_HAPPEN, CAN_HAPPEN, CAN_COUNT] = [0, 1, 2];

/** One way to go on from a state. False when it contradicts that state at once. */
export type Move = () => boolean;

/** The branches of the search at one state. Together they cover every way to complete it. */
export type ChoicePoint = readonly Move[];

/**
 * Why the root happens, as far as that has been chosen, with no regard to time: the cells that the run needs,
 * which inputs make each of them happen, and which of them count. `settle` draws the conclusions.
 */
export class Derivation {
  readonly trail = new Trail();
  private readonly flags: Uint8Array;
  private readonly edges: Uint8Array;
  // What `settle` last worked out.
  private readonly levels: Uint8Array;
  /** For each cell, how many edges could make it count, and the user of one of them. */
  private readonly supporters: Int32Array;
  private readonly supporter: Int32Array;

  constructor(
    readonly network: Network,
    private readonly budget: Budget,
  ) {
    const { length } = network.cells;
    this.flags = new Uint8Array(length);
    this.edges = new Uint8Array(network.firstEdges[length]);
    this.levels = new Uint8Array(length);
    this.supporters = new Int32Array(length);
    this.supporter = new Int32Array(length);
  }

  isNeeded(cell: number): boolean {
    return (this.flags[cell] & NEEDED) !== 0;
  }

  counts(cell: number): boolean {
    return (this.flags[cell] & COUNTS) !== 0;
  }

  canBeNeeded(cell: number): boolean {
    return this.levels[cell] !== CANNOT_HAPPEN;
  }

  canCount(cell: number): boolean {
    return this.supporters[cell] > 0;
  }

  /** For an optional cell: whether it happens once it is due, if that has been chosen. */
  sideOf(cell: number): boolean | undefined {
    return this.flags[cell] & LANDED ? true : this.flags[cell] & MISSED ? false : undefined;
  }

  /** Whether something other than its inputs keeps a cell from happening. */
  isPrevented(cell: number): boolean {
    const { unless, rivals } = this.network.cells[cell];
    if (this.flags[cell] & MISSED || (unless !== undefined && this.flags[unless] & LANDED)) return true;
    return rivals !== undefined && rivals.some((rival) => this.isNeeded(rival));
  }

  /** Whether the input at a place is one of those that make a cell happen, if that has been chosen. */
  takes(cell: number, place: number): boolean | undefined {
    const state = this.edges[this.network.firstEdges[cell] + place];
    return state === OPEN ? undefined : state === TAKEN;
  }

  /** The inputs that a cell has neither taken nor refused. */
  openInputs(cell: number): readonly number[] {
    const { inputs } = this.network.cells[cell];
    return this.isNeeded(cell) ? inputs.filter((_, place) => this.takes(cell, place) === undefined) : inputs;
  }

  /** How many more inputs a cell has to take. */
  missing(cell: number): number {
    const { inputs, needs } = this.network.cells[cell];
    if (!this.isNeeded(cell)) return needs;
    const first = this.network.firstEdges[cell];
    let missing = needs;
    for (let edge = first; edge < first + inputs.length; edge++) if (this.edges[edge] === TAKEN) missing--;
    return missing;
  }

  need(cell: number): void {
    const { optional, unless } = this.network.cells[cell];
    this.trail.raise(this.flags, cell, optional ? NEEDED | LANDED : NEEDED);
    if (unless !== undefined) this.trail.raise(this.flags, unless, MISSED);
  }

  count(cell: number): void {
    this.need(cell);
    if (this.network.cells[cell].role !== 'failure') this.trail.raise(this.flags, cell, COUNTS);
  }

  /** It does not count, though it may happen. */
  bar(cell: number): void {
    this.trail.raise(this.flags, cell, this.network.hasBystanders ? BARRED : UNUSABLE);
  }

  /** The run does not need it. */
  ruleOut(cell: number): void {
    this.trail.raise(this.flags, cell, UNUSABLE);
  }

  land(cell: number): void {
    this.trail.raise(this.flags, cell, LANDED);
  }

  miss(cell: number): void {
    this.trail.raise(this.flags, cell, MISSED);
  }

  /** For a needed cell. False when the opposite has been chosen. */
  decide(cell: number, place: number, takes: boolean): boolean {
    if (this.takes(cell, place) === !takes) return false;
    this.trail.set(this.edges, this.network.firstEdges[cell] + place, takes ? TAKEN : REFUSED);
    return true;
  }

  /** Makes every choice that has one option left. False when some has none. */
  settle(): boolean {
    for (let mark = -1; mark !== this.trail.mark;) {
      mark = this.trail.mark;
      this.budget.tick(1 + (this.edges.length >> 6));
      this.findLevels();
      for (let cell = this.flags.length - 1; cell >= 0; cell--) {
        if (this.flags[cell] & NEEDED && !this.settleInputs(cell)) return false;
      }
      // In a formula, what the inputs settle changes no level, and so calls for no further pass.
      if (this.network.isFormula) mark = this.trail.mark;
      if (!this.settleSupport()) return false;
    }
    return true;
  }

  /**
   * What is still open after `settle`, with the inputs of these cells in this order. `urgency` says which input to try
   * first: the lowest.
   */
  choice(among: readonly number[], urgency: (cell: number) => number): ChoicePoint | undefined {
    const { cells, users } = this.network;
    const unsupported = cells.findLastIndex((_, cell) => this.counts(cell) && !this.isSupported(cell));
    if (unsupported >= 0) {
      return users[unsupported].map((user) => () => this.canCount(user) && this.support(unsupported, user));
    }
    for (const cell of among) {
      const { inputs } = cells[cell];
      const open = this.isNeeded(cell) ? this.placesWith(cell, undefined) : NO_CELLS;
      if (open.length === 0) continue;
      const place = open.reduce((a, b) => (urgency(inputs[b]) < urgency(inputs[a]) ? b : a));
      return [true, false].map((takes) => () => this.decide(cell, place, takes));
    }
    return undefined;
  }

  /** Whether the needed cells can happen in some order. The move that starts a node comes before the others that ask. */
  isOrderable(): boolean {
    const { cells } = this.network;
    const needed = [...cells.keys()].filter((cell) => this.isNeeded(cell));
    const starts = needed.filter((cell) => cells[cell].role === 'start');
    if (starts.length === 0) return true;
    const taken = (cell: number): number[] =>
      this.placesWith(cell, true).map((place) => cells[cell].inputs[place]);
    const before = new Map(needed.map((cell) => [cell, taken(cell)]));
    for (const start of starts) {
      const [winner] = before.get(start)!;
      for (const other of cells[start].inputs) if (other !== winner) before.get(other)?.push(winner);
    }
    const order = postOrder(needed, (cell) => before.get(cell)!);
    const ranks = new Map(order.map((cell, rank) => [cell, rank]));
    return order.every((cell, rank) => before.get(cell)!.every((cause) => ranks.get(cause)! < rank));
  }

  private placesWith(cell: number, takes: boolean | undefined): number[] {
    return [...this.network.cells[cell].inputs.keys()].filter((place) => this.takes(cell, place) === takes);
  }

  /** The least fixed point, so that no cycle of events causes itself. */
  private findLevels(): void {
    const { levels } = this;
    levels.fill(CANNOT_HAPPEN);
    for (let changed = true; changed; changed &&= this.network.isCyclic) {
      changed = false;
      for (let cell = 0; cell < levels.length; cell++) {
        const level = this.levelOf(cell);
        changed ||= level !== levels[cell];
        levels[cell] = level;
      }
    }
  }

  private levelOf(cell: number): number {
    if (this.flags[cell] & UNUSABLE || (!this.network.isFormula && this.isPrevented(cell)))
      return CANNOT_HAPPEN;
    const { inputs, needs, role } = this.network.cells[cell];
    const first = this.network.firstEdges[cell];
    let happening = 0;
    let counting = 0;
    let weakest = CAN_COUNT;
    for (let place = 0; place < inputs.length; place++) {
      const state = this.edges[first + place];
      const level = state === REFUSED ? CANNOT_HAPPEN : this.levels[inputs[place]];
      if (state === TAKEN && level < weakest) weakest = level;
      if (level >= CAN_HAPPEN) happening++;
      if (level === CAN_COUNT) counting++;
    }
    if (happening < needs || weakest === CANNOT_HAPPEN) return CANNOT_HAPPEN;
    if (role === 'failure') return CAN_COUNT;
    return counting < needs || this.flags[cell] & BARRED ? CAN_HAPPEN : weakest;
  }

  /** A needed cell takes just as many inputs as it needs. They are needed, and they count if it does. */
  private settleInputs(cell: number): boolean {
    const { edges, levels, trail } = this;
    const { inputs, needs } = this.network.cells[cell];
    const first = this.network.firstEdges[cell];
    const wanted = this.counts(cell) ? CAN_COUNT : CAN_HAPPEN;
    if (levels[cell] < wanted) return false;
    let taken = 0;
    let open = 0;
    for (let place = 0; place < inputs.length; place++) {
      if (edges[first + place] === OPEN && levels[inputs[place]] < wanted)
        trail.set(edges, first + place, REFUSED);
      if (edges[first + place] === TAKEN) taken++;
      else if (edges[first + place] === OPEN) open++;
    }
    if (taken > needs || taken + open < needs) return false;
    const rest = taken === needs ? REFUSED : taken + open === needs ? TAKEN : OPEN;
    for (let place = 0; place < inputs.length; place++) {
      if (edges[first + place] === OPEN) trail.set(edges, first + place, rest);
      if (edges[first + place] !== TAKEN) continue;
      if (wanted === CAN_COUNT) this.count(inputs[place]);
      else this.need(inputs[place]);
    }
    return true;
  }

  /** What counts is the root, or is taken by a cell that counts. */
  private settleSupport(): boolean {
    const { supporters, supporter, edges, levels } = this;
    const { cells, root, firstEdges } = this.network;
    supporters.fill(0);
    const pending = this.counts(root) ? [root] : [];
    // A cell with just one supporter forces that one to count. The root needs none, so it is given two.
    supporters[root] = 2 * pending.length;
    for (let user; (user = pending.pop()) !== undefined;) {
      const { inputs } = cells[user];
      for (let place = 0; place < inputs.length; place++) {
        const input = inputs[place];
        if (edges[firstEdges[user] + place] === REFUSED || levels[input] !== CAN_COUNT) continue;
        if (cells[input].role === 'failure') continue;
        supporter[input] = user;
        if (supporters[input]++ === 0) pending.push(input);
      }
    }
    for (let cell = 0; cell < cells.length; cell++) {
      if (!this.counts(cell) || supporters[cell] > 1) continue;
      if (supporters[cell] === 0 || !this.support(cell, supporter[cell])) return false;
    }
    return true;
  }

  private support(cell: number, user: number): boolean {
    const { inputs } = this.network.cells[user];
    let place = inputs.indexOf(cell);
    while (place >= 0 && this.takes(user, place) === false) place = inputs.indexOf(cell, place + 1);
    this.count(user);
    return place >= 0 && this.decide(user, place, true);
  }

  private isSupported(cell: number): boolean {
    const { cells, users, root } = this.network;
    const takesIt = (user: number): boolean =>
      cells[user].inputs.some((input, place) => input === cell && this.takes(user, place));
    return cell === root || users[cell].some((user) => this.counts(user) && takesIt(user));
  }
}
