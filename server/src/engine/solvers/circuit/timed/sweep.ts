import { remembered } from '../../../../common';
import type { Budget } from '../../../../model';
import { Unsuited } from '../../../candidates/query';
import { deferred, type Family, product, single, union } from '../../../ranking/family';
import { compareItems, item, type Item, joined } from '../../../ranking/item';
import type { AndOrGraph } from './graph';
import type { Option } from './parts';

/** These keep a sweep within some 300 MB, and end it soon where too much is shared. */
const MOST_ROWS = 400_000;
const MOST_STATES = 20_000;
const MOST_WORK = 6_000_000;

/** Derivations that have been followed from the root down to the same open vertices, with the same tails. */
interface Row {
  /** For each open vertex, the longest way from it to the root, in ticks. */
  readonly tails: number[];
  /** The steps so far. */
  readonly first: Item;
  /** All such step sets, of which `first` is the best. Absent where only the best is wanted. */
  readonly family: Family | undefined;
}

interface State {
  /** The vertices that are needed and not yet explained, in rising order. */
  readonly open: readonly number[];
  rows: Row[];
  /** How many rows it had when none of them beat another. */
  sifted: number;
}

/**
 * Follows all derivations of a graph at once, from the root down to the origin, whose tail is then the time. What is
 * left to choose depends only on the open vertices, so derivations that agree in those are compared, and most go.
 * A shared unit stays open until its last user is done, and so is paid once.
 */
export class Sweep {
  /** Whether a row went because another beats it. */
  hasDropped = false;
  /** No derivation that went for the deadline is quicker. */
  leastRefused = Infinity;
  /** By the highest open vertex, and by all of them. */
  private readonly waiting: (Map<string, State> | undefined)[] = [];
  private rows = 0;
  private states = 0;
  private work = 0;

  /** With a `slack`, a row goes only if another scores better by more than that. Without, only the best ranks stay. */
  constructor(
    private readonly graph: AndOrGraph,
    private readonly slack: bigint | undefined,
    /** In ticks. */
    private readonly deadline: number,
    private readonly budget: Budget,
  ) {}

  /** The step sets by the time of their derivations, rising. Throws `Unsuited` when there are too many rows. */
  run(): Option[] {
    const { root } = this.graph;
    if (root === undefined) return [];
    const first = item(0n, []);
    const family = this.slack === undefined ? undefined : single(first);
    this.put([root], [{ tails: [0], first, family }]);
    for (let vertex = root; vertex > 0; vertex--) {
      for (const state of this.waiting[vertex]?.values() ?? []) {
        this.explain(state);
        this.rows -= state.rows.length;
        this.states--;
        state.rows = [];
      }
      this.waiting[vertex] = undefined;
    }
    const [end] = this.waiting[0]?.values() ?? [];
    if (!end) return [];
    this.sift(end);
    return end.rows.map((row) => ({ ticks: row.tails[0], family: row.family ?? single(row.first) }));
  }

  /** Replaces the highest open vertex by its inputs, in each way. */
  private explain(state: State): void {
    if (state.sifted < state.rows.length) this.sift(state);
    const { needs, inputs, options } = this.graph.vertices[state.open.at(-1)!];
    if (options) for (const option of options) this.advance(state, inputs, option);
    else if (needs === 'all') this.advance(state, inputs);
    else for (const input of inputs) this.advance(state, [input]);
  }

  private advance({ open: before, rows }: State, inputs: readonly number[], option?: Option): void {
    const last = before.length - 1;
    const open = [...new Set([...before.slice(0, last), ...inputs])].sort((a, b) => a - b);
    const sources = open.map((vertex) => before.indexOf(vertex));
    const places = inputs.map((input) => open.indexOf(input));
    const delay = option?.ticks ?? 0;
    // Rows with families are kept to the end, and so are allowed less work.
    this.tick(3 + (rows.length * (4 + open.length)) / (this.slack === undefined ? 32 : 8));
    const next = rows.map(({ tails: old, first, family }): Row => {
      const tails = sources.map((source) => (source < 0 ? 0 : old[source]));
      for (const place of places) tails[place] = Math.max(tails[place], old[last] + delay);
      if (!option) return { tails, first, family };
      const longer = joined(first, option.family.items[0]);
      return { tails, first: longer, family: family && productOf(longer, family, option.family) };
    });
    const soonest = this.graph.gapsFrom(0);
    const isInTime = ({ tails }: Row): boolean => {
      let time = 0;
      for (const place of places) time = Math.max(time, tails[place] + soonest[open[place]]);
      if (time > this.deadline) this.leastRefused = Math.min(this.leastRefused, time);
      return time <= this.deadline;
    };
    const left = this.deadline === Infinity ? next : next.filter(isInTime);
    if (left.length > 0) this.put(open, left);
  }

