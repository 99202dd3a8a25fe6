import { grouped, MAX_PROBLEMS, MAX_TOKENS } from '../limits';
import type { Lines } from '../lines';
import { canonicalName, code, hexOf, named } from '../names';
import { type Fix, inserting, point, replacing, Report, type Span } from '../problem';
import { endOfName } from './characters';
import { Token, type TokenKind } from './cst';
import { isName, isSymbol, type Lexeme } from './lexeme';
import { knownPhrase } from './phrases';
import { unopenedName } from './quotes';
import { Scanner } from './scanner';

/** Ends the reading of a text that is past a limit. */
export class LimitExceeded extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message);
  }
}

/** The names of nodes that one pass over the text has met. */
export class Census {
  /** How many statements define each name. */
  readonly definitions = new Map<string, number>();
  readonly uses = new Set<string>();
  /** The words that start a statement and may be one name that lacks its quotes. */
  readonly phrases = new Set<string>();
  readonly parameters = new Set<string>();
  nodeCount = 0;

  /** Whether each name is defined once, and no `param t = 3;` has passed for a leaf. */
  get isConsistent(): boolean {
    if (this.definitions.size < this.nodeCount) return false;
    if (this.definitions.has('param') && !this.uses.has('param')) return false;
    for (const name of this.uses) if (!this.definitions.has(name)) return false;
    return true;
  }
}

/** One pass over the text: where it stands, and the tokens and problems so far. */
export class Cursor {
  readonly tokens: Token[] = [];
  readonly report: Report;
  readonly scanner: Scanner;
  readonly census = new Census();
  /** The words in text that was given up on. Whatever they name may well be defined or used there. */
  readonly skipped = new Set<string>();
  /** The offsets of the statements of which a part is missing. */
  readonly incomplete = new Set<number>();
  /** The end of the last lexeme taken. */
  position = 0;
  statementStart = 0;
  private ahead?: Lexeme;
  private aheadFrom = -1;

  /** @param earlier What a first pass found, when it found errors. Only then is a typo ever guessed at. */
  constructor(
    readonly lines: Lines,
    readonly earlier?: Census,
  ) {
    this.report = new Report(lines);
    this.scanner = new Scanner(lines.text, this.report, earlier);
  }

  /** The next lexeme, or the one that follows `previous`. */
  peek(previous?: Span): Lexeme {
    if (previous) return this.scanner.after(previous.end);
    if (this.aheadFrom !== this.position) {
      this.ahead = this.scanner.after(this.position);
      this.aheadFrom = this.position;
    }
    return this.ahead!;
  }

  peekInValue(): Lexeme {
    return this.scanner.inValueAfter(this.position);
  }

  /** The next lexeme where a name is due, so that words that lack one quote or both are one name. */
  peekName(): Lexeme {
    const { earlier } = this;
    const next = this.peek();
    const end = endOfName(this.lines.text, next.offset);
    if (end > next.end) {
      const value = canonicalName(this.lines.text.slice(next.offset, end));
      return { type: 'word', value, offset: next.offset, end };
    }
    if (!earlier || next.type !== 'word') return next;
    const standsAlone = earlier.definitions.has(next.value) && earlier.uses.has(next.value);
    const mayBeUnopened = !standsAlone || this.lines.text[next.end] === '"';
    const unopened = mayBeUnopened ? unopenedName(this.lines.text, next.offset) : undefined;
    return unopened ?? knownPhrase(this, next) ?? next;
  }

  take(kind: TokenKind, lexeme: Lexeme, image = lexeme.value): void {
    if (lexeme.typo) this.error(lexeme, lexeme.typo.message, lexeme.typo.fix);
    this.tokens.push(new Token(kind, image, lexeme.offset, lexeme.end));
    this.position = lexeme.end;
    if (this.tokens.length > MAX_TOKENS) {
      throw new LimitExceeded(
        lexeme,
        `The file has more words and symbols than the limit of ${grouped(MAX_TOKENS)}.`,
      );
    }
  }

  takeReference(name: Lexeme): void {
    if (name.value === '') return this.dropEmptyName(name);
    this.census.uses.add(name.value);
    this.take('NAME', name);
  }

  dropEmptyName(name: Lexeme): void {
    this.error(name, name.typo!.message, name.typo!.fix);
    if (name.end - name.offset > 1) this.incomplete.add(this.statementStart);
    this.position = name.end;
  }

  /** Adds a token that the text lacks. */
  supply(kind: TokenKind): void {
    this.tokens.push(new Token(kind, '', this.position, this.position));
  }

