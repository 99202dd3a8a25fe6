// A name with spaces that lacks its quotes reads as several words. These put it together again.
import { named, nearest, quoteName } from '../names';
import { replacing } from '../problem';
import { constructOf, GATE_WORDS, KNOWN_ATTRIBUTES } from '../vocabulary';
import type { Cursor } from './cursor';
import { isKeyword, isSymbol, type Lexeme } from './lexeme';

const MOST_WORDS = 12;

/** The words from `first` on that single spaces part, up to a gate or an attribute. */
function wordsFrom(cursor: Cursor, first: Lexeme): Lexeme[] {
  const words = [first];
  for (let last = first; first.type === 'word' && words.length < MOST_WORDS;) {
    const next = cursor.peek(last);
    if (next.type !== 'word' || next.offset !== last.end + 1 || cursor.lines.text[last.end] !== ' ') break;
    if (constructOf(next.value) || isSymbol(cursor.peek(next), '=')) break;
    words.push((last = next));
  }
  return words;
}

/** Single quotes are part of a word, but around several words they are meant as quotes. */
function joined(words: readonly Lexeme[]): string {
  return words
    .map(({ value }) => value)
    .join(' ')
    .replace(/^'(.*)'$/, '$1');
}

function asName(words: readonly Lexeme[]): Lexeme {
  const span = { offset: words[0].offset, end: words[words.length - 1].end };
  const value = joined(words);
  const typo = {
    message: `A name with spaces needs quotes: ${named(value)}.`,
    fix: replacing('Add quotes', span, quoteName(value)),
  };
  return { type: 'quoted', value, ...span, typo };
}

/** What a statement such as `pick lock time=1;` may mean to define, unless it looks like another mistake. */
export function phraseAt(cursor: Cursor, first: Lexeme): string | undefined {
  const words = wordsFrom(cursor, first);
  if (words.length < 2 || words.some(({ value }) => KNOWN_ATTRIBUTES.includes(value.toLowerCase())))
    return undefined;
  const after = cursor.peek(words[words.length - 1]);
  if (after.type === 'word' && constructOf(after.value)) return joined(words);
  const mayBeGate = /^\d/.test(words[1].value) || nearest(words[1].value, GATE_WORDS.keys(), 1);
  return after.type === 'quoted' || (mayBeGate && words.length > 2) ? undefined : joined(words);
}

/** The longest run of words from `first` that another place in the file shows to be one name. */
export function knownPhrase(cursor: Cursor, first: Lexeme): Lexeme | undefined {
  const { earlier } = cursor;
  if (!earlier) return undefined;
  const isDefined = ({ value }: Lexeme): boolean => earlier.definitions.has(value);
  for (const words = wordsFrom(cursor, first); words.length > 1; words.pop()) {
    const phrase = joined(words);
    const isName =
      (first.offset === cursor.statementStart && earlier.uses.has(phrase)) ||
      (earlier.definitions.has(phrase) && !words.every(isDefined)) ||
      (earlier.phrases.has(phrase) && !words.slice(1).some(isDefined));
    if (isName) return asName(words);
  }
  return undefined;
}

/** The name of a defense is whatever stands before its price or `blocks`. */
export function defenseName(cursor: Cursor, first: Lexeme): Lexeme {
  const words = wordsFrom(cursor, first);
  const blocks = words.findIndex((word, index) => index > 0 && isKeyword(word, 'blocks'));
  const hasPrice = isKeyword(cursor.peek(words[words.length - 1]), 'price');
  const name = blocks > 0 ? words.slice(0, blocks) : hasPrice ? words : [];
  return name.length > 1 && !name.some((word) => isKeyword(word, 'price')) ? asName(name) : first;
}
