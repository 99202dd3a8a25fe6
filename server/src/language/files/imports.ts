// The statements that name another file, `include` and `use`, and the files that they name.
import type { LangiumDocument } from 'langium';
import { type File, type Include, isInclude, type Node } from '../generated/ast';
import { code } from '../names';
import type { Step } from '../syntax/steps';
import { tokensOf, type Token } from '../syntax/token';

export type Import = Include | Node;

/** The document that a path names, or a sentence on why there is none. */
export type Target = SourceDocument | string;

/** A document, with what its reader has found out about it. */
export interface SourceDocument extends LangiumDocument<File> {
  /** What origins and problems call it, if not its URI. */
  name?: string;
  /** By the path as it is written. */
  imports?: ReadonlyMap<string, Target>;
  /** Whether another document names it. */
  isImported?: boolean;
}

/** False only for a text that has no import, which this tells without parsing it. */
export function mayImport(text: string): boolean {
  return /\b(include|use)[^\w;"/]*["/]/i.test(text);
}

/** In the order of the text. */
export function importsIn({ includes, nodes }: File): Import[] {
  const uses = nodes.filter(({ template }) => template !== undefined);
  return [...includes, ...uses].sort((a, b) => a.$cstNode!.offset - b.$cstNode!.offset);
}

export function pathOf(statement: Import): string {
  return isInclude(statement) ? statement.path : statement.template!;
}

export function isPath({ kind, property }: Step): boolean {
  return kind === 'QUOTED' && (property === 'path' || property === 'template');
}

export function pathToken(statement: Import): Token {
  return tokensOf(statement).find(({ step }) => isPath(step))!;
}

export function documentOf(file: File): SourceDocument {
  return file.$document as SourceDocument;
}

export function nameOfFile(file: File): string {
  return documentOf(file).name ?? documentOf(file).uri.toString();
}

export function targetOf(statement: Import): Target {
  const path = pathOf(statement);
  const target = documentOf(statement.$container).imports?.get(path);
  return target ?? `${code(path)} cannot be read, as this text is not in a file.`;
}

/**
 * Finds the targets of the documents' imports where they are not known, then those of theirs, and gives them all.
 * @param open Gives the same document for the same file.
 */
export function openImports(
  roots: readonly SourceDocument[],
  open: (path: string, from: SourceDocument) => Target,
): Set<SourceDocument> {
  const documents = new Set(roots);
  for (const document of documents) {
    const paths = (): string[] => [...new Set(importsIn(document.parseResult.value).map(pathOf))];
    document.imports ??= new Map(paths().map((path) => [path, open(path, document)]));
    for (const target of document.imports.values()) if (typeof target !== 'string') documents.add(target);
  }
  return documents;
}
