import { hasZeroRate, type Model, namesOf, type NodeId } from '../model';
import type { Names } from './blocks';
import { RATE_ZERO } from './words';

const MOST_NAMED = 8;

/** Quoted only where a list would hide where it starts or ends. */
export function listedName(name: string): string {
  return /^[\s"]|\s$|,/.test(name) ? JSON.stringify(name) : name;
}

/** With a mark on each leaf of rate zero. */
export function stepNames(model: Model, ids: readonly NodeId[]): Names {
  const marks = ids.map((id) => (hasZeroRate(model.nodes[id]) ? RATE_ZERO : ''));
  return { names: namesOf(model, ids), ...(marks.some(Boolean) && { marks }) };
}

/** `Words: a, b.`, or no sentence where there is no name. */
export function naming(words: string, names: readonly string[]): string[] {
  const rest = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return names.length === 0
    ? []
    : [`${words}: ${names.slice(0, MOST_NAMED).map(listedName).join(', ')}${rest}.`];
}
