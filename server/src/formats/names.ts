import type { Model, NodeId } from '../model';
import { harmless } from './harmless';

export function namesOf(model: Model, ids: readonly NodeId[]): string[] {
  return ids.map((id) => model.nodes[id].name);
}

/** Quoted only where a list would hide where it starts or ends. */
export function listedName(name: string): string {
  return harmless(/^[\s"]|\s$|,/.test(name) ? JSON.stringify(name) : name);
}

export function listedNames(model: Model, ids: readonly NodeId[]): string[] {
  return namesOf(model, ids).map(listedName);
}
