// The attribute `fails=never`.
import type { AstNode } from 'langium';
import { ONE } from '../../geometry';
import { type Attribute, isAttribute, isNode, type Node } from '../generated/ast';
import { code } from '../names';
import { CANNOT_FAIL } from '../problem';
import { FAILS, NEVER } from '../vocabulary';
import { type Attributes, keyOf } from './attributes';
import { infinityOf, numberOf, termsOf } from './evaluate';
import { type Flaw, flawOf } from './flaws';

/** Whether it is a node's `fails`, and that is no weight. Its value is then a word, though it parses as a parameter. */
export function isFails(node: AstNode | undefined, attributes: Attributes): boolean {
  return isAttribute(node) && isNode(node.$container) && keyOf(node) === FAILS && !attributes.roleOf(node);
}

/** Whether a node says that it never fails, and can. Adds what is wrong with its `fails` to `flaws`. */
export function neverFails(node: Node, attributes: Attributes, flaws: Flaw[]): boolean {
  const fails = attributes.find(node, FAILS);
  if (!fails) return false;
  const [{ kind, image }, more] = termsOf(fails);
  const isNever = !more && image.toLowerCase() === NEVER;
  // Any other text in quotes is a remark, as it is under every name.
  if (kind === 'QUOTED' && !more && !isNever) return false;
  const flaw = flawIn(node, fails, isNever && kind !== 'QUOTED', attributes);
  if (flaw) flaws.push(flaw);
  return !flaw;
}

function flawIn(node: Node, fails: Attribute, isNever: boolean, attributes: Attributes): Flaw | undefined {
  const wrong = (attribute: Attribute, what: string): Flaw =>
    flawOf(attribute, 'everything', what, CANNOT_FAIL);
  if (node.gate !== undefined)
    return wrong(fails, 'is on a gate, which fails as its inputs do. Give it to the leaves.');
  if (!isNever) return wrong(fails, `has one value. Write ${code(`${FAILS}=${NEVER}`)}, or leave it out.`);
  const prob = attributes.find(node, 'prob');
  if (prob && !(prob.parameters.length === 0 && numberOf(prob)?.equals(ONE)))
    return wrong(prob, 'lets it fail, which `fails=never` rules out. Remove one of the two.');
  const endless = node.attributes.find(
    (each) => attributes.roleOf(each) && keyOf(each) !== 'maxtime' && infinityOf(each) === 1,
  );
  return (
    endless &&
    wrong(endless, 'says that it cannot succeed, and `fails=never` that it does. Remove one of the two.')
  );
}
