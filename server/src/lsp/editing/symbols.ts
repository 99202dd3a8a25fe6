import type { LangiumDocument } from 'langium';
import type { Position } from 'vscode-languageserver';
import { namesNode } from '../../language/source-map';
import { type Token, tokenOf } from '../../language/syntax/cst';
import { readingOf, syntaxOf } from './reading';

export type SymbolKind = 'node' | 'parameter' | 'weight' | 'defense';

/** One place where something is named. */
export interface Occurrence {
  readonly token: Token;
  readonly kind: SymbolKind;
  /** Equal for all occurrences of one thing of a kind. */
  readonly key: string;
  readonly isDefinition: boolean;
}

export function keyOf(kind: SymbolKind, name: string): string {
  return kind === 'weight' ? name.toLowerCase() : name;
}

/** Any attribute of a node is taken for a weight: it is one if some occurrence defines it. */
export function occurrenceOf(token: Token): Occurrence | undefined {
  const { astNode } = token;
  const as = (kind: SymbolKind, isDefinition: boolean): Occurrence => ({
    token,
    kind,
    key: keyOf(kind, token.image),
    isDefinition,
  });
  switch (token.kind) {
    case 'NAME':
      if (namesNode(token)) return as('node', astNode.$type === 'Node' && tokenOf(astNode, 'NAME') === token);
      return astNode.$type === 'Defense' ? as('defense', true) : undefined;
    case 'ID':
      return astNode.$type === 'Weight' ? as('weight', true) : as('parameter', astNode.$type === 'Parameter');
    case 'ATTRIBUTE':
      return astNode.$container?.$type === 'Node' ? as('weight', false) : undefined;
    default:
      return undefined;
  }
}

export function tokenAt(document: LangiumDocument, position: Position): Token | undefined {
  return readingOf(document).source.tokenAt(document.textDocument.offsetAt(position));
}

export function occurrenceAt(document: LangiumDocument, position: Position): Occurrence | undefined {
  const token = tokenAt(document, position);
  return token && occurrenceOf(token);
}

/** In the order of the text. */
export function occurrencesOf(document: LangiumDocument, kind: SymbolKind, key: string): Occurrence[] {
  const found: Occurrence[] = [];
  for (const token of syntaxOf(document).tokens) {
    const occurrence = keyOf(kind, token.image) === key ? occurrenceOf(token) : undefined;
    if (occurrence?.kind === kind) found.push(occurrence);
  }
  return found;
}

/** All the places that name what is named at the position. */
export function occurrencesAt(document: LangiumDocument, position: Position): Occurrence[] {
  const here = occurrenceAt(document, position);
  return here ? occurrencesOf(document, here.kind, here.key) : [];
}

/** Each place where a name stands for a node that no statement defines. */
export function undefinedUses(document: LangiumDocument): Token[] {
  const { source } = readingOf(document);
  return syntaxOf(document).tokens.filter(
    (token) => namesNode(token) && source.nodeNamedBy(token) === undefined,
  );
}
