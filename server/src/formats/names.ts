import { RATE_ZERO } from '../drawing/text';
import { hasZeroRate, type Model, type NodeId } from '../model';
import { harmless } from './harmless';

export function namesOf(model: Model, ids: readonly NodeId[]): string[] {
  return ids.map((id) => model.nodes[id].name);
}

/** Quoted only where a list would hide where it starts or ends. */
export function listedName(name: string): string {
  return harmless(/^[\s"]|\s$|,/.test(name) ? JSON.stringify(name) : name);
}

/** With a mark on each leaf of rate zero. */
export function listedNames({ nodes }: Model, ids: readonly NodeId[]): string[] {
  return ids.map((id) => listedName(nodes[id].name) + (hasZeroRate(nodes[id]) ? ` ${RATE_ZERO}` : ''));
}
