import {
  hasZeroRate,
  inTreeOrder,
  isFault,
  isMixed,
  type Model,
  type ModelNode,
  namesOf,
  type NodeId,
} from '../model';
import type { Names } from './blocks';
import { RATE_ZERO } from './words';

const MOST_NAMED = 8;
const FAULT = '(fault)';

/** Quoted only where a list would hide where it starts or ends. */
export function listedName(name: string): string {
  return /^[\s"]|\s$|,/.test(name) ? JSON.stringify(name) : name;
}

/** In the tree's order, with a mark on each leaf of rate zero, and in a mixed model on each fault. */
export function stepNames(model: Model, steps: readonly NodeId[]): Names {
  const ids = inTreeOrder(model, steps);
  const markOf = (node: ModelNode): string =>
    [isMixed(model) && isFault(node) && FAULT, hasZeroRate(node) && RATE_ZERO].filter(Boolean).join(' ');
  const marks = ids.map((id) => markOf(model.nodes[id]));
  return { names: namesOf(model, ids), ...(marks.some(Boolean) && { marks }) };
}

/** `Words: a, b.`, or no sentence where there is no name. */
export function naming(words: string, names: readonly string[]): string[] {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.length === 0
    ? []
    : [`${words}: ${names.slice(0, MOST_NAMED).map(listedName).join(', ')}${rest}.`];
}
