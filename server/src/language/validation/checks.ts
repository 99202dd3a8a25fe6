import type { AstNode, DiagnosticInfo, ValidationAcceptor, ValidationChecks } from 'langium';
import type { DftAstType } from '../generated/ast';
import { rangeOf } from '../lines';
import { nearest } from '../names';
import type { Span } from '../problem';
import { lexedOf } from '../syntax/lexer';
import type { Code } from './fixes';

export type Checks = ValidationChecks<DftAstType>;
export type Accept = ValidationAcceptor;
type Info<N extends AstNode> = DiagnosticInfo<N>;
type Part<N extends AstNode> = Info<N>['property'] | Span;

/** A problem at a property or a stretch of `node`, with the code and the data that its fixes hang on. */
export function at<N extends AstNode>(node: N, part?: Part<N>, code?: Code, data?: string): Info<N> {
  if (typeof part !== 'object') return { node, property: part, code, data };
  return { node, range: rangeOf(lexedOf(node).lines, part), code, data };
}

/** A search for a near name reads every name, so only the first few problems of a file get one. */
const MAX_SUGGESTIONS = 50;
const suggestions = new WeakMap<object, number>();

function maySuggest(node: AstNode): boolean {
  const count = suggestions.get(lexedOf(node)) ?? 0;
  suggestions.set(lexedOf(node), count + 1);
  return count < MAX_SUGGESTIONS;
}

export function suggest(node: AstNode, word: string, among: readonly { name: string }[]): string | undefined {
  return nearest(word, maySuggest(node) ? among.map(({ name }) => name) : []);
}

/** Whether text that could not be read may define or use the name. */
export function mayBeElsewhere(node: AstNode, name: string): boolean {
  return lexedOf(node).isCutShort || lexedOf(node).skipped.has(name);
}

export function lineOf(node: AstNode): number {
  return node.$cstNode!.range.start.line + 1;
}
