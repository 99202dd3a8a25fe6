import { postOrder, remembered, series } from '../../common';
import type { NodeId } from '../../model';
import { spelling } from '../edits';
import type { Node } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import type { Structure } from '../lowering/structure';
import { code, named } from '../names';
import { type Fix, inserting, replacing } from '../problem';
import { votingOf } from '../vocabulary';
import type { Site } from './site';

/** With more nodes than this unused, none of them is the likely input. */
const MOST_STRAYS = 5;
/** These need no parent. */
const STANDING_ALONE = ['inspection', 'repair', 'observer', 'ccf'];
const knownStrays = new WeakMap<Structure, Map<NodeId, Set<NodeId>>>();

/** The nodes that a vote may have been meant to have as well: nothing uses them, and its N has room. */
export function forgottenInputs(node: Node): Node[] {
  if ((votingOf(node.gate!).n ?? 0) <= node.inputs.length) return [];
  const { structure, file } = loweringOf(node);
  const strays = remembered(knownStrays, structure, () => straysOf(structure));
  return [...strays].filter(([, below]) => !below.has(node.$containerIndex!)).map(([id]) => file.nodes[id]);
}

/** Each node that nothing uses, with all that it is made of. */
function straysOf(structure: Structure): Map<NodeId, Set<NodeId>> {
  const { constructs, inputs } = structure;
  const strays = [...constructs.keys()].filter(
    (id) =>
      !structure.isPlaced(id) && structure.hasOutcome(id) && !STANDING_ALONE.includes(constructs[id] ?? ''),
  );
  const below = (id: NodeId): Set<NodeId> => new Set(postOrder([id], (each) => inputs[each]));
  return new Map(strays.length > MOST_STRAYS ? [] : strays.map((id) => [id, below(id)]));
}

export function voteFixes({ node, span, text }: Site): Fix[] {
  const gate = node as Node;
  const count = loweringOf(gate).structure.inputs[gate.$containerIndex!].length;
  const { k, n } = votingOf(text);
  const forgotten = forgottenInputs(gate);
  const last = gate.inputs.at(-1)!.$refNode!;
  const areAllMissing = forgotten.length > 1 && forgotten.length === n! - gate.inputs.length;
  const groups = areAllMissing ? [forgotten] : forgotten.map((one) => [one]);
  const adding = groups.map((group) => {
    const title = `Add ${series(
      group.map(({ name }) => named(name)),
      'and',
    )} to the inputs`;
    return inserting(title, last.end, group.map(({ name }) => ` ${spelling(name, last.text)}`).join(''));
  });
  // Where K = N, all of the inputs may be meant.
  const thresholds = new Set([Math.min(Math.max(k, 1), count), ...(k === n ? [count] : [])]);
  const renaming = [...thresholds].map((each) => {
    const word = `${each}of${count}`;
    return replacing(
      `Use ${code(word)}${each === k ? '' : `, which changes K from ${k} to ${each}`}`,
      span,
      word,
    );
  });
  return [...adding, ...renaming];
}
