import type { LangiumDocument } from 'langium';
import type { Formatter } from 'langium/lsp';
import type { FormattingOptions, TextEdit } from 'vscode-languageserver';
import type { Span } from '../../language/problem';
import { Token } from '../../language/syntax/cst';
import { syntaxOf } from './reading';

/**
 * Changes only the space between tokens and comments, and leaves a file with syntax errors alone.
 * The author's line breaks in a list, single blank lines and aligned comments stay.
 */
export const formatter: Formatter = {
  formatOnTypeOptions: undefined,
  formatDocument: (document, { options }) => format(document, options, 0, Infinity),
  formatDocumentRange: (document, { options, range }) =>
    format(
      document,
      options,
      document.textDocument.offsetAt(range.start),
      document.textDocument.offsetAt(range.end),
    ),
  formatDocumentOnType: () => [],
};

/** What lies between two pieces of the text, each a token or a comment. */
interface Gap {
  readonly text: string;
  readonly previous: Span;
  readonly next: Span;
  readonly isInStatement: boolean;
}

function format(document: LangiumDocument, options: FormattingOptions, from: number, to: number): TextEdit[] {
  const { tokens, comments, lines, problems } = syntaxOf(document);
  if (problems.length > 0) return [];
  const { text, lineEnd } = lines;
  const indent = options.insertSpaces ? ' '.repeat(options.tabSize) : '\t';
  const edits: TextEdit[] = [];
  const replace = (offset: number, end: number, newText: string): void => {
    if (offset < from || end > to || text.slice(offset, end) === newText) return;
    edits.push({ range: lines.rangeOf({ offset, end }), newText });
  };

  let previous: Span | undefined;
  let isInStatement = false;
  for (const next of [...tokens, ...comments].sort((a, b) => a.offset - b.offset)) {
    if (previous) {
      const gap = { text: text.slice(previous.end, next.offset), previous, next, isInStatement };
      const breaks = lineBreaksIn(gap, lines.lineAt(next.offset) - lines.lineAt(previous.end));
      const space = breaks > 0 ? lineEnd.repeat(breaks) + (isInStatement ? indent : '') : spaceIn(gap);
      replace(previous.end, next.offset, space);
    } else replace(0, next.offset, '');
    if (next instanceof Token) isInStatement = next.kind !== ';';
    previous = next;
  }
  if (previous) replace(previous.end, text.length, lineEnd);
  return edits;
}

function lineBreaksIn({ previous, next, isInStatement }: Gap, written: number): number {
  if (!isInStatement) return Math.min(Math.max(written, isBetweenTokens(previous, next) ? 1 : 0), 2);
  return isTight(previous, next) ? 0 : Math.min(written, 1);
}

function spaceIn({ text, previous, next }: Gap): string {
  if (isTight(previous, next)) return '';
  return !(next instanceof Token) && /^ +$/.test(text) ? text : ' ';
}

function isBetweenTokens(previous: Span, next: Span): boolean {
  return previous instanceof Token && next instanceof Token;
}

function isTight(previous: Span, next: Span): boolean {
  if (!(previous instanceof Token && next instanceof Token)) return false;
  if (previous.kind === ',' || next.kind === '[') return false;
  return !next.isWord || !(previous.isWord || previous.kind === ')');
}
