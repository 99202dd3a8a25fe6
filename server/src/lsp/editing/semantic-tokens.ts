import type { LangiumDocument } from 'langium';
import type { SemanticTokenProvider } from 'langium/lsp';
import { type SemanticTokens, SemanticTokensBuilder } from 'vscode-languageserver';
import type { Reading } from '../../language';
import type { Token } from '../../language/syntax/cst';
import { readingOf, syntaxOf } from './reading';
import { occurrenceOf } from './symbols';

/** Standard types only, so that every theme colours them. */
const TYPES = {
  gate: 'class',
  leaf: 'enumMember',
  parameter: 'parameter',
  attribute: 'property',
  defense: 'function',
  keyword: 'keyword',
  number: 'number',
} as const;

type Colour = keyof typeof TYPES;

const COLOURS = Object.keys(TYPES);
const DECLARATION = 1;

export const semanticTokens: SemanticTokenProvider = {
  tokenTypes: Object.fromEntries(Object.values(TYPES).map((type, index) => [type, index])),
  tokenModifiers: { declaration: DECLARATION },
  semanticTokensOptions: {
    legend: { tokenTypes: Object.values(TYPES), tokenModifiers: ['declaration'] },
    full: { delta: false },
    range: true,
  },
  semanticHighlight: (document) => highlight(document, 0, Infinity),
  semanticHighlightDelta: (document) => highlight(document, 0, Infinity),
  semanticHighlightRange: (document, { range }) =>
    highlight(
      document,
      document.textDocument.offsetAt(range.start),
      document.textDocument.offsetAt(range.end),
    ),
};

function highlight(document: LangiumDocument, from: number, to: number): SemanticTokens {
  const { tokens, lines } = syntaxOf(document);
  const reading = readingOf(document);
  const builder = new SemanticTokensBuilder();
  for (const token of tokens) {
    const colour = token.length > 0 && token.end > from && token.offset < to && colourOf(token, reading);
    if (!colour) continue;
    const { line, character } = lines.positionAt(token.offset);
    const modifiers = occurrenceOf(token)?.isDefinition ? DECLARATION : 0;
    builder.push(line, character, token.length, COLOURS.indexOf(colour), modifiers);
  }
  return { data: builder.build().data };
}

function colourOf(token: Token, { source, draft }: Reading): Colour | undefined {
  switch (token.kind) {
    case 'NAME': {
      const id = source.nodeNamedBy(token);
      if (id !== undefined) return draft.nodes[id].kind === 'leaf' ? 'leaf' : 'gate';
      return occurrenceOf(token)?.kind === 'defense' ? 'defense' : undefined;
    }
    case 'ID':
      return token.astNode.$type === 'Weight' ? 'attribute' : 'parameter';
    case 'ATTRIBUTE':
      return 'attribute';
    case 'NUMBER':
    case 'LONE_NUMBER':
    case 'inf':
      return 'number';
    default:
      return token.isWord && token.image !== '' ? 'keyword' : undefined;
  }
}
