import type { Gate, GateType, Leaf, ModelNode, NodeId } from './model';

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
  return (
    hasType(node, 'sand', 'spare', 'sor') || (hasType(node, 'claim') && (node as Gate).keyword !== 'hsp')
  );
}

/** Whether it can succeed thanks to an input's failure. */
export function readsFailures(node: ModelNode): boolean {
  return hasType(node, 'xor', 'sor');
}

/** Whether more successes of its inputs, or earlier ones, never make it succeed later. */
export function isMonotone(node: ModelNode): boolean {
  return !hasType(node, 'pand', 'por', 'xor', 'sor', 'claim');
}

/** The inputs that a node starts and listens to: an FDEP only forces its dependents. */
export function runInputs(node: ModelNode): readonly NodeId[] {
  if (node.kind === 'annotation' || node.kind === 'constraint') return [];
  return node.kind === 'dependency' || hasType(node, 'fdep') ? node.inputs.slice(0, 1) : node.inputs;
}

/** How many of the inputs that it runs have succeeded when a gate does. A `claim` gate may make do with fewer. */
export function successesNeeded(gate: Gate): number {
  if (gate.type === 'vot') return gate.threshold!;
  return hasType(gate, 'or', 'por', 'xor', 'sor', 'fdep') ? 1 : gate.inputs.length;
}
