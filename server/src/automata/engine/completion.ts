import { compare, min, type Rational, ZERO } from '../../geometry';
import type { Budget, NodeId } from '../../model';
import type { Ending } from '../pwta';
import type { Component, State, Transition } from './component';
import type { Space } from './space';

export interface TimedTransition {
  readonly transition: Transition;
  readonly time: Rational;
}

export interface LeafRun {
  readonly leaf: NodeId;
  readonly start: Rational;
  readonly end: Rational;
  readonly outcome: 'success' | 'forced' | 'failure';
}

/**
 * Turns a path of the reduced search into a run of the whole network. A leaf that the search let go of,
 * or let outlast its `maxtime`, ends at its `maxtime`, or when it is triggered.
 */
export function complete(
  space: Space,
  path: readonly TimedTransition[],
  end: Rational,
  budget: Budget,
): LeafRun[] {
  const run = new Completion(space, path);
  let next = 0;
  for (;;) {
    budget.tick();
    for (; next < path.length && compare(path[next].time, run.now) === 0; next++)
      run.attempt(path[next].transition);
    run.finishInstant();
    if (compare(run.now, end) === 0)
      return run.leaves.sort((a, b) => compare(a.start, b.start) || a.leaf - b.leaf);
    run.advanceTowards(path[next].time);
  }
}

class Completion {
  readonly leaves: LeafRun[] = [];
  now = ZERO;
  private readonly state: State;
  private readonly planned = new Map<Component, Ending | undefined>();
  private readonly running = new Map<Component, { start: Rational; deadline?: Rational }>();
  private readonly urgent = new Set<Component>();

  constructor(
    private readonly space: Space,
    path: readonly TimedTransition[],
  ) {
    this.state = space.machine.initial();
    for (const { transition } of path) this.planned.set(transition.sender, transition.ending);
  }

  /** A transition is not possible when what the search left out has ended its sender, or its receiver, sooner. */
  attempt(transition: Transition): void {
    const { sender, edge, ending } = transition;
    if (this.state[sender.slot] !== edge.source) return;
    const takers = this.space.machine.take(this.state, transition, false);
    if (!takers) return;
    if (sender.isLeaf) {
      const outcome = ending === 'success' && edge.tests.length > 0 ? 'forced' : ending!;
      this.leaves.push({
        leaf: sender.pwta.node,
        start: this.running.get(sender)!.start,
        end: this.now,
        outcome,
      });
      this.running.delete(sender);
    }
    for (const taker of takers) {
      if (taker.location(this.state)!.urgent) this.urgent.add(taker);
      else this.urgent.delete(taker);
      if (taker.node?.kind !== 'leaf' || taker.phase(this.state) !== 'running' || this.running.has(taker))
        continue;
      this.running.set(taker, { start: this.now, deadline: taker.node.maxTime?.constant.add(this.now) });
    }
  }

  /** Takes all that must happen before time can pass: starts, then reports from the top down, then leaves. */
  finishInstant(): void {
    for (;;) {
      const urgent = [...this.urgent].sort((a, b) => b.index - a.index);
      const component =
        urgent.find((each) => each.location(this.state)!.committed) ??
        urgent.find((each) => !each.isLeaf && each.parent?.phase(this.state) !== 'closing') ??
        urgent.at(0) ??
        [...this.running].find(([, { deadline }]) => deadline && compare(deadline, this.now) === 0)?.[0];
      if (!component) return;
      this.attempt(this.defaultOf(component));
    }
  }

  advanceTowards(time: Rational): void {
    this.now = [...this.running.values()].reduce(
      (soonest, { deadline }) => min(soonest, deadline ?? soonest),
      time,
    );
  }

  private defaultOf(component: Component): Transition {
    const { machine, reductions } = this.space;
    const possible = component
      .transitionsFrom(this.state)
      .filter(({ edge }) => machine.passesTests(this.state, edge));
    if (!component.isLeaf) return possible[0];
    const wanted = this.planned.get(component) ?? reductions.of(component).escape ?? 'failure';
    return (
      possible.find(({ edge }) => edge.tests.length > 0) ?? possible.find(({ ending }) => ending === wanted)!
    );
  }
}
