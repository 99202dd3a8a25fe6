import type { AstNode } from 'langium';
import { type Fix, inserting } from './problem';
import { spanOf } from './syntax/cst';
import type { Syntax } from './syntax/parser';

/** Adds a statement on a line of its own after `previous`, or else before the first statement. */
export function addingStatement(
  { lines, tokens }: Syntax,
  title: string,
  statement: string,
  previous?: AstNode,
): Fix {
  const { text, lineEnd } = lines;
  if (!previous) return inserting(title, tokens[0].offset, statement + lineEnd);
  const { end } = spanOf(previous);
  const endOfLine = lines.endOfLineAt(end);
  const isLastOnLine = /^\s*(\/\/|$)/.test(text.slice(end, endOfLine));
  return isLastOnLine
    ? inserting(title, endOfLine, lineEnd + statement)
    : inserting(title, end, lineEnd + statement + lineEnd);
}
