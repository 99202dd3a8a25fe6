import { cannotFail, type Leaf, type NodeId, readsOrder, startsInTurn, unaidedNodes } from '../../model';
import type { Ending } from '../pwta';
import { headStartsOf } from '../translation/head-starts';
import { quotaOf } from '../translation/rules';
import type { Component, State, Transition } from './component';
import type { Machine } from './machine';
import { mayBeStep, type Needs, needsOf } from './needs';

/** What a search may leave out of one automaton's behaviour. */
interface Reduction {
  /** False when none of its outcomes can bear on the top's success. */
  needed: boolean;
  /**
   * Where only one outcome of a leaf matters, this is the other. Such a leaf is lazy: time may pass its `maxtime`, and
   * it is then taken to have ended this way, with no move.
   */
  escape?: Ending;
  /**
   * A group of lazy leaves that affect no gate until all have ended, as under an AND. They end in one move, at the time
   * of the last.
   */
  bundle?: Component[];
  /**
   * The nearest optional input at or above it. An input of an OR or VOT whose failure is not needed is optional
   * when it can be left to fail and affects nothing else: unless the gate counts it, it might as well have made no move. So it sleeps,
   * with its invariants, until its first move, and no more of them wake than the gate can count.
   */
  sleeper?: Component;
  /** For an optional input: the leaves that it is the `sleeper` of, and that are not lazy. */
  readonly sleeping: Component[];
  /** For the gate of optional inputs: how many it can count. */
  quota: number;
}

/** The state-space reductions that the network's shape allows. Under paper semantics there are none. */
export class Reductions {
  private readonly all: Reduction[];
  private readonly unaided: ReadonlySet<NodeId>;

  constructor(
    private readonly machine: Machine,
    private readonly steps?: ReadonlySet<NodeId>,
  ) {
    const { components, wiring, semantics } = machine;
    this.all = components.map(() => ({ needed: true, sleeping: [], quota: Infinity }));
    this.unaided = unaidedNodes(wiring);
    if (semantics === 'paper') return;
    const needs = needsOf(wiring, steps);
    const nodes = components.filter(({ node }) => node);
    const isolated = new Set<Component>();
    for (const each of nodes) {
      if (each.parent && each.forcers.length === 0 && each.inputs.every((input) => isolated.has(input)))
        isolated.add(each);
    }
    const bundles = new Map<Component, Component[]>();
    for (const each of nodes.toReversed()) {
      const own = needs.get(each.pwta.node)!;
      this.of(each).needed = own.success || own.failure;
      // A leaf that takes no time is not made lazy. It then has to move at once, which leaves fewer orders to try.
      if (each.isLeaf && !each.isInstant && !cannotFail(each.node!))
        this.of(each).escape = this.escapeOf(each, soleNeed(own));
      if (each.parent?.node)
        this.relate(each, soleNeed(needs.get(each.parent.pwta.node)!), isolated, bundles);
    }
  }

  of(component: Component): Reduction {
    return this.all[component.index];
  }

  isAsleep(state: State, component: Component): boolean {
    const { sleeper } = this.of(component);
    return sleeper !== undefined && state[sleeper.awakeSlot] === 0;
  }

  /** Whether an automaton has to move before time can pass. */
  isDue(state: State, component: Component): boolean {
    if (component.location(state)?.urgent) return true;
    return component.isInstant && component.phase(state) === 'running' && !this.isAsleep(state, component);
  }

  /** Whether the search is to leave out a leaf's success by itself. */
  forbids({ sender, edge, ending }: Transition): boolean {
    return (
      ending === 'success' &&
      !edge.forced &&
      sender.isLeaf &&
      !mayBeStep(sender.node as Leaf, sender.pwta.node, this.steps)
    );
  }

  /** Whether a transition, and what a parent does with it, is the same wherever in the instant it comes. */
  commutes({ sender, ending }: Transition): boolean {
    const { wiring } = this.machine;
    // A release can start a shared node, and the inputs of a MUTEX race for it.
    if (sender.pwta.kind === 'holder') return ending === 'failure';
    if (sender.ties.some(({ pwta }) => pwta.kind === 'mutex')) return false;
    const gate = sender.parent?.node;
    if (gate?.kind !== 'gate') return true;
    if (gate.type === 'claim') return ending === 'failure';
    if (startsInTurn(gate)) {
      const goesOn =
        (ending === 'failure') === (gate.type === 'sor') && sender.place + 1 < gate.inputs.length;
      return !goesOn || !headStartsOf(wiring).holdsSharing(gate.inputs[sender.place + 1]);
    }
    if (ending === 'failure') return true;
    const quota = quotaOf(gate);
    return quota ? quota.success === gate.inputs.length : !readsOrder(gate);
  }

  private escapeOf({ node, pwta }: Component, need: Ending | undefined): Ending | undefined {
    const maySucceed = mayBeStep(node as Leaf, pwta.node, this.steps);
    return need === 'success' ? 'failure' : need === 'failure' && maySucceed ? 'success' : undefined;
  }

  /** Decides on sleeping and bundling for an input that is not shared, after its parent. */
  private relate(
    input: Component,
    need: Ending | undefined,
    isolated: ReadonlySet<Component>,
    bundles: Map<Component, Component[]>,
  ): void {
    const [parent, own] = [input.parent!, this.of(input)];
    const gate = parent.node!;
    const quota = need && gate.kind === 'gate' && !gate.blocked ? quotaOf(gate)?.[need] : undefined;
    own.sleeper = this.of(parent).sleeper;
    if (quota === parent.inputs.length) {
      if (!bundles.has(parent)) bundles.set(parent, []);
      const bundle = bundles.get(parent)!;
      if (!input.isLeaf) bundles.set(input, bundle);
      else if (own.escape && isolated.has(input)) (own.bundle = bundle).push(input);
    } else if (quota && need === 'success' && isolated.has(input) && !this.unaided.has(input.pwta.node)) {
      own.sleeper = input;
      this.of(parent).quota = quota;
    }
    if (input.isLeaf && own.sleeper && !own.escape) this.of(own.sleeper).sleeping.push(input);
  }
}

function soleNeed({ success, failure }: Needs): Ending | undefined {
  return success === failure ? undefined : success ? 'success' : 'failure';
}
