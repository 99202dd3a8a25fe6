import {
  type DocumentSymbol,
  type DocumentSymbolClientCapabilities as Support,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver';

type AnySymbol = DocumentSymbol | SymbolInformation;

export function fitOutline(symbols: readonly AnySymbol[], uri: string, support?: Support): AnySymbol[] {
  const nested = (symbol: DocumentSymbol): DocumentSymbol => ({
    ...fitSymbol(symbol, support),
    children: symbol.children?.map(nested),
  });
  const flat = (symbol: DocumentSymbol, containerName?: string): SymbolInformation[] => {
    const { name, kind, tags, range, children = [] } = fitSymbol(symbol, support);
    return [
      { name, kind, tags, location: { uri, range }, containerName },
      ...children.flatMap((child) => flat(child, name)),
    ];
  };
  return symbols.flatMap((symbol): AnySymbol[] => {
    if ('location' in symbol) return [fitSymbol(symbol, support)];
    return support?.hierarchicalDocumentSymbolSupport ? [nested(symbol)] : flat(symbol);
  });
}

/** A client that lists its kinds copes with any other. One that does not knows those up to `Array`. */
export function fitSymbol<S extends AnySymbol>(
  symbol: S,
  support?: Pick<Support, 'symbolKind' | 'tagSupport'>,
): S {
  const isKnown = support?.symbolKind?.valueSet || symbol.kind <= SymbolKind.Array;
  return {
    ...symbol,
    kind: isKnown ? symbol.kind : SymbolKind.Variable,
    tags: support?.tagSupport ? symbol.tags : undefined,
  };
}
