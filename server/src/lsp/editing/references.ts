import type { DocumentHighlightProvider, ReferencesProvider } from 'langium/lsp';
import { DocumentHighlightKind } from 'vscode-languageserver';
import { occurrencesAt } from './symbols';

export const references: ReferencesProvider = {
  findReferences(document, { position, context }) {
    return occurrencesAt(document, position)
      .filter(({ isDefinition }) => context.includeDeclaration || !isDefinition)
      .map(({ token }) => ({ uri: document.textDocument.uri, range: token.range }));
  },
};

export const highlights: DocumentHighlightProvider = {
  getDocumentHighlight(document, { position }) {
    return occurrencesAt(document, position).map(({ token, isDefinition }) => ({
      range: token.range,
      kind: isDefinition ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
    }));
  },
};
