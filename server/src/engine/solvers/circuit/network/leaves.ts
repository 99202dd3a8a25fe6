import { canBeTaken, cannotFail, type Leaf, type ModelNode, type NodeId } from '../../../../model';
import { all, any, type Event, having, IMPOSSIBLE, race } from './events';
import type { Behaviour } from './gates';

/** A child module, of which the circuit knows only when it can succeed and when it can fail. */
export function childModule(id: NodeId, node: ModelNode, start: Event): Behaviour {
  const failure = having(any([start]), { delay: { node: id, outcome: 'failure' } });
  if (node.blocked) return { success: IMPOSSIBLE, failure };
  const success = having(any([start]), {
    delay: { node: id, outcome: 'success' },
    optional: !cannotFail(node),
    adds: { node: id, as: 'module' },
  });
  return { success, failure: cannotFail(node) ? IMPOSSIBLE : having(failure, { unless: success }) };
}

/** A leaf that ends by itself, unless one of the `triggers` forces it first. One that can fail may also wait for them. */
export function openLeaf(id: NodeId, leaf: Leaf, start: Event, triggers: readonly Event[]): Behaviour {
  const canFail = !cannotFail(leaf);
  const end = having(any([start]), {
    delay: { node: id, outcome: 'either' },
    optional: canFail && triggers.length > 0,
  });
  const step = having(any([end]), { optional: canFail, adds: { node: id, as: 'step' } });
  const mayBeTaken = canBeTaken(leaf);
  const fails = (ending: Event): Event =>
    canFail ? having(any([ending]), { unless: mayBeTaken ? step : undefined }) : IMPOSSIBLE;
  if (triggers.length === 0) return { success: any(mayBeTaken ? [step] : []), failure: fails(end) };

  // Of the triggers that have succeeded by the start, any can be the one that counts.
  const [byItself, forced] = race([end, any(triggers.map((trigger) => all([start, trigger])))]);
  if (leaf.blocked) return { success: IMPOSSIBLE, failure: any([byItself, forced]) };
  const counted = having(any([forced]), { adds: { node: id, as: 'forced' } });
  // The step need not win the race: where it loses, the leaf has succeeded anyway.
  return { success: any(mayBeTaken ? [step, counted] : [counted]), failure: fails(byItself) };
}
