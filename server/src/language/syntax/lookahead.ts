// No word is reserved: these tell what a word is from what follows it.
import {
  constructOf,
  isDialect,
  KNOWN_ATTRIBUTES,
  STATEMENT_KEYWORDS,
  type StatementKeyword,
  takesArgument,
} from '../vocabulary';
import type { Cursor } from './cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from './lexeme';

export function isAttribute(cursor: Cursor, word: Lexeme): boolean {
  return word.type === 'word' && isSymbol(cursor.peek(word), '=');
}

/** The gate keyword that starts with `word`, with the `<` or `<=` that may be part of it. */
export function gateAt(cursor: Cursor, word: Lexeme): Lexeme | undefined {
  if (word.type !== 'word' || !constructOf(word.value)) return undefined;
  const { text } = cursor.lines;
  if (text[word.end] === '<') {
    const end = word.end + (text[word.end + 1] === '=' ? 2 : 1);
    const value = text.slice(word.offset, end);
    if (constructOf(value)) return { ...word, value, end };
  }
  if (!isAttribute(cursor, word)) return word;
  if (!takesArgument(word.value)) return undefined;
  if (!isDialect(word.value)) return word;
  // With no input after its value, `delay=1` is an attribute.
  const value = cursor.scanner.inValueAfter(cursor.peek(word).end);
  const input = cursor.peek(value);
  const isInput = isName(input) && !input.value.startsWith('-') && !isAttribute(cursor, input);
  return value.type === 'number' && isInput && !cursor.startsLine(input, value.end) ? word : undefined;
}

/** The keyword that `first` is, unless it names a node, as in `weight or a b;` and `defense cost=1;`. */
export function statementKeywordAt(cursor: Cursor, first: Lexeme): StatementKeyword | undefined {
  const keyword = STATEMENT_KEYWORDS.find((candidate) => isKeyword(first, candidate));
  if (!keyword) return undefined;
  const second = cursor.peek(first);
  if (isSymbol(second, ';')) return undefined;
  if (isAttribute(cursor, second)) {
    // `param t = 3;` is a declaration gone wrong, unless some statement uses a node named `param`.
    const isMistake =
      keyword === 'param' &&
      cursor.earlier?.uses.has(first.value) === false &&
      !KNOWN_ATTRIBUTES.includes(second.value.toLowerCase());
    return isMistake ? keyword : undefined;
  }
  const gate = gateAt(cursor, second);
  if (!gate || isDialect(gate.value)) return keyword;
  const third = cursor.peek(gate);
  if (!isName(third)) return keyword;
  if (keyword === 'param')
    return isKeyword(third, 'in') && isSymbol(cursor.peek(third), '[') ? keyword : undefined;
  if (keyword !== 'defense') return undefined;
  const isPrice = isKeyword(third, 'price') && isAttribute(cursor, third);
  const isBlocks = isKeyword(third, 'blocks') && isName(cursor.peek(third));
  return isPrice || isBlocks ? keyword : undefined;
}
