import type { Fix, Span } from '../problem';

interface Typo {
  readonly message: string;
  readonly fix?: Fix;
}

/** A piece of the text, before its place in a statement says what it means. */
export interface Lexeme extends Span {
  readonly type: 'word' | 'quoted' | 'number' | 'symbol' | 'end';
  /** Its text; of a quoted name, the name. */
  readonly value: string;
  /** What is wrong with its quotes. It is reported once the lexeme is taken, not when looking ahead. */
  readonly typo?: Typo;
}

export function isName({ type }: Lexeme): boolean {
  return type === 'word' || type === 'quoted';
}

export function isSymbol({ type, value }: Lexeme, symbol: string): boolean {
  return type === 'symbol' && value === symbol;
}

export function isKeyword({ type, value }: Lexeme, keyword: string): boolean {
  return type === 'word' && value.length === keyword.length && value.toLowerCase() === keyword;
}
