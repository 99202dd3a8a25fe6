// What defenses do to a model.
import type { Rational } from '../geometry';
import type { Defense, Model, NodeId } from './model';

/** A defense that does nothing but block these nodes. */
export function blocker(name: string, price: Rational, nodes: readonly NodeId[]): Defense {
  return { name, price, effects: nodes.map((node) => ({ kind: 'block', node })) };
}

/** The nodes that it changes in any way, each once. */
export function touchedBy({ effects }: Defense): NodeId[] {
  return [...new Set(effects.map(({ node }) => node))];
}

/** The nodes that cannot succeed while it is deployed. */
export function blockedBy({ effects }: Defense): NodeId[] {
  return effects.map(({ node }) => node);
}

/** The model with the effects of these defenses written into its nodes. */
export function applyDefenses(model: Model, defenses: readonly Defense[]): Model {
  return withBlocked(model, defenses.flatMap(blockedBy));
}

export function withBlocked(model: Model, blocked: readonly NodeId[]): Model {
  if (blocked.length === 0) return model;
  const nodes = [...model.nodes];
  for (const id of blocked) nodes[id] = { ...nodes[id], blocked: true };
  return { ...model, nodes };
}
