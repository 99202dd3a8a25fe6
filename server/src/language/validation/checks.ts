import type { AstNode, DiagnosticInfo, ValidationAcceptor, ValidationChecks } from 'langium';
import { shortName } from '../../model';
import { expandedFileOf, expansionOf, filesOf } from '../files/expansion';
import { nameOfFile } from '../files/imports';
import { fileOfSpan } from '../files/origins';
import { writtenOf } from '../files/part';
import type { DftAstType, File } from '../generated/ast';
import { rangeOf } from '../lines';
import { nearest } from '../names';
import type { Span } from '../problem';
import { lexedOf, writtenFileOf } from '../syntax/lexer';
import type { Code } from './fixes';

export type Checks = ValidationChecks<DftAstType>;
export type Accept = ValidationAcceptor;
/** The file of a range, which may be another than that of the node. */
export type Located = { file?: File };
type Info<N extends AstNode> = DiagnosticInfo<N> & Located;
type Part<N extends AstNode> = Info<N>['property'] | Span;

/** A problem at a property or a stretch of `node`, with the code and the data that its fixes hang on. */
export function at<N extends AstNode>(node: N, part?: Part<N>, code?: Code, data?: string): Info<N> {
  if (typeof part !== 'object') return { node, property: part, code, data };
  const file = fileOfSpan(part) ?? writtenFileOf(node);
  return { node, file, range: rangeOf(lexedOf(file).lines, part), code, data };
}

/** A search for a near name reads every name, so only the first few problems of a file get one. */
const MAX_SUGGESTIONS = 50;
const suggestions = new WeakMap<object, number>();

function maySuggest(node: AstNode): boolean {
  const count = suggestions.get(expandedFileOf(node)) ?? 0;
  suggestions.set(expandedFileOf(node), count + 1);
  return count < MAX_SUGGESTIONS;
}

export function suggest(node: AstNode, word: string, among: readonly { name: string }[]): string | undefined {
  return nearest(word, maySuggest(node) ? among.map(({ name }) => name) : []);
}

/** Whether text that could not be read may define or use the name. */
export function mayBeElsewhere(node: AstNode, name: string): boolean {
  const mayHide = (file: File): boolean => lexedOf(file).isCutShort || lexedOf(file).skipped.has(name);
  return expansionOf(node)?.isPartial || filesOf(node).some(mayHide);
}

/** Where `other` stands, for a message at `here`: "line 3", or "line 3 of common.dft". */
export function placeOf(other: AstNode, here: AstNode): string {
  const [written, file] = [writtenOf(other), writtenFileOf(writtenOf(other))];
  const line = `line ${written.$cstNode!.range.start.line + 1}`;
  return file === writtenFileOf(here) ? line : `${line} of ${shortName(nameOfFile(file))}`;
}
