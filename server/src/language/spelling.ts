import { quoteName } from './names';
import { isWord } from './syntax/characters';
import type { Token } from './syntax/cst';
import { constructOf, STATEMENT_KEYWORDS } from './vocabulary';

const KEYWORDS: readonly string[] = [...STATEMENT_KEYWORDS, 'blocks'];

/** A name as text: in quotes if `example` has them, or if it could be read as anything else without. */
export function spelling(name: string, example: Token): string {
  const isPlain = isWord(name) && !constructOf(name) && !KEYWORDS.includes(name.toLowerCase());
  return isPlain && isWord(example.text) ? name : quoteName(name);
}
