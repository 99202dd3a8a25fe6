import type { DefinitionProvider } from 'langium/lsp';
import { spanOf } from '../../language/syntax/cst';
import { occurrencesAt, tokenAt } from './symbols';

export const definition: DefinitionProvider = {
  getDefinition(document, { position }) {
    return occurrencesAt(document, position)
      .filter(({ isDefinition }) => isDefinition)
      .map(({ token }) => ({
        targetUri: document.textDocument.uri,
        targetRange: spanOf(token.astNode).range,
        targetSelectionRange: token.range,
        originSelectionRange: tokenAt(document, position)?.range,
      }));
  },
};