  error(span: Span, message: string, ...fixes: (Fix | undefined)[]): void {
    // A second error on a line is most likely an echo, unless it is the same typo again.
    const last = this.report.problems.at(-1);
    const isSameTypo = fixes[0] !== undefined && fixes[0].title === last?.fixes.at(0)?.title;
    if (last?.line === this.report.lineOf(span) && !isSameTypo) return;
    this.report.error(span, message, ...fixes);
    if (this.report.errorCount <= MAX_PROBLEMS) return;
    const [first] = this.report.problems;
    const count = grouped(MAX_PROBLEMS);
    throw new LimitExceeded(first, `${first.message} Reading stopped after ${count} more syntax errors.`);
  }

  /** Says that `what` should stand where `found` does. */
  expected(what: string, found: Lexeme): void {
    if (found.type === 'end' && this.scanner.endsInComment) return;
    if (
      this.position > this.statementStart &&
      (found.type === 'end' || (isName(found) && this.startsLine(found)))
    ) {
      this.error(this.lastSpan(), `Expected ${what}.`);
    } else {
      this.error(found, `Expected ${what}, but found ${describe(found)}.`);
    }
  }

  startsLine(lexeme: Lexeme, previousEnd = this.position): boolean {
    return this.lines.lineAt(lexeme.offset) > this.lines.lineAt(previousEnd);
  }

  /** Whether the lexeme stands further right than its statement starts. */
  isIndented(lexeme: Lexeme): boolean {
    const { lines } = this;
    return lines.positionAt(lexeme.offset).character > lines.positionAt(this.statementStart).character;
  }

  /** Ends the statement at its `;`. `after` says what the `;` follows, and is asked only when it is missing. */
  finish(after: () => string): void {
    const next = this.peek();
    if (isSymbol(next, ';')) return this.take(';', next);
    const isOnNextLine = this.startsLine(next) && (isName(next) || !this.isIndented(next));
    if (next.type === 'end' || isOnNextLine) return this.supplySemicolon(after());
    if (next.type === 'symbol' && ',:；'.includes(next.value) && this.endsLine(next)) {
      const message = `Expected \`;\` after ${after()}, but found ${describe(next)}.`;
      this.error(next, message, replacing('Use `;`', next, ';'));
      return this.take(';', next);
    }
    this.expected(`\`;\` after ${after()}`, next);
    this.abandon();
  }

  endsLine(lexeme: Lexeme): boolean {
    const next = this.peek(lexeme);
    return next.type === 'end' || this.startsLine(next, lexeme.end);
  }

  supplySemicolon(after: string): void {
    if (!(this.scanner.endsInComment && this.peek().type === 'end')) {
      this.error(this.lastSpan(), `Expected \`;\` after ${after}.`, inserting('Add `;`', this.position, ';'));
    }
    this.supply(';');
  }

  /** After an error, closes the statement and skips what is left of it. */
  abandon(): void {
    this.supply(';');
    this.skipStatement();
  }

  /** Skips past the next `;`, or up to a line that is not indented under this statement. */
  skipStatement(): void {
    this.incomplete.add(this.statementStart);
    for (let next = this.peek(); next.type !== 'end'; next = this.peek()) {
      if (this.position > this.statementStart && this.startsLine(next) && !this.isIndented(next)) return;
      if (isName(next)) this.skipped.add(next.value);
      this.position = next.end;
      if (isSymbol(next, ';')) return;
    }
  }

  /** Takes back the tokens from `count` on, which turned out to lead nowhere. */
  retract(count: number): void {
    for (const { image } of this.tokens.splice(count)) this.skipped.add(image);
  }

  /** Reports a separator that does not belong, and goes on after it. */
  dropSeparator(separator: Lexeme, message: string): void {
    this.error(separator, message, this.removal(separator));
    this.position = separator.end;
  }

  /** Removes a separator, and keeps its neighbours apart. */
  removal(separator: Lexeme): Fix {
    const isTight = this.peek(separator).offset === separator.end;
    return replacing(`Remove the ${code(separator.value)}`, separator, isTight ? ' ' : '');
  }

  private lastSpan(): Span {
    const last = this.tokens.at(-1);
    return last?.end === this.position ? last : point(this.position);
  }
}

function describe({ type, value }: Lexeme): string {
  if (type === 'end') return 'the end';
  if (type === 'quoted') return named(value);
  const isPlain = type !== 'symbol' || (value > ' ' && value <= '~');
  return isPlain ? code(value) : `${code(value)} (U+${hexOf(value)})`;
}
