// A property whose key is a slip for one that holds a figure would lose that figure unseen.
import type { Node } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { loweringOf } from '../lowering/lower';
import { isProperty, quotedText } from '../lowering/properties';
import { SYNONYMS } from '../lowering/unread';
import { code, nearest } from '../names';
import { CHANCE_ATTRIBUTES, TIME_ATTRIBUTES } from '../vocabulary';
import { type Accept, at, type Checks } from './checks';

/** A number with one word or sign after it: `2h`, `1e-3/h`, `500 EUR`. */
const AMOUNT = /^\d[\d.,]*(e-?\d+)?\s*\/?\s*[a-z%€$£]+$/i;

export const propertyChecks: Checks = { Node: warnOfSlips };

function warnOfSlips(owner: Node, accept: Accept): void {
  const { attributes } = loweringOf(owner);
  for (const node of owner.attributes) {
    if (!AMOUNT.test(quotedText(node) ?? '') || !isProperty(node, attributes)) continue;
    const known = [...attributes.weightNames.values(), ...TIME_ATTRIBUTES, ...CHANCE_ATTRIBUTES];
    const near = SYNONYMS.get(keyOf(node)) ?? nearest(node.key, known);
    if (near)
      accept(
        'warning',
        `This is a property, so it plays no part in a figure. Did you mean ${code(near)}, with no quotes?`,
        at(node, node.$cstNode),
      );
  }
}
