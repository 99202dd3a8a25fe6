import type { DftTerminalNames } from '../generated/ast';
import { canonicalName } from '../names';
import type { Span } from '../problem';
import type { Census } from './census';
import { endOf, type Lexeme } from './lexeme';
import { quotedName } from './quotes';

/** A shorter word is as quick to scan again as to look up. */
const LONG_WORD = 64;

/** Cuts lexemes from any offset, so that looking ahead needs no state. */
export class Scanner {
  /** Each once, in order. Those that start with `#`, or are never closed, are typos. */
  readonly comments: Span[] = [];
  /** The rest of the file lies in a comment that is never closed. */
  endsInComment = false;
  /** The lexemes after the last few offsets, as most are asked for several times. */
  private readonly recent: { from: number; lexeme: Lexeme }[] = [];
  /** Each once, in order. */
  private readonly longWords: Span[] = [];

  constructor(
    private readonly text: string,
    private readonly known?: Census,
  ) {}

  after(from: number): Lexeme {
    const known = this.recent[from % 16];
    if (known?.from === from) return known.lexeme;
    const offset = this.skipBlanks(from);
    const lexeme = this.word(offset) ?? quotedName(this.text, offset, this.known) ?? this.symbol(offset);
    this.recent[from % 16] = { from, lexeme };
    return lexeme;
  }

  /** The terminal of the grammar at this very offset. */
  match(terminal: DftTerminalNames, offset: number): Lexeme | undefined {
    const end = endOf(terminal, this.text, offset);
    if (end === offset) return undefined;
    return { type: 'word', value: canonicalName(this.text.slice(offset, end)), offset, end };
  }

  /** The name such as `pump[1]` that starts with this lexeme and goes on after it. */
  longerName({ type, value, offset, end }: Lexeme): Lexeme | undefined {
    const mayGoOn =
      type === 'word' ? /[[#:/]/.test(this.text.charAt(end)) : type === 'symbol' && value === '/';
    const name = mayGoOn ? this.match('NAME', offset) : undefined;
    return name && name.end > end ? name : undefined;
  }

  symbol(offset: number): Lexeme {
    const value = this.text.slice(offset, offset + (this.text.codePointAt(offset)! > 0xffff ? 2 : 1));
    return { type: value ? 'symbol' : 'end', value, offset, end: offset + value.length };
  }

  /**
   * A value such as `1-2-3` is one word too, but is taken piece by piece. Scanning or copying the rest of it for each
   * piece would take quadratic time.
   */
  private word(offset: number): Lexeme | undefined {
    const { text, longWords } = this;
    const { end = 0 } = longWords.findLast((word) => word.offset <= offset) ?? {};
    if (offset < end) {
      return {
        type: 'word',
        offset,
        end,
        get value() {
          return canonicalName(text.slice(offset, end));
        },
      };
    }
    const word = this.match('ATTRIBUTE', offset);
    if (word && word.end - offset >= LONG_WORD && offset >= (longWords.at(-1)?.end ?? 0))
      longWords.push(word);
    return word;
  }

  private skipBlanks(from: number): number {
    const { text } = this;
    for (let at = from; ;) {
      const offset = endOf('SPACE', text, at);
      if (text.startsWith('/*', offset)) {
        at = endOf('BLOCK_COMMENT', text, offset);
        if (at === offset) [at, this.endsInComment] = [text.length, true];
      } else if (text.startsWith('//', offset)) at = endOf('LINE_COMMENT', text, offset);
      else if (text[offset] === '#' && /^[\s;]?$/.test(text.charAt(offset - 1)))
        at = offset + text.slice(offset).search(/[\r\n]|$/);
      else return offset;
      if (offset >= (this.comments.at(-1)?.end ?? 0)) this.comments.push({ offset, end: at });
    }
  }
}
