import { type CstNode, TextDocument } from 'langium';
import type { Origin } from '../model';
import type { Span } from './problem';

export type Range = CstNode['range'];

/** Turns offsets into lines and columns. */
export function linesOf(text: string): TextDocument {
  return TextDocument.create('', 'dft', 0, text);
}

export function rangeOf(lines: TextDocument, { offset, end }: Span): Range {
  return { start: lines.positionAt(offset), end: lines.positionAt(end) };
}

export function originIn(file: string, lines: TextDocument, span: Span): Origin {
  const { start, end } = rangeOf(lines, span);
  return {
    file,
    line: start.line + 1,
    column: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

/** The line end that the text uses, for edits to match. */
export function lineEndOf(text: string): string {
  return /\r\n?|\n/.exec(text)?.[0] ?? '\n';
}
