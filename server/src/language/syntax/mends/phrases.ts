// A name with spaces that lacks its quotes reads as several words. These put it together again.
import { quoteName } from '../../../common';
import { named, nearest } from '../../names';
import { replacing } from '../../problem';
import { constructOf, GATE_WORDS, KNOWN_ATTRIBUTES } from '../../vocabulary';
import type { Cursor } from '../cursor';
import { isKeyword, isSymbol, type Lexeme } from '../lexeme';

const MOST_WORDS = 12;
const AFTER_DEFENSE = ['price', 'prob', 'deployed', 'blocks', 'hardens'];

/** The words from `first` on that single spaces part, up to a gate or an attribute. */
function wordsFrom(cursor: Cursor, first: Lexeme): Lexeme[] {
  const words = [first];
  for (let last = first; first.type === 'word' && words.length < MOST_WORDS;) {
    const next = cursor.peek(last);
    if (next.type !== 'word' || cursor.text.slice(last.end, next.offset) !== ' ') break;
    if (constructOf(next.value) || isSymbol(cursor.peek(next), '=')) break;
    words.push((last = next));
  }
  return words;
}

/** Single quotes are part of a word, but around several words they are meant as quotes. */
function asName(words: readonly Lexeme[]): Lexeme {
  const span = { offset: words[0].offset, end: words[words.length - 1].end };
  const text = words.map((word) => word.value).join(' ');
  const value = text.replace(/^'(.*)'$/, '$1');
  const fix = replacing('Add quotes', span, quoteName(value));
  const message = `A name with spaces needs quotes: ${named(value)}.`;
  return { type: 'quoted', value, ...span, typo: { message, fix } };
}

/** Notes what a statement such as `pick lock time=1;` may mean to define, unless it looks like another mistake. */
export function notePhrase(cursor: Cursor, first: Lexeme): void {
  const words = wordsFrom(cursor, first);
  if (words.length < 2 || words.some(({ value }) => KNOWN_ATTRIBUTES.includes(value.toLowerCase()))) return;
  const after = cursor.peek(words[words.length - 1]);
  const mayBeGate =
    words.length > 2 && (/^\d/.test(words[1].value) || nearest(words[1].value, GATE_WORDS.keys(), 1));
  if (after.type !== 'quoted' && (constructOf(after.value) || !mayBeGate))
    cursor.census.phrases.add(asName(words).value);
}

/** The longest run of words from `first` that the file shows to be one name. */
export function knownPhrase(cursor: Cursor, first: Lexeme): Lexeme | undefined {
  const { definitions, uses, phrases } = cursor.earlier!;
  const words = wordsFrom(cursor, first);
  if (cursor.state.kind === 'defense') {
    // The name of a defense is whatever stands before its settings or its first clause.
    const following = [...words.slice(1), cursor.peek(words.at(-1))];
    const count = following.findIndex((word) => AFTER_DEFENSE.some((each) => isKeyword(word, each)));
    return count > 0 ? asName(words.slice(0, count + 1)) : undefined;
  }
  const isDefined = ({ value }: Lexeme): boolean => definitions.has(value);
  for (; words.length > 1; words.pop()) {
    const name = asName(words);
    if (cursor.isAtStart && uses.has(name.value)) return name;
    if (definitions.has(name.value) && !words.every(isDefined)) return name;
    if (phrases.has(name.value) && !words.slice(1).some(isDefined)) return name;
  }
  return undefined;
}
