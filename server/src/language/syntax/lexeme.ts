import type { GrammarAST } from 'langium';
import type { DftTerminalNames } from '../generated/ast';
import { DftGrammar } from '../generated/grammar';
import type { Fix, Span } from '../problem';

/** A piece of the text, before its place in a statement says what it means. */
export interface Lexeme extends Span {
  readonly type: 'word' | 'quoted' | 'symbol' | 'end';
  /** Its text; of a quoted name, the name. */
  readonly value: string;
  /** What is wrong with its quotes. It is reported once the lexeme is taken, not when looking ahead. */
  readonly typo?: { readonly message: string; readonly fix?: Fix };
}

const patterns: Record<'ascii' | 'unicode', Record<string, RegExp>> = { ascii: {}, unicode: {} };

/** Where the grammar's terminal ends when it starts at `offset`. Gives `offset` back when it does not match. */
export function endOf(
  terminal: DftTerminalNames,
  text: string,
  offset: number,
  isAscii = terminal !== 'NAME',
): number {
  const pattern = (patterns[isAscii ? 'ascii' : 'unicode'][terminal] ??= patternOf(terminal, isAscii));
  pattern.lastIndex = offset;
  const end = pattern.test(text) ? pattern.lastIndex : offset;
  return isAscii && text.charCodeAt(end) > 127 ? endOf(terminal, text, offset, false) : end;
}

/** Unicode classes are slow to compile and would delay every start, so they wait for a word that needs them. */
function patternOf(terminal: string, isAscii: boolean): RegExp {
  const rule = DftGrammar().rules.find(({ name }) => name === terminal);
  const { regex } = (rule as GrammarAST.TerminalRule).definition as GrammarAST.RegexToken;
  const [, source, flags] = /^\/(.*)\/(\w*)$/.exec(regex)!;
  return new RegExp(isAscii ? source.replaceAll('\\p{L}\\p{M}\\p{N}', 'a-zA-Z0-9') : source, `${flags}y`);
}

/** Whether it can be a name without quotes. */
export function isBareName(text: string): boolean {
  return /^[^"]/.test(text) && endOf('NAME', text, 0) === text.length;
}

/** Whether it can name a parameter or a weight. */
export function isIdentifier(text: string): boolean {
  return text !== '' && endOf('ID', text, 0) === text.length;
}

/** Whether what stands at `offset` is what usually follows a name. */
export function isBoundary(text: string, offset: number): boolean {
  return offset >= text.length || ' ;/,'.includes(text[offset]) || endOf('SPACE', text, offset) > offset;
}

export function isName({ type }: Lexeme): boolean {
  return type === 'word' || type === 'quoted';
}

/** Whether it is one of these characters. */
export function isSymbol(lexeme: Lexeme, symbols: string): boolean {
  // The value of a long word is costly, so the type is read first.
  return lexeme.type === 'symbol' && symbols.includes(lexeme.value);
}

export function isKeyword({ type, value }: Lexeme, keyword: string): boolean {
  return type === 'word' && value.length === keyword.length && value.toLowerCase() === keyword;
}
