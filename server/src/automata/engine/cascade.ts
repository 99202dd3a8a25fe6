import type { Component, State, Transition } from './component';
import type { Machine } from './machine';
import type { Move } from './moves';
import type { Reductions } from './reductions';

/** Carries out a move and all that follows in the same instant, until the search has an order to choose. */
export class Cascade {
  readonly taken: Transition[] = [];
  private readonly starting: Component[] = [];
  private readonly reporting: Component[] = [];

  constructor(
    readonly state: State,
    private readonly machine: Machine,
    private readonly reductions: Reductions,
  ) {}

  begin(): void {
    this.starting.push(this.machine.root);
    this.settle();
  }

  /** False when the move leads nowhere. */
  make({ transitions, wakes, scope }: Move): boolean {
    for (const sleeper of wakes) {
      this.state[sleeper.awakeSlot] = 1;
      this.state[sleeper.parent!.wokenSlot]++;
    }
    for (const transition of transitions) {
      if (!this.takeUpwards(transition, scope)) return false;
      this.settle();
    }
    return true;
  }

  /**
   * A gate that this move ends reports straight away when it has one parent,
   * since putting that report off is the same as putting the move off.
   */
  private takeUpwards(first: Transition, scope?: ReadonlySet<Component>): boolean {
    for (let transition = first; ;) {
      const { sender, ending } = transition;
      // The run in which this optional input never moves covers the one in which it fails. See `Reduction.sleeper`.
      if (ending === 'failure' && this.reductions.of(sender).sleeper === sender) return false;
      if (!this.take(transition)) return false;
      const gate = sender.parent;
      if (!gate?.parent || gate.phase(this.state) !== 'closing' || scope?.has(gate.parent) === false)
        return true;
      [transition] = gate.transitionsFrom(this.state);
    }
  }

  /** Starts come first, because they are indivisible. */
  private settle(): void {
    for (;;) {
      const component = this.starting.pop() ?? this.reporting.pop();
      if (!component) return;
      const location = component.location(this.state)!;
      if (!location.urgent) continue;
      const [transition, ...others] = this.machine.enabled(this.state, component);
      if (location.committed || (others.length === 0 && this.reductions.commutes(transition)))
        this.take(transition);
    }
  }

  private take(transition: Transition): boolean {
    const takers = this.machine.take(this.state, transition, true);
    if (!takers) return false;
    this.taken.push(transition);
    for (const taker of takers) {
      const { urgent, committed } = taker.location(this.state)!;
      if (committed) this.starting.push(taker);
      else if (urgent && !taker.isLeaf && taker !== this.machine.root) this.reporting.push(taker);
    }
    return true;
  }
}
