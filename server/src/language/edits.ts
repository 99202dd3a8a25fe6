// What quick fixes, completion and rename write into a file.
import type { AstNode } from 'langium';
import { quoteName } from '../common';
import { lineEndOf } from './lines';
import { type Fix, inserting } from './problem';
import { isBareName } from './syntax/lexeme';
import { lexedOf } from './syntax/lexer';
import { constructOf } from './vocabulary';

/** A name as text: in quotes if `example` has them, or if it needs them or looks like a gate. */
export function spelling(name: string, example: string): string {
  const isBare = isBareName(example) && (name === example || isBareName(name));
  return isBare && !constructOf(name) ? name : quoteName(name);
}

/** Adds a statement to the file of `node`, on a line of its own after `previous`, or else before all others. */
export function addingStatement(node: AstNode, title: string, statement: string, previous?: AstNode): Fix {
  const { text, tokens } = lexedOf(node);
  const lineEnd = lineEndOf(text);
  if (!previous) return inserting(title, tokens[0].offset, statement + lineEnd);
  const { end } = previous.$cstNode!;
  const rest = /^[^\S\r\n]*(\/\/[^\r\n]*)?(?![^\r\n])/.exec(text.slice(end));
  return inserting(title, end + (rest?.[0].length ?? 0), lineEnd + statement + (rest ? '' : lineEnd));
}
