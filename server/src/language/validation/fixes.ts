// The quick fixes for each code that a check reports. The likeliest comes first.
import { quoteName } from '../../common';
import { addingStatement, spelling } from '../edits';
import { isAttribute, isClause, type Node } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { misreadNumber } from '../misread-number';
import { code, isNumberedAlike, named } from '../names';
import {
  type Fix,
  NO_NODES,
  NO_TOP,
  replacing,
  SCENARIOS_ONLY,
  type Span,
  UNIT_OF_CHANCES,
} from '../problem';
import { silAdvice } from '../sil-advice';
import { lexedOf } from '../syntax/lexer';
import { DEFENSE_FIXES } from './defense-fixes';
import { asComment, FLAW_FIXES, quotedValueFixes } from './flaw-fixes';
import { includingStandard, RATING_FIXES } from './rating-fixes';
import { declare, type Site, use } from './site';
import { unitFixes } from './unit-fixes';
import { voteFixes } from './vote-fixes';

/** The code of every syntax error. Its fix is the mend that the lexer made. */
export const TYPO = 'typo';

const remove = (title: string, span: Span): Fix[] => [replacing(title, span, '')];

function effectOfRemoving(gate: string): string {
  return gate === 'and' || gate === 'or' ? '' : ', which can change when the gate succeeds';
}

/** To use the near name comes first, unless the two differ in a number alone. */
function ranked({ name, data }: Site, near: Fix[], create: Fix): Fix[] {
  return isNumberedAlike(name, data) ? [create, ...near] : [...near, create];
}

export const FIXES = {
  'undefined-node': (site) => {
    const { node, span, text, name, data } = site;
    const statement = isClause(node) ? node.$container : node;
    const create = addingStatement(
      node,
      `Create the leaf ${named(name)}`,
      `${spelling(name, text)};`,
      statement,
    );
    return ranked(site, data ? [replacing(`Use ${named(data)}`, span, spelling(data, text))] : [], create);
  },
  'undeclared-parameter': (site) => ranked(site, use(site), declare('parameter', 'param', site)),
  'single-quotes': ({ file, data }) => {
    const text = quoteName(data.slice(1, -1));
    const names = lexedOf(file).tokens.filter(({ kind, image }) => kind === 'NAME' && image === data);
    return [{ title: 'Use double quotes', edits: names.map(({ offset, end }) => ({ offset, end, text })) }];
  },
  ...FLAW_FIXES,
  'warm-spare': ({ span }) => [
    replacing('Write `dorm=1`, so that it runs while dormant', span, 'dorm=1'),
    replacing('Write `dorm=0`, so that it waits until it is used', span, 'dorm=0'),
  ],
  ...DEFENSE_FIXES,
  'quoted-value': quotedValueFixes,
  ...RATING_FIXES,
  'other-name': use,
  sil: ({ node, span, data }) => silAdvice(Number(data), span, loweringOf(node).draft.metric).fixes,
  unit: unitFixes,
  [UNIT_OF_CHANCES]: unitFixes,
  'tangled-seq': ({ file, node }) => [asComment(file, 'the `seq`', node.$cstNode!)],
  'tangled-spare': ({ span }) => [
    replacing('Write `sand`, so that each input waits its turn and none is claimed', span, 'sand'),
    replacing('Write `and`, so that all inputs run and none is claimed', span, 'and'),
  ],
  'needless-attribute': ({ span, text }) => remove(`Remove ${code(text)}`, span),
  'misread-number': ({ file, span, text }) =>
    misreadNumber(text, span, new Set(file.parameters.map(({ name }) => name)))!.fixes,
  [NO_NODES]: () => [],
  [NO_TOP]: (site) => {
    const { file, node, data } = site;
    if (isAttribute(node)) return [includingStandard(site)];
    return data ? [addingStatement(file, `Make ${named(data)} the top`, `toplevel ${quoteName(data)};`)] : [];
  },
  'second-toplevel': ({ span }) => remove('Remove this `toplevel`', span),
  'repeated-input': ({ span, data }) => remove(`Remove the repeated input${effectOfRemoving(data)}`, span),
  'repeated-inputs': ({ node, data }) => {
    const { inputs } = node as Node;
    const spellings = new Map<string, string>();
    for (const { $refText, $refNode } of inputs)
      if (!spellings.has($refText)) spellings.set($refText, $refNode!.text);
    const list = { offset: inputs[0].$refNode!.offset, end: inputs.at(-1)!.$refNode!.end };
    return [
      replacing(`Name each input once${effectOfRemoving(data)}`, list, [...spellings.values()].join(' ')),
    ];
  },
  'wrong-vote': voteFixes,
  'quoted-weight': ({ span, name }) => [replacing('Remove the quotes', span, name)],
  'built-in': ({ node }) => remove('Remove the declaration', node.$cstNode!),
  'unused-param': ({ node }) => remove('Remove the parameter', node.$cstNode!),
  // It has a code so that a command about probabilities can leave it out.
  [SCENARIOS_ONLY]: () => [],
} satisfies Record<string, (site: Site) => Fix[]>;

export type Code = keyof typeof FIXES;

/** Whether its fixes touch no other text of the statement. That of a `use` is partly the template's. */
export function isSelfContained(code?: Code): boolean {
  return ['undeclared-parameter', 'other-name', 'needless-attribute', 'misread-number'].includes(code ?? '');
}
