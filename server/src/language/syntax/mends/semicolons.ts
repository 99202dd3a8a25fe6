// A `;` that is missing, stray, or another character.
import { inserting, replacing } from '../../problem';
import type { Cursor } from '../cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from '../lexeme';
import { keywordsAfter } from '../steps';
import { gateAt, isAttribute, nameAt, startsDeclaration } from '../words';
import { dropSeparator, lastPart, type Mend, reportExpected, subject } from './advice';

function supplySemicolon(cursor: Cursor, next: Lexeme): true {
  reportExpected(cursor, next, inserting('Add `;`', cursor.position, ';'));
  return cursor.supply(';');
}

export const missingSemicolon: Mend = (cursor, next) => {
  if (!cursor.canEnd) return false;
  const second = cursor.peek(next);
  const startsNode = gateAt(cursor, second)
    ? isName(next)
    : next.type === 'quoted' && isAttribute(cursor, second);
  const isOnNextLine = cursor.startsLine(next) && (isName(next) || !cursor.isIndented(next));
  if (next.type === 'end' || isOnNextLine || startsNode) return supplySemicolon(cursor, next);
  if (!isSymbol(next, ',:；') || !cursor.endsLine(next)) return false;
  reportExpected(cursor, next, replacing('Use `;`', next, ';'));
  return cursor.take(cursor.expects(';')!, next);
};

/** After a list, the next statement reads as more of it. A name that is then undefined gives that away. */
export const statementInList: Mend = (cursor, next) => {
  const name = cursor.canEnd && cursor.expects('NAME') && nameAt(cursor, next);
  if (!name || !isName(name) || isAttribute(cursor, name)) return false;
  const isUndefined = (word: Lexeme): boolean => !cursor.earlier!.definitions.has(word.value);
  const [second, startsLine] = [cursor.peek(name), cursor.startsLine(name)];
  if (gateAt(cursor, second) && isUndefined(second))
    return (isUndefined(name) || startsLine) && supplySemicolon(cursor, next);
  const isLeaf = isAttribute(cursor, second) || (isSymbol(second, ';') && startsLine);
  const standsOut = startsLine && (startsDeclaration(cursor, name) || (isLeaf && !cursor.isIndented(name)));
  return (
    isUndefined(name) && (cursor.listed.has(name.value) ? isLeaf : standsOut) && supplySemicolon(cursor, next)
  );
};

/** The rest of a list reads as a new statement. A name that is then defined twice gives that away. */
export const semicolonInList: Mend = (cursor, semicolon) => {
  const list = isSymbol(semicolon, ';') && cursor.canEnd && cursor.expects('NAME');
  const { definitions, uses } = cursor.earlier!;
  const first = cursor.peek(semicolon);
  if (!list || !isName(first) || (definitions.get(first.value) ?? 0) < 2) return false;
  const second = cursor.peek(first);
  const [isNew, isOnSameLine] = [!cursor.listed.has(first.value), !cursor.startsLine(first, semicolon.end)];
  let isStray = isName(second) && !gateAt(cursor, second) && definitions.has(second.value);
  if (isSymbol(second, ';')) isStray = isNew && (isOnSameLine || cursor.isIndented(first));
  else if (isAttribute(cursor, second)) isStray = isNew && isOnSameLine && !uses.has(first.value);
  return (
    isStray &&
    dropSeparator(cursor, semicolon, `This \`;\` stands before ${lastPart(cursor, list.property)}.`)
  );
};

/** Before an attribute, or before a keyword without which the statement cannot end. */
export const earlySemicolon: Mend = (cursor, semicolon) => {
  if (!isSymbol(semicolon, ';') || cursor.isAtStart) return false;
  const next = cursor.peek(semicolon);
  const isDue = !!cursor.expects('ATTRIBUTE') && isAttribute(cursor, next);
  const isStray = cursor.canEnd
    ? isDue && (!cursor.startsLine(next, semicolon.end) || cursor.isIndented(next))
    : isDue || keywordsAfter(cursor.state).some((keyword) => isKeyword(next, keyword));
  const rest = cursor.canEnd ? lastPart(cursor, 'attributes') : `the end of ${subject(cursor)}`;
  return isStray && dropSeparator(cursor, semicolon, `This \`;\` stands before ${rest}.`);
};
