import { compare } from '../../geometry';
import type { Component, State, Transition } from './component';
import { influences } from './influence';
import type { Machine } from './machine';
import type { Reductions } from './reductions';
import type { Bound } from './zones';

/** A choice that the search makes. All that it causes at once follows from it. */
export interface Move {
  /** One, or one for each leaf of a bundle. */
  readonly transitions: readonly Transition[];
  readonly guard: readonly Bound[];
  /** The optional inputs that were asleep until this move. */
  readonly wakes: readonly Component[];
  /** When set, reports to automata outside it are left for later. */
  readonly scope?: ReadonlySet<Component>;
}

/** The moves from a state that are enough to reach every outcome. */
export function* movesFrom(state: State, machine: Machine, reductions: Reductions): Generator<Move> {
  const focus = focusOf(state, machine, reductions);
  const scope = focus && influences(state, focus, reductions);
  for (const component of machine.components) {
    if (component.transitionsFrom(state).length === 0) continue;
    if (scope && component !== focus && !scope.has(component.parent ?? component)) continue;
    if (!component.isLeaf) {
      for (const transition of machine.enabled(state, component))
        yield { transitions: [transition], guard: [], wakes: [], scope };
      continue;
    }
    const { bundle = [component] } = reductions.of(component);
    if (bundle[0] !== component) continue;
    const wakes = sleepersAbove(state, component, reductions);
    const woken = wakes.flatMap((sleeper) =>
      reductions.of(sleeper).sleeping.flatMap((leaf) => invariantOf(state, leaf)),
    );
    for (const { transitions, guard } of leafMoves(state, bundle, machine, reductions)) {
      yield { transitions, guard: [...guard, ...woken], wakes, scope };
    }
  }
}

/**
 * Partial-order reduction. While a report is due, time stands still. Only the moves that can affect its receiver need
 * to be tried first, as the others commute with them. This picks the lowest such receiver, which has the fewest.
 */
function focusOf(state: State, machine: Machine, reductions: Reductions): Component | undefined {
  // Under paper semantics a report can be refused, so no move is sure to be possible.
  if (machine.semantics === 'paper') return undefined;
  let focus: Component | undefined;
  for (const component of machine.components) {
    if (!reductions.isDue(state, component)) continue;
    const commutes = component.transitionsFrom(state).every((transition) => reductions.commutes(transition));
    const receiver = commutes ? component : (component.parent ?? component);
    if (!focus || receiver.index < focus.index) focus = receiver;
  }
  return focus;
}

function leafMoves(
  state: State,
  leaves: readonly Component[],
  machine: Machine,
  reductions: Reductions,
): Pick<Move, 'transitions' | 'guard'>[] {
  const { escape } = reductions.of(leaves[0]);
  const options = (leaf: Component): Transition[] =>
    machine
      .enabled(state, leaf)
      .filter((each) => !reductions.forbids(each))
      // A lazy leaf's other ending is left implicit, unless the leaf is triggered: it may have ended so before.
      .filter(({ ending }) => ending !== escape || leaf.location(state)!.urgent);
  if (leaves.length === 1) {
    return options(leaves[0]).map((transition) => {
      const bounds = guardOf(state, transition);
      const hadEscaped = transition.ending === escape && !transition.edge.forced;
      const guard = hadEscaped
        ? bounds.filter(({ upper }) => !upper)
        : [...bounds, ...(escape ? invariantOf(state, leaves[0]) : [])];
      return { transitions: [transition], guard };
    });
  }
  const transitions = leaves.flatMap(options);
  const earliest = transitions.flatMap((transition) => guardOf(state, transition));
  return latestOf(state, leaves).map((latest) => ({ transitions, guard: [...earliest, ...latest] }));
}

/** The invariants of those leaves of a bundle that can outlast the rest. All started together. */
function latestOf(state: State, leaves: readonly Component[]): Bound[][] {
  const latest = new Map<string, Bound>();
  for (const leaf of leaves) {
    const bound = invariantOf(state, leaf).at(0);
    if (!bound) return [[]];
    const key = bound.value.isConstant ? '' : bound.value.key;
    const rival = latest.get(key);
    if (!rival || compare(bound.value.constant, rival.value.constant) > 0) latest.set(key, bound);
  }
  return [...latest.values()].map((bound) => [bound]);
}

function sleepersAbove(state: State, leaf: Component, reductions: Reductions): Component[] {
  const sleepers: Component[] = [];
  let { sleeper } = reductions.of(leaf);
  for (; sleeper && state[sleeper.awakeSlot] === 0; sleeper = reductions.of(sleeper.parent!).sleeper) {
    sleepers.push(sleeper);
  }
  return sleepers;
}

function guardOf(state: State, { sender, edge }: Transition): Bound[] {
  const origin = state[sender.originSlot];
  return edge.guard.flatMap(({ comparison, bound: value }) => [
    ...(comparison === '<=' || value.isZero ? [] : [{ origin, upper: false, value }]),
    ...(comparison === '>=' ? [] : [{ origin, upper: true, value }]),
  ]);
}

export function invariantOf(state: State, leaf: Component): Bound[] {
  const invariant = leaf.location(state)?.invariant ?? [];
  return invariant.map(({ bound }) => ({ origin: state[leaf.originSlot], upper: true, value: bound }));
}
