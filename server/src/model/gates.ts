import { NONE } from '../common';
import type { Gate, GateType, Leaf, Model, ModelNode, NodeId } from './model';

/** What the searches may assume of a type of gate. A wrong entry can make them miss an attack. */
interface Traits {
  readonly starts: 'together' | 'in turn';
  readonly needs: 'all' | 'one' | 'threshold';
  /** What decides it besides how many inputs have succeeded. */
  readonly reads: readonly ('order' | 'failures' | 'rivals' | 'absence')[];
}

const TRAITS: Record<GateType, Traits> = {
  and: { starts: 'together', needs: 'all', reads: [] },
  or: { starts: 'together', needs: 'one', reads: [] },
  vot: { starts: 'together', needs: 'threshold', reads: [] },
  fdep: { starts: 'together', needs: 'one', reads: [] },
  pand: { starts: 'together', needs: 'all', reads: ['order'] },
  por: { starts: 'together', needs: 'one', reads: ['order'] },
  xor: { starts: 'together', needs: 'one', reads: ['failures'] },
  sand: { starts: 'in turn', needs: 'all', reads: [] },
  spare: { starts: 'in turn', needs: 'all', reads: [] },
  sor: { starts: 'in turn', needs: 'one', reads: ['failures'] },
  claim: { starts: 'in turn', needs: 'all', reads: ['rivals'] },
  not: { starts: 'together', needs: 'one', reads: ['absence'] },
};

export function hasType(node: ModelNode, ...types: GateType[]): boolean {
  return node.kind === 'gate' && types.includes(node.type);
}

/** Whether it can succeed or fail, and so be a top. */
export function hasOutcome({ kind }: ModelNode): boolean {
  return kind === 'leaf' || kind === 'gate';
}

export function isSpareGate(node: ModelNode): boolean {
  return node.kind === 'gate' && node.keyword !== undefined && node.keyword !== 'and';
}

/** Whether it is a SEQ that stands as a constraint. */
export function isSequence(node: ModelNode): boolean {
  return node.kind === 'constraint' && node.type === 'seq';
}

/** Whether a leaf can succeed without being forced. */
export function canBeTaken({ blocked, onlyForced }: Leaf): boolean {
  return !blocked && !onlyForced;
}

/** Whether it is a leaf that succeeds by its `maxtime`, unless a MUTEX rules that out. */
export function cannotFail(node: ModelNode): boolean {
  return node.kind === 'leaf' && node.neverFails === true && !node.isDoubted && canBeTaken(node);
}

export function hasZeroRate(node: ModelNode): boolean {
  return node.kind === 'leaf' && node.zeroRate === true;
}

/** Whether a node turns to each input only after the one before has ended. */
export function startsInTurn(node: ModelNode): boolean {
  return node.kind === 'gate' && TRAITS[node.type].starts === 'in turn';
}

/** What a spare gate starts with itself, before it uses it. */
export function hotSparesOf(node: ModelNode): readonly NodeId[] {
  return (node.kind === 'gate' && node.hot) || NONE;
}

/** Whether it can succeed thanks to an input's failure. */
export function readsFailures(node: ModelNode): boolean {
  return node.kind === 'gate' && TRAITS[node.type].reads.includes('failures');
}

/** Whether it cares which input succeeds first, so that a slower input can help it. */
export function readsOrder(node: ModelNode): boolean {
  return node.kind === 'gate' && TRAITS[node.type].reads.includes('order');
}

/** Whether more successes of its inputs, or earlier ones, never make it succeed later. */
export function isMonotone(node: ModelNode): boolean {
  return node.kind !== 'gate' || TRAITS[node.type].reads.length === 0;
}

/** The inputs that the PORs among these nodes race against: all but the first of each. */
export function rivalsAmong({ nodes }: Model, ids: readonly NodeId[]): NodeId[] {
  return ids.flatMap((id) => (hasType(nodes[id], 'por') ? nodes[id].inputs.slice(1) : []));
}

/** The inputs that a node starts and listens to: an FDEP only forces its dependents. */
export function runInputs(node: ModelNode): readonly NodeId[] {
  if (node.kind === 'annotation' || node.kind === 'constraint') return [];
  return node.kind === 'dependency' || hasType(node, 'fdep') ? node.inputs.slice(0, 1) : node.inputs;
}

/** The inputs that start with the node, and wait for no turn. */
export function firstInputs(node: ModelNode): readonly NodeId[] {
  return startsInTurn(node) ? node.inputs.slice(0, 1) : runInputs(node);
}

/** The inputs on which its success can rest. Of a POR, that is only the first. */
export function countingInputs(node: ModelNode): readonly NodeId[] {
  return hasType(node, 'por') ? node.inputs.slice(0, 1) : runInputs(node);
}

/** How many of the inputs that it runs have succeeded when a gate does. A `claim` gate may make do with fewer. */
export function successesNeeded(gate: Gate): number {
  const { needs } = TRAITS[gate.type];
  return needs === 'threshold' ? gate.threshold! : needs === 'one' ? 1 : gate.inputs.length;
}