  private put(open: readonly number[], rows: Row[]): void {
    const states = (this.waiting[open.at(-1)!] ??= new Map<string, State>());
    const state = remembered(states, open.join(), () => {
      this.states++;
      return { open, rows: [], sifted: rows.length };
    });
    for (const row of rows) state.rows.push(row);
    this.rows += rows.length;
    if (state.rows.length > 4 * state.sifted + 1000) this.sift(state);
    if (this.rows > MOST_ROWS || this.states > MOST_STATES) throw new Unsuited();
  }

  /** Merges the rows that have equal tails, and drops each that another beats with no longer tail. */
  private sift(state: State): void {
    this.forgetIdleTails(state);
    const rows = state.rows.sort((a, b) => compareTails(a, b) || compareItems(a.first, b.first));
    const kept: Row[] = [];
    let best: Row | undefined;
    let looks = 0;
    for (let from = 0, to = 1; from < rows.length; from = to++) {
      const row = rows[from];
      while (to < rows.length && compareTails(row, rows[to]) === 0) to++;
      if (best && this.outranks(best, row)) {
        const beats = (other: Row): boolean =>
          ++looks > 0 && isNoLater(other, row) && this.outranks(other, row);
        const isBeaten = beats(best) || kept.findLast(beats) !== undefined;
        this.hasDropped ||= isBeaten;
        if (isBeaten) continue;
      } else if (!best || compareItems(row.first, best.first) < 0) best = row;
      kept.push(row.family && to - from > 1 ? merged(rows.slice(from, to)) : row);
    }
    this.tick(1 + rows.length / 3 + looks / 64);
    this.rows -= rows.length - kept.length;
    [state.rows, state.sifted] = [kept, kept.length];
  }

  private outranks({ first: a }: Row, { first: b }: Row): boolean {
    return this.slack === undefined ? compareItems(a, b) <= 0 : a.score + this.slack < b.score;
  }

  /**
   * Sets a tail to 0 where it cannot decide the time, as when a tool is sure to be ready before the stage that uses it.
   * That holds if another open vertex follows the same start, by a way to the root that is always as long.
   */
  private forgetIdleTails({ open, rows }: State): void {
    const { graph } = this;
    open.forEach((vertex, place) => {
      if (!graph.junctions.has(vertex) || open.length === 1) return;
      const { inputs, options } = graph.vertices[vertex];
      const gaps = graph.gapsFrom(options ? inputs[0] : vertex);
      const longest = options?.at(-1)!.ticks ?? 0;
      for (const { tails } of rows) {
        for (let other = open.length - 1; other >= 0 && tails[place] > 0; other--) {
          if (other !== place && tails[other] + gaps[open[other]] >= tails[place] + longest) tails[place] = 0;
        }
      }
    });
  }

  private tick(work: number): void {
    this.budget.tick(work);
    if ((this.work += work) > MOST_WORK) throw new Unsuited();
  }
}

function productOf(first: Item, a: Family, b: Family): Family {
  return deferred(null, first, () => product(a, b));
}

/** The first of the rows is the best. */
function merged(rows: readonly Row[]): Row {
  const [{ tails, first }] = rows;
  const families = rows.map(({ family }) => family!);
  return { tails, first, family: deferred(null, first, () => union(families)) };
}

function compareTails({ tails: a }: Row, { tails: b }: Row): number {
  for (let place = a.length - 1; place >= 0; place--) if (a[place] !== b[place]) return a[place] - b[place];
  return 0;
}

function isNoLater({ tails: a }: Row, { tails: b }: Row): boolean {
  for (let place = 0; place < a.length; place++) if (a[place] > b[place]) return false;
  return true;
}
