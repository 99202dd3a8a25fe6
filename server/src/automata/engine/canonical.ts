import { type Component, GONE, type State } from './component';
import { influences } from './influence';
import type { Machine } from './machine';
import { invariantOf } from './moves';
import type { Reductions } from './reductions';
import type { Bound, Passage } from './zones';

export interface Arrival extends Passage {
  /** How many automata have ended or are gone. Every move raises it. */
  readonly progress: number;
}

/** Erases from a state all that can no longer matter, so that states with the same future are equal. */
export function canonicalize(
  state: State,
  machine: Machine,
  reductions: Reductions,
  atZero: boolean,
): Arrival {
  // Under paper semantics, an input that nothing listens to still holds time back.
  const live = machine.semantics === 'paper' ? undefined : influences(state, machine.root, reductions);
  const origins = new Map<number, number>();
  const invariant: Bound[] = [];
  let [progress, frozen] = [0, false];
  for (const component of machine.components) {
    if (live?.has(component) === false) {
      state[component.slot] = GONE;
      for (let slot = component.slot + 1; slot < component.endSlot; slot++) state[slot] = 0;
      progress++;
      continue;
    }
    const phase = component.phase(state);
    frozen ||= component.location(state)!.urgent;
    if (phase === 'ended') {
      forget(state, component);
      progress++;
    } else if (component.isLeaf && phase === 'running') {
      const origin = atZero || !isTimed(component) ? 0 : state[component.originSlot];
      if (origin !== 0 && !origins.has(origin)) origins.set(origin, origins.size + 1);
      state[component.originSlot] = origins.get(origin) ?? 0;
      if (reductions.of(component).escape || reductions.isAsleep(state, component)) continue;
      invariant.push(...invariantOf(state, component));
    }
  }
  return { progress, frozen, invariant, origins: [...origins.keys()] };
}

function isTimed({ node }: Component): boolean {
  return node?.kind === 'leaf' && (node.maxTime !== null || !node.minTime.isZero);
}

/**
 * Clears the variables of a node that has ended, except those that others still read: the weight of a shared node's
 * success, and all of an FDEP's.
 */
function forget(state: State, component: Component): void {
  if (component.node?.kind === 'dependency') return;
  const isRead = component.starter && component.location(state)!.role === 'success';
  state.fill(0, component.slot + 1, component.endSlot - (isRead ? 1 : 0));
  if (!component.starter) state[component.slot] = component.pwta.locations.findLastIndex(({ role }) => role);
}
