import type { TextDocument } from 'langium';
import { grouped } from '../../common';
import { MAX_INPUTS, MAX_NODES, MAX_PARENTHESES, MAX_PROBLEMS, MAX_TOKENS } from '../limits';
import { type Fix, type Problem, problemAt, type Span, TextError } from '../problem';
import { Census, type Homonyms } from './census';
import { isIdentifier, isName, isSymbol, type Lexeme } from './lexeme';
import { Scanner } from './scanner';
import type { State, Step } from './steps';
import { Token } from './token';

/** Ends the reading of a text that is past a limit. */
function exceed(span: Span, what: string, limit: number): never {
  throw new TextError(`${what} than the limit of ${grouped(limit)}.`, span);
}

/** One pass over the text: where it stands in the text and in the grammar, and the tokens and typos so far. */
export class Cursor {
  /** Always a sentence of the grammar: what is misspelt has been mended or left out. */
  readonly tokens: Token[] = [];
  /** The syntax errors, each with its mend as a fix. */
  readonly typos: Problem[] = [];
  readonly text: string;
  readonly scanner: Scanner;
  readonly census = new Census();
  /** The words in text that was given up on. Whatever they name may well be defined or used there. */
  readonly skipped = new Set<string>();
  /** The offsets of the statements of which a part is missing. */
  readonly incomplete = new Set<number>();
  /** Those of them that lack only the value of a misread number, so that all their names are as written. */
  readonly misvalued = new Set<number>();
  /** The parentheses that are not closed yet. */
  readonly open: Lexeme[] = [];
  /** The nodes that the statement has named so far. Kept in a second pass only. */
  readonly listed = new Set<string>();
  state: State;
  /** The end of the last lexeme taken. */
  position = 0;
  /** The offset of the statement, and the index of its first token. */
  statement = { offset: 0, token: 0 };
  /** How many tokens there were when the statement could last have ended. */
  private whole = 0;
  /** How many inputs the statement has listed, and those of them that are past the limit. */
  private inputCount = 0;
  private readonly surplus = new Set<string>();
  private wasSurplus = false;

  /**
   * @param earlier What a first pass found, when it found errors. Only then is a typo ever guessed at.
   */
  constructor(
    readonly lines: TextDocument,
    readonly start: State,
    readonly earlier?: Census,
    readonly homonyms: Homonyms = { clauses: new Set(), attributes: new Set(), divisors: new Set() },
  ) {
    this.text = lines.getText();
    this.scanner = new Scanner(this.text, earlier);
    this.state = start;
  }

  get isAtStart(): boolean {
    return this.state === this.start;
  }

  get canEnd(): boolean {
    return this.open.length === 0 && this.expects(';') !== undefined;
  }

  /** The step of that keyword or terminal, if it may come next. */
  expects(kind: string): Step | undefined {
    return this.state.byKind.get(kind);
  }

  /** The next lexeme, or the one that follows `previous`. */
  peek(previous?: Span): Lexeme {
    return this.scanner.after(previous?.end ?? this.position);
  }

  begin(first: Lexeme): void {
    this.whole = this.tokens.length;
    this.statement = { offset: first.offset, token: this.whole };
    if (this.earlier) this.listed.clear();
    if (this.inputCount > MAX_INPUTS) this.surplus.clear();
    this.inputCount = 0;
  }

