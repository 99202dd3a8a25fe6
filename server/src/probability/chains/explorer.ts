import TinyQueue from 'tinyqueue';
import { type Chance, SURELY } from '../chance';
import type { Cells } from '../dynamic/cells';
import { DontCares } from '../dynamic/dont-cares';
import { type Clocks, type Event, happen, Instants } from '../dynamic/instants';
import type { Links } from '../dynamic/links';
import { Transitions } from '../dynamic/transitions';
import type { Context } from '../solvers/solver';
import { Chain, CHOICE, type Edge, OPEN, TOSS, WAIT } from './chain';
import { LumpedChain } from './lumped';
import { States } from './states';

/** How time passes in a system: at random, or from one fixed time to the next. */
export interface Pace extends Clocks {
  /** The length of a state: a cell for each node, and then any of the pace's own. */
  readonly width: number;
  /** The leaves that it can find due. */
  readonly timed: readonly number[];
  /** Brings a state into the form in which it is stored. */
  tidy(cells: Cells): void;
  labelOf(cells: Cells): number;
  /** The edges of a state in which nothing is left to happen at once. */
  wait(cells: Cells, explorer: Explorer): { kind: number; edges: Edge[] };
}

const MOST_BYTES = 200_000_000;
/** With all that is kept for each, here and when the chain is solved. */
const NODE_BYTES = 200;
const EDGE_BYTES = 40;
/** The work of a transition is the width of a state, plus this. */
const OVERHEAD = 30;
const STATES_PER_REPORT = 4096;

/** Builds the chain of a system, the likeliest states first, and can be taken up again. */
export class Explorer {
  readonly transitions: Transitions;
  readonly instants: Instants;
  private readonly dontCares: DontCares;
  private readonly chain = new Chain();
  private readonly states: States;
  private readonly scratch: Cells;
  /** By state its node, and by node its state. */
  private readonly nodes: number[] = [];
  private readonly stateAt: number[] = [];
  /** By node: a guess at the chance of reaching it in time, the guess with which it is queued, and the events before it. */
  private readonly likelihoods: number[] = [];
  private readonly queued: number[] = [];
  private readonly depths: number[] = [];
  private readonly queue = new TinyQueue<{ node: number; likelihood: number }>(
    [],
    (a, b) => b.likelihood - a.likelihood,
  );
  private work = 0;
  private explored = 0;
  private lumped?: LumpedChain;

  constructor(
    private readonly links: Links,
    private readonly pace: Pace,
    private readonly context: Context,
  ) {
    this.transitions = new Transitions(links);
    this.instants = new Instants(links, pace, pace.timed);
    this.dontCares = new DontCares(links);
    this.states = new States(pace.width);
    this.scratch = new Int32Array(pace.width);
    this.chain.initial = this.after(this.scratch, (cells) => (this.transitions.begin(cells), true));
    this.raise(this.chain.initial, 1, 0);
  }

  /** Whether there is more to explore, and room for it. */
  get canGrow(): boolean {
    return this.bytes < MOST_BYTES && this.explored < this.states.size;
  }

  /** The chain, once the work on it has come to so much. The time only guides which states come first. */
  explore(work: number, time: number): LumpedChain {
    while (this.work < work && this.canGrow) {
      const before = { work: this.work, bytes: this.bytes };
      const { node } = this.queue.pop()!;
      if (this.chain.kinds[node] !== OPEN) continue;
      this.lumped = undefined;
      this.expand(node);
      this.spread(node, this.likelihoods[node], this.depths[node], time);
      if (++this.explored % STATES_PER_REPORT === 0)
        this.context.onProgress?.({ work: 'states', count: this.explored });
      this.context.onGrowth?.(this.bytes - before.bytes);
      this.context.budget.tick((this.work - before.work) >> 6);
    }
    return (this.lumped ??= new LumpedChain(this.chain));
  }

