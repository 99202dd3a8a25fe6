import type { ModelNode } from '../../model';
import type { Edge, Ending, Location, Pwta } from '../pwta';

/** The discrete part of a state: the locations and variables of all automata, as numbers. */
export type State = number[];

/** The location of an automaton that can no longer matter. It lets every action happen, and starts none. */
export const GONE = -1;

/** A gate is `closing` when its outcome is settled and it has yet to report it. */
type Phase = 'idle' | 'running' | 'closing' | 'ended' | 'gone';

/** An edge that an automaton takes of its own accord. The others that declare its action follow. */
export interface Transition {
  readonly sender: Component;
  readonly edge: Edge;
  /** How the sender ends by it, if it does. */
  readonly ending?: Ending;
}

/** One automaton of a running network. It owns a range of slots in a `State`. */
export class Component {
  /** For a node: the gates, links or root to which it reports. For a link: its parent. */
  readonly listeners: Component[] = [];
  /** For a gate: what reports to it at each place, which is a node or a link. For a link: its node. */
  readonly inputs: Component[] = [];
  /** For a leaf: its general FDEPs. */
  readonly forcers: Component[] = [];
  /** The nodes that ask for it and do not listen to it. */
  readonly askers: Component[] = [];
  /**
   * What else can change its moves, and is changed by them. A node is tied to its MUTEXes, its holder and the contests
   * for its spares, and these to their nodes. A holder is also tied to the nodes that it waits for.
   */
  readonly ties: Component[] = [];
  /** For a linked node, such as a shared one. */
  starter?: Component;
  /** Its position among the inputs of its listener, when it has only one. */
  place = 0;

  /** The slot that says which variable of the zone is the instant at which this leaf started. */
  readonly originSlot: number;
  /** The slot that says whether this optional input has made a move. See `Reduction.sleeper`. */
  readonly awakeSlot: number;
  /** The slot that counts how many of this gate's optional inputs have made a move. */
  readonly wokenSlot: number;
  /** The first slot of its counters, which its weight variables follow. */
  readonly variableSlot: number;
  readonly endSlot: number;

  private readonly phases: Phase[];
  private readonly transitions: Transition[][];
  private readonly edges = new Map<string, Edge[]>();

  constructor(
    readonly pwta: Pwta,
    /** Absent unless the automaton is that of the node itself. */
    readonly node: ModelNode | undefined,
    /** Its position in the network, which is after its inputs. */
    readonly index: number,
    /** Its first slot, which holds its location. */
    readonly slot: number,
  ) {
    // These two can share a slot: only a leaf has an origin, and only a gate has inputs to wake.
    this.originSlot = this.wokenSlot = slot + 1;
    this.awakeSlot = slot + 2;
    this.variableSlot = slot + (node ? 3 : 1);
    this.endSlot = this.variableSlot + pwta.counters.length + pwta.weightVariables.length;
    const { locations } = pwta;
    this.transitions = locations.map(() => []);
    this.phases = locations.map(({ role, urgent, committed }, at) => {
      if (role) return 'ended';
      if (urgent) return committed || this.isLeaf ? 'running' : 'closing';
      return at === 0 ? 'idle' : 'running';
    });
    for (const edge of pwta.edges) {
      if (!this.edges.get(edge.action.id)?.push(edge)) this.edges.set(edge.action.id, [edge]);
      if (edge.resets.length > 0) this.phases[edge.source] = 'idle';
      const ending = locations[edge.target].role;
      const isOwn = this.isLeaf ? ending !== undefined : locations[edge.source].urgent;
      if (isOwn && edge.source !== edge.target)
        this.transitions[edge.source].push({ sender: this, edge, ending });
    }
  }

  get isLeaf(): boolean {
    return this.node?.kind === 'leaf';
  }

  /** Whether it has to end as soon as it starts. A dependent never has to. */
  get isInstant(): boolean {
    return this.node?.kind === 'leaf' && this.node.maxTime?.isZero === true && this.forcers.length === 0;
  }

  /** The one automaton that hears its report, unless it is a linked node or a general FDEP. */
  get parent(): Component | undefined {
    return this.starter ? undefined : this.listeners[0];
  }

  phase(state: State): Phase {
    return state[this.slot] === GONE ? 'gone' : this.phases[state[this.slot]];
  }

  location(state: State): Location | undefined {
    return state[this.slot] === GONE ? undefined : this.pwta.locations[state[this.slot]];
  }

  /** The transitions from its location, whether or not their guards and counter tests hold. */
  transitionsFrom(state: State): readonly Transition[] {
    return state[this.slot] === GONE ? [] : this.transitions[state[this.slot]];
  }

  edgesFor(action: string): readonly Edge[] {
    return this.edges.get(action) ?? [];
  }
}

export function isOpen(phase: Phase): boolean {
  return phase === 'idle' || phase === 'running';
}
