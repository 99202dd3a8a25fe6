import type { AstNode } from 'langium';
import { point, type Span } from '../problem';
import { Census } from './census';
import { Cursor } from './cursor';
import { isName } from './lexeme';
import { type DftLexer, lexedOf } from './lexer';
import { advance } from './mends';

/**
 * Reads the statement that is being typed, up to the word at the offset, which may be empty. The cursor then
 * says what the grammar expects there. Gives nothing in a comment or a number, or after a hopeless typo.
 */
export function readUpTo(
  { start }: DftLexer,
  file: AstNode,
  offset: number,
): { cursor: Cursor; typed: Span } | undefined {
  const { text, lines, tokens, comments, earlier, homonyms, isCutShort } = lexedOf(file);
  const comment = comments.findLast((each) => each.offset < offset);
  if (comment && offset < comment.end + (text.endsWith('*/', comment.end) ? 0 : 1)) return undefined;
  if (isCutShort && tokens.length === 0) return undefined;
  // In `x co`, the half-typed word is no part of a name that lacks its quotes.
  const cursor = new Cursor(
    lines,
    start,
    earlier && Object.assign(new Census(), earlier, { phrases: new Set() }),
    homonyms,
  );
  cursor.position =
    tokens.findLast(({ image, end, kind }) => kind === ';' && image && end <= offset)?.end ?? 0;
  for (; cursor.position <= offset; advance(cursor)) {
    const next = cursor.peek();
    if (next.offset >= offset)
      return cursor.position === offset && cursor.state.kind === 'NUMBER'
        ? undefined
        : { cursor, typed: point(offset) };
    const inValue = next.type !== 'quoted' && (cursor.expects('ID') || cursor.state.isValue);
    const word = inValue
      ? cursor.scanner.match('ID', next.offset)
      : (cursor.scanner.longerName(next) ?? next);
    // In `"get ` the name goes on to the offset.
    const isOpen =
      /^"[^"]*$/.test(text.slice(next.offset, next.end)) && /^ *$/.test(text.slice(next.end, offset));
    if (word && isName(word) && (word.end >= offset || isOpen))
      return { cursor, typed: { offset: word.offset, end: Math.max(word.end, offset) } };
  }
  return undefined;
}
