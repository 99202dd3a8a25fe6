// Names that are defined twice or not at all, and the one `toplevel`.
import { type AstNode, isNamed } from 'langium';
import { writtenOf } from '../files/part';
import { type File, isClause, isNode, Node, type TopLevel } from '../generated/ast';
import { type DftScopeProvider, linksOf } from '../linking';
import { loweringOf } from '../lowering/lower';
import { code, named } from '../names';
import { NO_NODES, NO_TOP, point } from '../problem';
import { lexedOf, writtenFileOf } from '../syntax/lexer';
import { ONE_GATE } from '../syntax/mends/statements';
import { tokensOf } from '../syntax/token';
import { constructOf } from '../vocabulary';
import { type Accept, at, type Checks, mayBeElsewhere, placeOf, suggest } from './checks';
import { reportUnreadGoal, unreadImpact } from './library';

export function nameChecks(scopes: DftScopeProvider): Checks {
  const checkUnique = (node: AstNode, accept: Accept): void => {
    if (!isNamed(node)) return;
    const first = scopes.declarations(node, node.$type).getElement(node.name)!.node!;
    if (first === node) return;
    const name = isNode(node) || node.$type === 'Defense' ? named(node.name) : code(node.name);
    const message = `${isNode(node) ? '' : `The ${node.$type.toLowerCase()} `}${name} is already defined on ${placeOf(first, writtenOf(node))}.`;
    // Virtual Satellite's files repeat their observers, to which nothing refers.
    const isHarmless = [first, node].every((each) => isNode(each) && each.gate === 'observer');
    accept(isHarmless ? 'warning' : 'error', message, at(node, 'name'));
  };
  return {
    AstNode: [checkUnique, (node, accept) => checkDefined(node, accept, scopes)],
    File: checkHasTop,
    TopLevel: checkTop,
  };
}

/** The references of a statement itself, or of its clause, are to nodes. */
function checkDefined(node: AstNode, accept: Accept, scopes: DftScopeProvider): void {
  if (node.$container?.$type !== 'File' && !isClause(node)) return;
  for (const { ref, $refText: name, $refNode } of linksOf(node)) {
    if (ref || mayBeElsewhere(node, name)) continue;
    if ($refNode!.text === name && constructOf(name)) {
      accept('error', `${code(name)} stands where a name is due. ${ONE_GATE}`, at(node, $refNode));
      continue;
    }
    const hidden = scopes.declarations(node, Node.$type).getElement(name)?.node;
    if (hidden) {
      const message = `${named(name)} is defined on ${placeOf(hidden, node)}, but a file sees only what it includes or uses. Move it to a file that both include.`;
      accept('error', message, at(node, $refNode));
      continue;
    }
    const twin = [`'${name}'`, name.replace(/^'(.+)'$/, '$1')].find((each) =>
      scopes.declarations(node, Node.$type).getElement(each),
    );
    if (twin !== undefined) {
      const message = `${named(name)} is not defined, but ${named(twin)} is. Single quotes are part of a name: use double ones.`;
      accept('error', message, at(node, $refNode, 'single-quotes', twin.length > name.length ? twin : name));
      continue;
    }
    const near = suggest(node, name, loweringOf(node).file.nodes);
    let message = `${named(name)} is not defined.${near ? ` Did you mean ${named(near)}?` : ''}`;
    if (near?.normalize('NFKC').trim() === name.normalize('NFKC').trim())
      message += ' They differ in a space, or in the form of a letter.';
    accept('error', message, at(node, $refNode, 'undefined-node', near));
  }
}

function checkTop(node: TopLevel, accept: Accept): void {
  const [first] = node.$container.tops;
  const message = `A file has one \`toplevel\`, and there is one on ${placeOf(first, node)} already.`;
  if (node !== first) accept('error', message, { node, code: 'second-toplevel' });
}

function checkHasTop(file: File, accept: Accept): void {
  const { tokens, typos, skipped, isCutShort } = lexedOf(file);
  if (loweringOf(file).structure.toplevel !== undefined) return;
  if (file.tops.length > 0 || isCutShort || [...skipped].some((word) => /^toplevel$/i.test(word))) return;
  if (tokens.length + typos.length === 0)
    accept('error', 'The file is empty. A model starts with `toplevel "NAME";`.', at(file, point(0), NO_TOP));
  const impact = unreadImpact(file);
  if (impact) return reportUnreadGoal(impact, accept);
  const roots = writtenFileOf(file).nodes.filter((_, id) => !loweringOf(file).structure.parents[id]);
  const likely = roots.find(({ gate }) => gate) ?? roots.at(0);
  const code = file.nodes.length > 0 ? NO_TOP : NO_NODES;
  const info = at(file, likely ? tokensOf(likely)[0] : tokens.at(0), code, likely?.name);
  if (tokens.length > 0)
    accept('error', 'The file has no `toplevel`. Name the top with `toplevel "NAME";`.', info);
}
