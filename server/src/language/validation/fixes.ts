// The quick fixes for each code that a check reports. The likeliest comes first.
import { type AstNode, AstUtils, CstUtils } from 'langium';
import { quoteName } from '../../common';
import { addingStatement, spelling } from '../edits';
import type { File } from '../generated/ast';
import { misreadNumber } from '../misread-number';
import { code, isNumberedAlike, named } from '../names';
import { SCENARIOS_ONLY, type Fix, replacing, type Span } from '../problem';
import { isIdentifier } from '../syntax/lexeme';
import { lexedOf } from '../syntax/lexer';
import type { Token } from '../syntax/token';

/** The code of every syntax error. Its fix is the mend that the lexer made. */
export const TYPO = 'typo';

/** Where a problem is, what is written there, the name that this spells, and what the check found out. */
type Site = { file: File; node: AstNode; span: Span; text: string; name: string; data: string };

export function siteOf(node: AstNode, span: Span, data = ''): Site {
  const file = AstUtils.findRootNode(node) as File;
  const text = lexedOf(file).text.slice(span.offset, span.end);
  return {
    file,
    node,
    span,
    text,
    name: (CstUtils.findLeafNodeAtOffset(file.$cstNode!, span.offset) as Token | undefined)?.image ?? text,
    data,
  };
}

const use = ({ span, data }: Site): Fix[] => (data ? [replacing(`Use ${code(data)}`, span, data)] : []);
const remove = (title: string, span: Span): Fix[] => [replacing(title, span, '')];

/** To use the near name comes first, unless the two differ in a number alone. */
function ranked({ name, data }: Site, near: Fix[], create: Fix): Fix[] {
  return isNumberedAlike(name, data) ? [create, ...near] : [...near, create];
}

function declare(what: string, keyword: string, { file, name }: Site, previous?: AstNode): Fix {
  const after = previous ?? file.parameters.at(-1);
  return addingStatement(file, `Declare the ${what} ${code(name)}`, `${keyword} ${name};`, after);
}

function declareWeight(site: Site): Fix[] {
  return isIdentifier(site.name) ? [declare('weight', 'weight', site, site.file.weights.at(-1))] : [];
}

export const FIXES = {
  'undefined-node': (site) => {
    const { node, span, text, name, data } = site;
    const create = addingStatement(node, `Create the leaf ${named(name)}`, `${spelling(name, text)};`, node);
    return ranked(site, data ? [replacing(`Use ${named(data)}`, span, spelling(data, text))] : [], create);
  },
  'undeclared-parameter': (site) => ranked(site, use(site), declare('parameter', 'param', site)),
  'misspelt-attribute': (site) => [...use(site), ...declareWeight(site)],
  'unknown-attribute': (site) => [...declareWeight(site), ...use(site)],
  'not-a-price': ({ span }) => [replacing('Use `price`', span, 'price')],
  'needless-attribute': ({ span, text }) => remove(`Remove ${code(text)}`, span),
  'misread-number': ({ file, span, text }) =>
    misreadNumber(text, span, new Set(file.parameters.map(({ name }) => name)))!.fixes,
  'missing-toplevel': ({ file, name }) => [
    addingStatement(file, `Make ${named(name)} the top`, `toplevel ${quoteName(name)};`),
  ],
  'second-toplevel': ({ span }) => remove('Remove this `toplevel`', span),
  'repeated-input': ({ span, data }) => {
    const effect = data === 'and' || data === 'or' ? '' : ', which can change when the gate succeeds';
    return remove(`Remove the repeated input${effect}`, span);
  },
  'wrong-vote': ({ span, text, data }) => {
    const [before, after] = [text, data].map((word) => Number(/\d+/.exec(word)));
    const effect = before === after ? '' : `, which changes K from ${before} to ${after}`;
    return [replacing(`Use ${code(data)}${effect}`, span, data)];
  },
  'quoted-weight': ({ span, name }) => [replacing('Remove the quotes', span, name)],
  'built-in': ({ node }) => remove('Remove the declaration', node.$cstNode!),
  'unused-param': ({ node }) => remove('Remove the parameter', node.$cstNode!),
  // It has a code so that a command about probabilities can leave it out.
  [SCENARIOS_ONLY]: () => [],
} satisfies Record<string, (site: Site) => Fix[]>;

export type Code = keyof typeof FIXES;
