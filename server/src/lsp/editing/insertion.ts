// What a completion writes. It replaces what stands before the cursor, and keeps what stands after it: the lexer
// cannot tell the rest of a word from the next input or attribute that the user is typing in front of.
import { InsertTextFormat } from 'vscode-languageserver';
import type { Span } from '../../language/problem';

/** Any other quote opens the next name. */
const CLOSING_QUOTE = /^"(?:$|[\s;,"]|\/[/*])/;
const NAME_START = /^["\p{L}\p{N}_]/u;

/** The word at the cursor. Its span is the part that has been typed, with the quote that closes it. */
export interface Word extends Span {
  readonly isQuoted: boolean;
  /** Whether the cursor is past its closing quote. */
  readonly isFinished: boolean;
  /** All of it, as the lexer reads it. Empty where it runs into the next word. */
  readonly whole: string;
  /** Whether `=` follows the whole. */
  readonly hasEquals: boolean;
  /** What must follow a completion, to keep it apart from the text after it. */
  readonly separator: string;
}

export function wordAt(text: string, word: Span, cursor: number): Word {
  const standsAt = (pattern: RegExp, offset: number): boolean =>
    pattern.test(text.slice(offset, offset + 80));
  const typed = text.slice(word.offset, cursor);
  const isQuoted = typed.startsWith('"');
  const end = isQuoted && standsAt(CLOSING_QUOTE, cursor) ? cursor + 1 : cursor;
  const rest = text.slice(end, word.end);
  // In `"cu|drill"`, the rest of the name needs an opening quote of its own.
  const isSplit = isQuoted && /^[^"].*"$/.test(rest);
  return {
    offset: word.offset,
    end,
    isQuoted,
    isFinished: /^"(?:[^"\\]|\\.)+"/.test(typed),
    whole: standsAt(NAME_START, word.end) ? '' : text.slice(word.offset, word.end),
    hasEquals: standsAt(/^\s*=/, word.end),
    separator: isSplit ? ' "' : /^\S/.test(rest) || standsAt(NAME_START, end) ? ' ' : '',
  };
}

interface Insertion {
  readonly span: Span;
  readonly newText: string;
  readonly insertTextFormat?: InsertTextFormat;
}

export function insertion({ offset, end, whole, hasEquals, separator }: Word, offered: string): Insertion {
  const span = { offset, end };
  const bare = hasEquals ? offered.replace(/=$/, '') : offered;
  if (bare === whole) return { span: { offset, end: offset + whole.length }, newText: whole };
  if (separator === '') return { span, newText: bare };
  // The cursor stays before the separator, where an attribute's value goes.
  const newText = `${offered.replace(/[$}\\]/g, '\\$&')}$0${separator}`;
  return { span, newText, insertTextFormat: InsertTextFormat.Snippet };
}
