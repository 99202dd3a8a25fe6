import type { Cursor } from '../cursor';
import { isSymbol, type Lexeme } from '../lexeme';
import { takeExpected } from '../words';
import { type Mend, reportExpected } from './advice';
import * as bounds from './bounds';
import * as semicolons from './semicolons';
import * as statements from './statements';
import * as values from './values';

/** For typos that leave the text well formed. They run in a second pass only, so they never touch a sound file. */
const GUESSES: readonly Mend[] = [
  statements.misspeltKeyword,
  semicolons.statementInList,
  semicolons.semicolonInList,
  semicolons.earlySemicolon,
];

/** For a lexeme that the grammar does not expect. The first that applies is taken. */
const MENDS: readonly Mend[] = [
  values.otherValue,
  values.missingSpace,
  values.number,
  values.unclosedParenthesis,
  values.missingEquals,
  bounds.parameterBound,
  bounds.silLevel,
  statements.signAfterFirstWord,
  statements.misplaced,
  statements.punctuation,
  statements.unknownGate,
  statements.misspeltInnerKeyword,
  statements.missingKeyword,
  semicolons.missingSemicolon,
];

/** Takes the next token, mends the typo that stands there, or gives up on the statement. */
export function advance(cursor: Cursor): void {
  const next = cursor.peek();
  if (cursor.isAtStart) cursor.begin(next);
  // An empty statement is no mistake.
  if (cursor.isAtStart && cursor.expects('NAME') && isSymbol(next, ';')) {
    cursor.position = next.end;
    return;
  }
  if ((cursor.earlier && anyApplies(GUESSES, cursor, next)) || values.timeRange(cursor, next)) return;
  if (takeExpected(cursor, next) || anyApplies(MENDS, cursor, next)) return;
  reportExpected(cursor, next);
  cursor.abandon();
}

function anyApplies(mends: readonly Mend[], cursor: Cursor, next: Lexeme): boolean {
  return mends.some((mend) => mend(cursor, next));
}
