import type { NodeId } from '../../model';
import type { Structure } from './structure';

function isSpareGate({ constructs }: Structure, id: NodeId): boolean {
  return constructs[id] === 'spare' || constructs[id] === 'hsp' || constructs[id] === 'foreign-spare';
}

/** The spare gates that have the node as an input. */
function spareGatesOver(structure: Structure, id: NodeId): NodeId[] {
  return structure.parents[id]?.filter((parent) => isSpareGate(structure, parent)) ?? [];
}

/**
 * Whether a spare gate has an input that another has too, and that is a spare of either.
 * Gates that only have the same first input do not compete: that is plain sharing.
 */
export function hasRival(structure: Structure, id: NodeId): boolean {
  const { inputs } = structure;
  return inputs[id].some((input) => {
    const gates = spareGatesOver(structure, input);
    return gates.length > 1 && gates.some((gate) => inputs[gate].includes(input, 1));
  });
}

/** For a gate with a rival, another spare gate with the same first input. Only one of them could have it. */
export function twinOf(structure: Structure, id: NodeId): NodeId | undefined {
  const [first] = structure.inputs[id];
  return spareGatesOver(structure, first).find(
    (other) => other !== id && structure.inputs[other][0] === first,
  );
}