  take(step: Step, lexeme: Lexeme, image = lexeme.value): true {
    if (lexeme.typo) this.error(lexeme, lexeme.typo.message, lexeme.typo.fix);
    const isSurplus = this.isSurplus(step, image);
    if (isSurplus && this.wasSurplus) this.skipped.add(this.tokens.pop()!.image);
    this.wasSurplus = isSurplus;
    this.tokens.push(new Token(step, image, lexeme.offset, lexeme.end, this.lines));
    this.position = lexeme.end;
    this.state = step.kind === ';' ? this.start : step;
    this.census.add(step, image);
    // After `param t-1;`, which has its own error, an undeclared `t` is no news.
    if (step.kind === 'NAME' && step.statement === 'Parameter' && !isIdentifier(image))
      for (const part of image.split(/[-.' ]/)) this.skipped.add(part);
    if (this.earlier && step.isReference) this.listed.add(image);
    if (step.kind === '(') this.open.push(lexeme);
    else if (step.kind === ')') this.open.pop();
    if (this.canEnd) this.whole = this.tokens.length;
    if (this.tokens.length > MAX_TOKENS) exceed(lexeme, 'The file has more words and symbols', MAX_TOKENS);
    if (this.census.nodeCount > MAX_NODES) exceed(lexeme, 'The file has more nodes', MAX_NODES);
    if (this.open.length > MAX_PARENTHESES) exceed(lexeme, 'Parentheses are nested deeper', MAX_PARENTHESES);
    return true;
  }

  /**
   * Whether it is a repeated input past `MAX_INPUTS`. Such a statement is refused, so these are dropped to save memory.
   * A voting gate keeps them, as its N counts them.
   */
  private isSurplus(step: Step, name: string): boolean {
    const isInput = step.kind === 'NAME' && step.isReference && step.statement === 'Node';
    if (!isInput || ++this.inputCount <= MAX_INPUTS) return false;
    const gate = this.tokens[this.statement.token + 1].image;
    return this.surplus.size === this.surplus.add(name).size && !/\d/.test(gate);
  }

  /** Adds a token that the text lacks. */
  supply(kind: string): true {
    const { position: offset } = this;
    return this.take(this.expects(kind)!, { type: 'symbol', value: '', offset, end: offset });
  }

  error(span: Span, message: string, ...fixes: (Fix | undefined)[]): void {
    const typo = problemAt(this.lines, span, 'error', message);
    this.misvalued.delete(this.statement.offset);
    // A second error on a line is most likely an echo, unless it is the same typo again.
    const last = this.typos.at(-1);
    if (last?.line === typo.line && !(fixes[0] && fixes[0].title === last.fixes.at(0)?.title)) return;
    if (this.typos.push({ ...typo, fixes: fixes.filter((fix) => !!fix) }) <= MAX_PROBLEMS) return;
    const reason = `Reading stopped after ${grouped(MAX_PROBLEMS)} more syntax errors.`;
    throw new TextError(`${this.typos[0].message} ${reason}`, this.typos[0]);
  }

  /** Takes back the tokens from `count` on. */
  retract(count: number): Token[] {
    const removed = this.tokens.splice(count);
    this.state = count > this.statement.token ? this.tokens[count - 1].step : this.start;
    this.whole = Math.min(this.whole, count);
    this.open.length = 0;
    return removed;
  }

  /** Keeps what is whole of the statement, and skips past its `;`, or up to a line that is not indented under it. */
  abandon(): void {
    this.incomplete.add(this.statement.offset);
    for (const { image } of this.retract(this.whole)) this.skipped.add(image);
    if (!this.isAtStart) this.supply(';');
    for (let next = this.peek(); next.type !== 'end'; next = this.peek()) {
      if (this.position > this.statement.offset && this.startsLine(next) && !this.isIndented(next)) return;
      if (isName(next)) this.skipped.add(next.value);
      this.position = next.end;
      if (isSymbol(next, ';')) return;
    }
  }

  startsLine(lexeme: Lexeme, previousEnd = this.position): boolean {
    return /[\r\n]/.test(this.text.slice(previousEnd, lexeme.offset));
  }

  endsLine(lexeme: Lexeme): boolean {
    const next = this.peek(lexeme);
    return next.type === 'end' || this.startsLine(next, lexeme.end);
  }

  /** Whether the lexeme stands further right than its statement starts. */
  isIndented({ offset }: Lexeme): boolean {
    return this.lines.positionAt(offset).character > this.lines.positionAt(this.statement.offset).character;
  }
}
