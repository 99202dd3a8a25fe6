import { canonicalName } from '../names';
import { replacing, type Report, type Span } from '../problem';
import { endOfIdentifier, endOfNumber, endOfWord, isLineEnd, isSpace } from './characters';
import type { Lexeme } from './lexeme';
import { type KnownNames, quotedName, TYPOGRAPHIC_QUOTES, typographicName } from './quotes';

/** Cuts lexemes from any offset, so that looking ahead needs no state. Each comment is recorded once. */
export class Scanner {
  readonly comments: Span[] = [];
  /** The rest of the file lies in a comment that is never closed. */
  endsInComment = false;

  constructor(
    private readonly text: string,
    private readonly report: Report,
    private readonly known?: KnownNames,
  ) {}

  /** The next lexeme outside a value, where `-`, `.` and digits are part of a word. */
  after(from: number): Lexeme {
    const offset = this.skipBlanks(from);
    const end = endOfWord(this.text, offset);
    return end > offset ? this.cut('word', offset, end) : this.other(offset);
  }

  /** The next lexeme inside a value. */
  inValueAfter(from: number): Lexeme {
    const offset = this.skipBlanks(from);
    const numberEnd = endOfNumber(this.text, offset);
    if (numberEnd > offset) return this.cut('number', offset, numberEnd);
    const end = endOfIdentifier(this.text, offset);
    return end > offset ? this.cut('word', offset, end) : this.other(offset);
  }

  private other(offset: number): Lexeme {
    const { text } = this;
    const code = text.codePointAt(offset);
    if (code === undefined) return this.cut('end', offset, offset);
    if (text[offset] === '"') return canonical(quotedName(text, offset, this.known));
    const name = code > 127 && TYPOGRAPHIC_QUOTES.includes(text[offset]) && typographicName(text, offset);
    return name ? canonical(name) : this.cut('symbol', offset, offset + (code > 0xffff ? 2 : 1));
  }

  private cut(type: Lexeme['type'], offset: number, end: number): Lexeme {
    return { type, value: canonicalName(this.text.slice(offset, end)), offset, end };
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    let at = from;
    while (at < text.length) {
      if (isSpace(text.charCodeAt(at))) at++;
      else if (this.startsComment(at)) at = this.skipComment(at);
      else break;
    }
    return at;
  }

  private startsComment(at: number): boolean {
    const { text } = this;
    if (text[at] === '/') return text[at + 1] === '/' || text[at + 1] === '*';
    return text[at] === '#' && (at === 0 || isSpace(text.charCodeAt(at - 1)) || text[at - 1] === ';');
  }

  private skipComment(offset: number): number {
    const { text } = this;
    const isBlock = text.startsWith('/*', offset);
    const close = isBlock ? text.indexOf('*/', offset + 2) : -1;
    let end = isBlock ? (close < 0 ? text.length : close + 2) : offset;
    while (!isBlock && end < text.length && !isLineEnd(text[end])) end++;
    if (offset < (this.comments.at(-1)?.end ?? 0)) return end;
    this.comments.push({ offset, end });
    if (text[offset] === '#') {
      const mark = { offset, end: offset + 1 };
      this.report.error(mark, 'A comment starts with `//`, not `#`.', replacing('Use `//`', mark, '//'));
    } else if (isBlock && close < 0) {
      this.endsInComment = true;
      this.report.error({ offset, end: offset + 2 }, 'This comment is never closed. End it with `*/`.');
    }
    return end;
  }
}

function canonical(name: Lexeme): Lexeme {
  const value = canonicalName(name.value);
  return value === name.value ? name : { ...name, value };
}
