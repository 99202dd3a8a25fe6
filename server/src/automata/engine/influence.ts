import { type Component, isOpen, type State } from './component';
import type { Reductions } from './reductions';

/**
 * The automata that can still affect what `from` does, itself included: the inputs that it has yet to hear from,
 * the FDEPs of a leaf, its ties, whatever can start one of these, and so on.
 */
export function influences(state: State, from: Component, reductions: Reductions): Set<Component> {
  const found = new Set([from]);
  const add = (component: Component | undefined): void => {
    if (component && component.phase(state) !== 'gone') found.add(component);
  };
  const isAwaited = (input: Component, by: Component): boolean => {
    const { needed, sleeper } = reductions.of(input);
    const phase = input.phase(state);
    // An input whose outcome is not needed still matters until it has started, since it may start a shared node.
    if (phase === 'ended' || (!needed && phase !== 'idle')) return false;
    return sleeper !== input || state[input.awakeSlot] === 1 || state[by.wokenSlot] < reductions.of(by).quota;
  };
  for (const component of found) {
    const phase = component.phase(state);
    add(component.starter);
    if (!isDecided(component, state)) component.ties.forEach(add);
    // A shared node that has ended keeps its weight until its last link has reported.
    if (component.pwta.kind === 'link') add(component.inputs[0]);
    else if (isOpen(phase)) for (const input of component.inputs) if (isAwaited(input, component)) add(input);
    if (!isOpen(phase)) continue;
    for (const forcer of component.forcers) if (forcer.location(state)?.role !== 'failure') add(forcer);
    if (phase !== 'idle' || !component.node) continue;
    for (const asker of component.askers) if (asker.phase(state) === 'idle') add(asker);
    for (const listener of component.listeners) {
      const parent = component.starter ? listener.parent! : listener;
      if (isOpen(parent.phase(state))) add(parent);
    }
  }
  return found;
}

/** A MUTEX or a contest is decided once it is taken, and any other automaton once it has ended. */
function isDecided(component: Component, state: State): boolean {
  const [{ kind }, phase] = [component.pwta, component.phase(state)];
  return kind === 'mutex' || kind === 'contest' ? phase !== 'idle' : phase === 'ended';
}
