import type { AstNode } from 'langium';
import type { DocumentSymbolProvider } from 'langium/lsp';
import { type DocumentSymbol, SymbolKind } from 'vscode-languageserver';
import { spanOf, type Token, tokenOf } from '../../language/syntax/cst';
import { syntaxOf } from './reading';

const LONGEST_DETAIL = 60;

/** One entry for each statement, in the order of the text. It is flat, as a node can have several parents. */
export const outline: DocumentSymbolProvider = {
  getSymbols(document) {
    const { tops, nodes, parameters, weights, defenses } = syntaxOf(document).value;
    const written = (parts: readonly (AstNode | undefined)[]): string =>
      parts.map((part) => (part ? spanOf(part).text : '')).join(' ');
    return [
      tops.map((top) => entry(tokenOf(top, 'toplevel'), SymbolKind.Module, top.node.$refText)),
      parameters.map((parameter) => entry(tokenOf(parameter, 'ID'), SymbolKind.Constant, 'param')),
      weights.map((weight) => entry(tokenOf(weight, 'ID'), SymbolKind.Property, 'weight')),
      nodes.map((node) =>
        node.gate === undefined
          ? entry(tokenOf(node, 'NAME'), SymbolKind.Field, written(node.attributes))
          : entry(tokenOf(node, 'NAME'), SymbolKind.Class, node.gate),
      ),
      defenses.map((defense) =>
        entry(tokenOf(defense, 'NAME'), SymbolKind.Interface, `defense ${written([defense.price])}`),
      ),
    ]
      .flat()
      .sort(
        ({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character,
      );
  },
};

function entry(name: Token, kind: SymbolKind, detail: string): DocumentSymbol {
  return {
    // A client rejects a blank name.
    name: name.image.trim() === '' ? name.text : name.image,
    detail: detail.slice(0, LONGEST_DETAIL).replace(/\s+/g, ' ').trim(),
    kind,
    range: spanOf(name.astNode).range,
    selectionRange: name.range,
  };
}
