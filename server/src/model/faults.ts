import { remembered } from '../common';
import { COST, type Leaf, type Model, type ModelNode, type NodeId } from './model';

/**
 * Which scenarios a question takes. An accident has only faults as its steps. An attack is any other scenario, unless
 * its faults would do without the rest.
 */
export const KINDS = ['attack', 'accident', 'all'] as const;
export type Kind = (typeof KINDS)[number];

export function hasRandomTime(node: ModelNode): boolean {
  const { lambda, shape, mean } = (node.kind === 'leaf' && node.chances) || {};
  return (lambda ?? shape ?? mean) !== undefined;
}

/** Whether chance plays any part in the node itself. */
export function isUncertain(node: ModelNode): boolean {
  if (node.kind === 'dependency') return node.chance !== undefined;
  return node.kind === 'leaf' && (node.chances?.prob !== undefined || hasRandomTime(node));
}

/** Whether it takes money or skill. */
function takesEffort(leaf: Leaf): boolean {
  return leaf.weights.has(COST) || leaf.ratings !== undefined;
}

/** A leaf that happens by chance, with no effort of anybody's. */
export function isFault(node: ModelNode): boolean {
  return node.kind === 'leaf' && isUncertain(node) && !node.isHardenedStep && !takesEffort(node);
}

export function isAccident({ nodes }: Model, steps: readonly NodeId[]): boolean {
  return steps.every((step) => isFault(nodes[step]));
}

// Cached, as it is asked for each step of each listed scenario.
const mixed = new WeakMap<Model, boolean>();

/** Whether it has both faults and steps with a cost or a rating, so that answers tell attacks from accidents unasked. */
export function isMixed(model: Model): boolean {
  const isPaidFor = (node: ModelNode): boolean =>
    node.kind === 'leaf' && takesEffort(node) && !node.onlyForced;
  return remembered(mixed, model, () => model.nodes.some(isFault) && model.nodes.some(isPaidFor));
}
