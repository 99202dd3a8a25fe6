import { canBeTaken, type Leaf, type ModelNode, type NodeId } from '../../../../model';
import { all, any, type Event, IMPOSSIBLE, race } from './events';
import type { Behaviour } from './gates';

/** A child module, of which the circuit knows only when it can succeed and when it can fail. */
export function childModule(id: NodeId, node: ModelNode, start: Event): Behaviour {
  const failure: Event = { ...any([start]), delay: { node: id, outcome: 'failure' } };
  if (node.blocked) return { success: IMPOSSIBLE, failure };
  const success: Event = {
    ...any([start]),
    delay: { node: id, outcome: 'success' },
    optional: true,
    adds: { node: id, as: 'module' },
  };
  return { success, failure: { ...failure, unless: success } };
}

/** A leaf that ends by itself, unless one of the `triggers` forces it first. */
export function openLeaf(id: NodeId, leaf: Leaf, start: Event, triggers: readonly Event[]): Behaviour {
  const end: Event = { ...any([start]), delay: { node: id, outcome: 'either' } };
  const step: Event = { ...any([end]), optional: true, adds: { node: id, as: 'step' } };
  const mayBeTaken = canBeTaken(leaf);
  const fails = (ending: Event): Event => ({ ...any([ending]), unless: mayBeTaken ? step : undefined });
  if (triggers.length === 0) return { success: any(mayBeTaken ? [step] : []), failure: fails(end) };

  // Of the triggers that have succeeded by the start, any can be the one that counts.
  const [byItself, forced] = race([end, any(triggers.map((trigger) => all([start, trigger])))]);
  if (leaf.blocked) return { success: IMPOSSIBLE, failure: any([byItself, forced]) };
  const counted: Event = { ...any([forced]), adds: { node: id, as: 'forced' } };
  // The step need not win the race: where it loses, the leaf has succeeded anyway.
  return { success: any(mayBeTaken ? [step, counted] : [counted]), failure: fails(byItself) };
}
