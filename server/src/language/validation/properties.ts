// A property whose key is a slip for one that holds a figure would lose that figure unseen.
import type { Node } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { loweringOf } from '../lowering/lower';
import { isProperty, quotedText } from '../lowering/properties';
import { SYNONYMS } from '../lowering/unread';
import { code, nearest } from '../names';
import { CHANCE_ATTRIBUTES, IMPACT, TIME_ATTRIBUTES } from '../vocabulary';
import { type Accept, at, type Checks } from './checks';

/** A number with one word or sign after it: `2h`, `1e-3/h`, `500 EUR`. */
const AMOUNT = /^\d[\d.,]*(e-?\d+)?\s*\/?\s*[a-z%€$£]+$/i;

export const propertyChecks: Checks = { Node: [warnOfSlips, checkQuotedLevels] };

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

/** A level or an impact may stand in quotes, so under a misspelt key it would pass for a property. */
function checkQuotedLevels(owner: Node, accept: Accept): void {
  const { attributes } = loweringOf(owner);
  const { ratings, impacts, hasGoals } = attributes.scales;
  for (const node of owner.attributes.filter((each) => isProperty(each, attributes))) {
    const text = quotedText(node)!.toLowerCase();
    const keys = [...ratings.values()]
      .filter(({ levels }) => levels.some((level) => keyOf(level) === text))
      .map(({ name }) => name);
    const near = nearest(node.key, hasGoals && impacts.has(text) ? [...keys, IMPACT] : keys);
    if (near)
      accept(
        'error',
        `${code(node.key)} would be a property, and play no part in a risk. Did you mean ${code(near)}?`,
        at(node, 'key', 'other-name', near),
      );
  }
}