  /** The node that a change leads to, with all that follows from it for certain. -1 if the change is refused. */
  after(from: Cells, change: (cells: Cells) => boolean): number {
    const { scratch, transitions } = this;
    let first = -1;
    let others: Edge[] | undefined;
    do {
      scratch.set(from);
      if (!change(scratch)) continue;
      const node = this.arrive(scratch);
      if (first < 0) first = node;
      else (others ??= [[first, 1]]).push([node, 1]);
    } while (transitions.ties.next());
    return others ? this.chain.junction(CHOICE, others) : first;
  }

  /** Adds the edges of an event, one for each side of its coin. It adds none if the event is forbidden. */
  addEvent(edges: Edge[], from: Cells, event: Event, weight: number): Edge[] {
    const { yes, no } = this.coinOf(event);
    if (yes > 0) {
      const won = this.after(from, (cells) => happen(this.transitions, cells, event, true));
      if (won < 0) return edges;
      edges.push([won, weight * yes]);
    }
    if (no > 0)
      edges.push([this.after(from, (cells) => happen(this.transitions, cells, event, false)), weight * no]);
    return edges;
  }

  private get bytes(): number {
    const { chain, states, pace } = this;
    return 4 * states.size * pace.width + NODE_BYTES * chain.kinds.length + EDGE_BYTES * chain.targets.length;
  }

  private coinOf({ action, id }: Event): Chance {
    return action === 'end' ? this.links.units[id].coin : SURELY;
  }

  private arrive(cells: Cells): number {
    for (;;) {
      this.work += cells.length + OVERHEAD;
      if (this.dontCares.isOver(cells)) break;
      const events = this.instants.next(cells);
      if (events.length !== 1) break;
      const { yes, no } = this.coinOf(events[0]);
      if (yes > 0 && no > 0) break;
      happen(this.transitions, cells, events[0], yes > 0);
    }
    this.dontCares.apply(cells);
    this.pace.tidy(cells);
    const state = this.states.numberOf(cells);
    if (state === this.nodes.length) {
      const node = this.chain.add(this.pace.labelOf(cells));
      this.nodes.push(node);
      while (this.stateAt.length <= node) {
        this.stateAt.push(-1);
        this.likelihoods.push(0);
        this.queued.push(-1);
        this.depths.push(0);
      }
      this.stateAt[node] = state;
    }
    return this.nodes[state];
  }

  private expand(node: number): void {
    const { chain } = this;
    const cells = this.states.cellsOf(this.stateAt[node]);
    const events = this.instants.next(cells);
    if (events.length === 0) {
      const { kind, edges } = this.pace.wait(cells, this);
      chain.define(node, kind, edges);
    } else if (events.length === 1) chain.define(node, TOSS, this.addEvent([], cells, events[0], 1));
    else
      chain.define(
        node,
        CHOICE,
        events.map((event) => [chain.junction(TOSS, this.addEvent([], cells, event, 1)), 1]),
      );
  }

  /** Hands a node's likelihood on to its targets. The k-th event on a path has about 1/k of the time to itself. */
  private spread(node: number, likelihood: number, depth: number, time: number): void {
    const { kinds, starts, ends, targets, weights } = this.chain;
    if (kinds[node] === WAIT) {
      let exit = 0;
      for (let edge = starts[node]; edge < ends[node]; edge++) exit += weights[edge];
      likelihood *= -Math.expm1((-exit * time) / ++depth) / exit;
    }
    for (let edge = starts[node]; edge < ends[node]; edge++)
      this.raise(targets[edge], likelihood * weights[edge], depth);
  }

  private raise(node: number, likelihood: number, depth: number): void {
    if ((this.stateAt[node] ?? -1) < 0) return this.spread(node, likelihood, depth, Infinity);
    if (this.chain.kinds[node] !== OPEN) return;
    if (likelihood >= this.likelihoods[node]) this.depths[node] = depth;
    const total = (this.likelihoods[node] += likelihood);
    if (total <= 2 * this.queued[node]) return;
    this.queued[node] = total;
    this.queue.push({ node, likelihood: total });
  }
}
