import { compare, min, type Rational, ZERO } from '../../geometry';
import { type Budget, cannotFail, type LeafRun } from '../../model';
import type { Component, State, Transition } from './component';
import type { StateSpace } from './state-space';

export interface TimedTransition {
  readonly transition: Transition;
  readonly time: Rational;
}

/**
 * Turns a path of the reduced search into a run of the whole network. A leaf that the search let go of,
 * or let outlast its `maxtime`, ends at its `maxtime`, or when it is triggered. A dependent waits to be forced,
 * unless the path has it end by itself.
 */
export function complete(
  space: StateSpace,
  path: readonly TimedTransition[],
  end: Rational,
  budget: Budget,
): LeafRun[] {
  const run = new PathCompletion(space, path, budget);
  let next = 0;
  for (;;) {
    for (; next < path.length && compare(path[next].time, run.now) === 0; next++)
      run.attempt(path[next].transition);
    run.finishInstant();
    if (compare(run.now, end) === 0)
      return run.leaves.sort((a, b) => compare(a.start, b.start) || a.leaf - b.leaf);
    run.advanceTowards(path[next].time);
  }
}

class PathCompletion {
  readonly leaves: LeafRun[] = [];
  now = ZERO;
  private readonly state: State;
  private readonly planned = new Map<Component, Transition>();
  private readonly running = new Map<Component, { start: Rational; deadline?: Rational }>();
  private readonly urgent = new Set<Component>();

  constructor(
    private readonly space: StateSpace,
    path: readonly TimedTransition[],
    private readonly budget: Budget,
  ) {
    this.state = space.machine.initial();
    for (const { transition } of path) this.planned.set(transition.sender, transition);
  }

  /** A transition is not possible when what the search left out has ended its sender, or its receiver, sooner. */
  attempt(transition: Transition): void {
    this.budget.tick(1 + this.urgent.size);
    const { sender, edge, ending } = transition;
    if (this.state[sender.slot] !== edge.source) return;
    const takers = this.space.machine.take(this.state, transition, false);
    if (!takers) return;
    if (sender.isLeaf) {
      const outcome = ending === 'success' && edge.forced ? 'forced' : ending!;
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
      const waits =
        taker.forcers.length > 0 && !cannotFail(taker.node) && this.planned.get(taker)?.edge.forced !== false;
      const deadline = waits ? undefined : taker.node.maxTime?.constant.add(this.now);
      this.running.set(taker, { start: this.now, deadline });
    }
  }

  /** Takes all that must happen before time can pass. */
  finishInstant(): void {
    for (;;) {
      this.takeUrgent();
      const due = [...this.running].filter(([, { deadline }]) => deadline?.equals(this.now));
      if (due.length === 0) return;
      for (const [leaf] of due) {
        if (this.running.has(leaf)) this.attempt(this.defaultOf(leaf));
        this.takeUrgent();
      }
    }
  }

  advanceTowards(time: Rational): void {
    this.now = [...this.running.values()].reduce(
      (soonest, { deadline }) => min(soonest, deadline ?? soonest),
      time,
    );
  }

  /** Starts come first. A gate that is closing takes no report, so it goes before its inputs. */
  private takeUrgent(): void {
    while (this.urgent.size > 0) {
      const urgent = [...this.urgent];
      const next =
        urgent.find((each) => each.location(this.state)!.committed) ??
        urgent.find((each) => each.parent?.phase(this.state) !== 'closing')!;
      this.attempt(this.defaultOf(next));
    }
  }

  private defaultOf(component: Component): Transition {
    const { machine, reductions } = this.space;
    const possible = machine.enabled(this.state, component);
    if (!component.isLeaf) return possible[0];
    const wanted = this.planned.get(component)?.ending ?? reductions.of(component).escape ?? 'failure';
    return (
      possible.find(({ edge }) => edge.forced) ??
      possible.find(({ ending }) => ending === wanted) ??
      possible[0]
    );
  }
}
