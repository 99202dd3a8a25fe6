import type { LangiumDocument } from 'langium';
import type { Formatter } from 'langium/lsp';
import {
  type Connection,
  type FormattingOptions,
  MessageType,
  type Range,
  ShowMessageNotification,
  type TextEdit,
} from 'vscode-languageserver';
import { lineEndOf, rangeOf } from '../../language/lines';
import type { Span } from '../../language/problem';
import { lexedOf } from '../../language/syntax/lexer';
import { Token } from '../../language/syntax/token';

/**
 * Changes only the space between tokens and comments, and leaves a file with syntax errors alone.
 * The author's line breaks in a list, single blank lines and aligned comments stay.
 */
export function createFormatter(connection?: Connection): Formatter {
  const formatOrSay = (document: LangiumDocument, options: FormattingOptions, range?: Range): TextEdit[] => {
    const { typos, skipped } = lexedOf(document.parseResult.value);
    if (typos.length === 0 && skipped.size === 0) return format(document, options, range);
    const place = typos.length > 0 ? `Line ${typos[0].line}` : 'The file';
    const message = `${place} has a syntax error, so nothing was formatted.`;
    void connection?.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
    return [];
  };
  return {
    formatOnTypeOptions: undefined,
    formatDocument: (document, { options }) => formatOrSay(document, options),
    formatDocumentRange: (document, { options, range }) => formatOrSay(document, options, range),
    formatDocumentOnType: () => [],
  };
}

function format(document: LangiumDocument, options: FormattingOptions, range?: Range): TextEdit[] {
  const { text, tokens, comments, lines } = lexedOf(document.parseResult.value);
  const [from, to] = range ? [lines.offsetAt(range.start), lines.offsetAt(range.end)] : [0, Infinity];
  const [lineEnd, indent] = [lineEndOf(text), options.insertSpaces ? ' '.repeat(options.tabSize) : '\t'];
  const edits: TextEdit[] = [];
  const replace = (offset: number, end: number, newText: string): void => {
    if (offset >= from && end <= to && text.slice(offset, end) !== newText)
      edits.push({ range: rangeOf(lines, { offset, end }), newText });
  };

  let previous: Span | undefined;
  let isInStatement = false;
  const spaceBetween = (left: Span, right: Span): string => {
    const written = text.slice(left.end, right.offset);
    const breaks = written.split(/\r\n?|\n/, 3).length - 1;
    const areTokens = left instanceof Token && right instanceof Token;
    if (!isInStatement && (breaks > 0 || areTokens)) return lineEnd.repeat(Math.max(breaks, 1));
    // `2h` and `2 weeks` both stay.
    if (areTokens && right.kind === 'UNIT' && written === '') return '';
    if (areTokens && isTight(left, right)) return '';
    if (breaks > 0) return lineEnd + indent;
    return !(right instanceof Token) && /^ +$/.test(written) ? written : ' ';
  };
  for (const next of [...tokens, ...comments].sort((a, b) => a.offset - b.offset)) {
    replace(previous?.end ?? 0, next.offset, previous ? spaceBetween(previous, next) : '');
    if (next instanceof Token) isInStatement = next.kind !== ';';
    previous = next;
  }
  if (previous) replace(previous.end, text.length, lineEnd);
  return edits;
}

function isTight(previous: Token, next: Token): boolean {
  if (previous.kind === ',' || next.kind === '[') return false;
  if (isSpaced(previous) || isSpaced(next)) return false;
  // Joined, `1e - 3` would become a number.
  if (previous.kind === 'TEXT') return next.kind === ';';
  return !next.step.isWord || !(previous.step.isWord || previous.kind === ')');
}

/** The `=` of a default, and the comparison of a requirement. */
function isSpaced({ kind, step }: Token): boolean {
  return step.statement === 'Parameter'
    ? kind === '='
    : step.statement === 'Requirement' && /^[<>]/.test(kind);
}
