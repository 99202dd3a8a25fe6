// The quick fixes for a node that cannot be hardened as its clause says.
import { postOrder } from '../../common';
import { spelling } from '../edits';
import type { Clause, Node } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { whyNotHardened } from '../lowering/defenses';
import { loweringOf } from '../lowering/lower';
import { named } from '../names';
import { type Fix, inserting, replacing } from '../problem';
import { writtenFileOf } from '../syntax/lexer';
import { tokensOf } from '../syntax/token';
import type { Site } from './site';

export const DEFENSE_FIXES = {
  'hardened-gate': hardeningLeaves,
  'no-cost': givingCost,
};

function givingCost(site: Site): Fix[] {
  const leaf = listedAt(site);
  const title = `Give ${named(site.name)} \`cost=0\`, which makes it a step of an attack`;
  return writtenFileOf(leaf) === site.file ? [inserting(title, tokensOf(leaf)[0].end, ' cost=0')] : [];
}

function listedAt({ node, span }: Site): Node {
  return (node as Clause).nodes.find(({ $refNode }) => $refNode!.offset === span.offset)!.ref!;
}

/** Puts the leaves below the gate in its place, as far as they can take the clause's changes. */
function hardeningLeaves(site: Site): Fix[] {
  const { nodes: listed, changes } = site.node as Clause;
  const { draft, attributes } = loweringOf(site.node);
  const leaves = postOrder([listedAt(site).$containerIndex!], (id) => draft.nodes[id].inputs)
    .map((id) => draft.nodes[id])
    .filter(({ kind, name }) => kind === 'leaf' && listed.every(({ $refText }) => $refText !== name))
    .filter((leaf) => changes.every((change) => !whyNotHardened(leaf, keyOf(change), attributes)));
  const text = leaves.map(({ name }) => spelling(name, site.text)).join(' ');
  return text ? [replacing(`Harden the leaves of ${named(site.name)} in its place`, site.span, text)] : [];
}
