import type { LangiumDocument } from 'langium';
import type { SemanticTokenProvider } from 'langium/lsp';
import { type Range, type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import { isFails } from '../../language/lowering/fails';
import { loweringOf } from '../../language/lowering/lower';
import { lexedOf } from '../../language/syntax/lexer';
import { scalePartAt } from './scale-names';

/** Standard types only, so that every theme colours them. A gate is a class, and a leaf an enum member. */
const TYPES = ['class', 'enumMember', 'parameter', 'property', 'function', 'keyword', 'number'];
const BY_STATEMENT: Record<string, string> = {
  Parameter: 'parameter',
  Weight: 'property',
  Defense: 'function',
  Requirement: 'function',
  Attacker: 'function',
  Rating: 'property',
  Band: 'enumMember',
  Impact: 'enumMember',
};
const BY_KIND: Record<string, string> = {
  ID: 'parameter',
  ATTRIBUTE: 'property',
  QUANTITY: 'property',
  NUMBER: 'number',
  UNIT: 'number',
  inf: 'number',
};
const DECLARATION = 1;

/** Langium's base class keeps the request in its fields, so that two at once would mix their tokens. */
export const semanticTokens: SemanticTokenProvider = {
  tokenTypes: Object.fromEntries(TYPES.map((type, index) => [type, index])),
  tokenModifiers: { declaration: DECLARATION },
  semanticTokensOptions: {
    legend: { tokenTypes: TYPES, tokenModifiers: ['declaration'] },
    full: { delta: false },
    range: true,
  },
  semanticHighlight: (document) => highlight(document),
  semanticHighlightDelta: (document) => highlight(document),
  semanticHighlightRange: (document, { range }) => highlight(document, range),
};

function highlight({ parseResult: { value: file } }: LangiumDocument, range?: Range): SemanticTokens {
  const { tokens, lines } = lexedOf(file);
  const [from, to] = range ? [lines.offsetAt(range.start), lines.offsetAt(range.end)] : [0, Infinity];
  const {
    draft: { nodes },
    attributes,
  } = loweringOf(file);
  const byName = new Map(nodes.map(({ name, kind }) => [name, kind === 'leaf' ? 'enumMember' : 'class']));
  const builder = new SemanticTokensBuilder();
  for (const token of tokens) {
    const { kind, step, image, offset, end, astNode } = token;
    if (image === '' || !step.isWord || end <= from || offset >= to) continue;
    const isDeclaration = step.property === 'name';
    const type =
      kind === 'NAME'
        ? (isDeclaration && BY_STATEMENT[step.statement!]) || byName.get(image)
        : kind === 'ID' && scalePartAt(token)
          ? 'enumMember'
          : kind === 'ID' && isFails(astNode, attributes)
            ? 'keyword'
            : (BY_KIND[kind] ?? (!step.isValue && kind !== 'QUOTED' && 'keyword'));
    const { line, character } = lines.positionAt(offset);
    if (type)
      builder.push(line, character, end - offset, TYPES.indexOf(type), isDeclaration ? DECLARATION : 0);
  }
  return { data: builder.build().data };
}
