import type { GateType, Leaf, ModelNode } from './model';

export function hasType(node: ModelNode, ...types: GateType[]): boolean {
  return node.kind === 'gate' && types.includes(node.type);
}

/** Whether a leaf can succeed without being forced. */
export function canBeTaken({ blocked, onlyForced }: Leaf): boolean {
  return !blocked && !onlyForced;
}

export function hasZeroRate(node: ModelNode): boolean {
  return node.kind === 'leaf' && node.zeroRate === true;
}

/** Whether a node starts each input only after the one before has ended. */
export function startsInTurn(node: ModelNode): boolean {
  return hasType(node, 'sand', 'spare', 'sor');
}
