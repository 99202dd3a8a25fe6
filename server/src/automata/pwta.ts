import type { Linear } from '../geometry';
import type { NodeId, Weights } from '../model';

/** An action, clock, counter, weight variable, location or automaton. */
export interface Named {
  /** Made of node ids and never of names, so it cannot collide. A location's is unique in its automaton only. */
  readonly id: string;
  /** For people. It holds the nodes' names as they are, so it must be escaped wherever it is shown. */
  readonly label: string;
}

/** `clock COMPARISON bound`, where the bound is linear in the timing parameters. */
export interface ClockBound {
  readonly clock: Named;
  readonly comparison: '<=' | '>=' | '=';
  readonly bound: Linear;
}

/** Counters start at zero and only grow. They stand in for locations, of which a wide gate would need too many. */
export interface CounterTest {
  readonly counter: Named;
  readonly comparison: '<' | '=';
  readonly value: number;
}

/** A node whose own weights are added. A forced leaf adds all but `cost`. */
export interface Counted {
  readonly node: NodeId;
  readonly forced: boolean;
}

/**
 * `target += sources + amount`. A weight variable has one component for each weight, and starts at zero.
 * With sharing, a node can reach a variable by two ways, and is then added once.
 */
export interface WeightUpdate {
  readonly target: Named;
  readonly sources: readonly Named[];
  readonly counted: readonly Counted[];
  /** The sum of the weights of the nodes in `counted`. */
  readonly amount: Weights;
}

export type Ending = 'success' | 'failure';

export interface Location extends Named {
  readonly invariant: readonly ClockBound[];
  /** Time cannot pass. */
  readonly urgent: boolean;
  /** An urgent location in the middle of starting a node. A start is atomic, so nothing may end meanwhile. */
  readonly committed: boolean;
  /** In a final location, how the automaton has ended. */
  readonly role?: Ending;
}

export interface Edge {
  /** An index into `Pwta.locations`, as is `target`. */
  readonly source: number;
  readonly target: number;
  readonly action: Named;
  readonly guard: readonly ClockBound[];
  readonly tests: readonly CounterTest[];
  readonly resets: readonly Named[];
  readonly increments: readonly Named[];
  readonly updates: readonly WeightUpdate[];
  /** On the root's last edge: the weight variable whose components are the totals. */
  readonly observes?: Named;
  /** Set where a leaf ends because an FDEP makes it. */
  readonly forced: boolean;
  /** A self-loop that accepts a report after the automaton's outcome is settled. */
  readonly late: boolean;
}

/** A parametric weighted timed automaton. It begins in its first location. */
export interface Pwta extends Named {
  /**
   * A shared node comes with a `starter`, which starts it once, and with a `link` to each of its parents.
   * A later input of a SEQ also has a `holder`, and a spare that two gates can claim has a `contest`.
   */
  readonly kind: 'root' | 'node' | 'starter' | 'link' | 'holder' | 'contest' | 'mutex';
  /** The node that it stands for or serves. */
  readonly node: NodeId;
  /** An action is taken by all the automata that declare it, together. */
  readonly actions: readonly Named[];
  readonly clocks: readonly Named[];
  readonly counters: readonly Named[];
  readonly weightVariables: readonly Named[];
  readonly locations: readonly Location[];
  readonly edges: readonly Edge[];
}

/** `paper` leaves out the self-loops that accept late reports. */
export type Semantics = 'default' | 'paper';

export interface PwtaNetwork {
  /** The root comes first. */
  readonly automata: readonly Pwta[];
  /** Whether no node is shared, and none acts on another but as its input. */
  readonly isTree: boolean;
}

export interface AutomatonSize {
  readonly locations: number;
  readonly edges: number;
}
