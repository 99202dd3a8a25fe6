// A missing or stray `;` in a list of names leaves text that is well formed. What gives it away is a name
// that is then undefined or defined twice, so these guesses never touch a file without errors.
import type { Census, Cursor } from './cursor';
import { isName, isSymbol, type Lexeme } from './lexeme';
import { gateAt, isAttribute, statementKeywordAt } from './lookahead';

/**
 * Reads a gate's inputs or the nodes that a defense blocks. Returns false when it has ended the statement.
 * @param item Names one of them, for messages: `input of "A"`.
 */
export function readNames(cursor: Cursor, item: () => string): boolean {
  const { earlier } = cursor;
  const listed = new Set<string>();
  const commas: Lexeme[] = [];
  let isOpen = true;
  for (let next = cursor.peekName(); isOpen; next = cursor.peekName()) {
    if (isName(next) && !isAttribute(cursor, next)) {
      if (earlier && startsStatement(cursor, earlier, next, listed)) {
        cursor.supplySemicolon(`the last ${item()}`);
        isOpen = false;
      } else {
        if (earlier) listed.add(next.value);
        cursor.takeReference(next);
      }
    } else if (isSymbol(next, ',') && continuesList(cursor, next)) {
      commas.push(next);
      cursor.position = next.end;
    } else if (earlier && isSymbol(next, ';') && isStray(cursor, earlier, next, listed)) {
      cursor.dropSeparator(next, `This \`;\` stands before the last ${item()}.`);
    } else break;
  }
  if (commas.length > 0) {
    const edits = commas.flatMap((comma) => cursor.removal(comma).edits);
    cursor.error(commas[0], 'Names are parted by spaces, not commas.', { title: 'Remove the commas', edits });
  }
  return isOpen;
}

function continuesList(cursor: Cursor, comma: Lexeme): boolean {
  return !cursor.endsLine(comma) || cursor.isIndented(cursor.peek(comma));
}

function startsStatement(
  cursor: Cursor,
  earlier: Census,
  name: Lexeme,
  listed: ReadonlySet<string>,
): boolean {
  const second = cursor.peek(name);
  const isUndefined = (word: Lexeme): boolean => !earlier.definitions.has(word.value);
  if (gateAt(cursor, second) && isUndefined(second)) return isUndefined(name) || cursor.startsLine(name);
  if (!isUndefined(name)) return false;
  if (listed.has(name.value))
    return isAttribute(cursor, second) || (isSymbol(second, ';') && cursor.startsLine(name));
  if (!cursor.startsLine(name)) return false;
  if (statementKeywordAt(cursor, name)) return true;
  return !cursor.isIndented(name) && (isAttribute(cursor, second) || isSymbol(second, ';'));
}

/** Whether the list goes on after this `;`, with names that other statements define. */
function isStray(cursor: Cursor, earlier: Census, semicolon: Lexeme, listed: ReadonlySet<string>): boolean {
  const first = cursor.peek(semicolon);
  if (!isName(first) || (earlier.definitions.get(first.value) ?? 0) < 2) return false;
  const second = cursor.peek(first);
  const isOnSameLine = !cursor.startsLine(first, semicolon.end);
  if (isSymbol(second, ';')) return !listed.has(first.value) && (isOnSameLine || cursor.isIndented(first));
  if (isAttribute(cursor, second))
    return isOnSameLine && !listed.has(first.value) && !earlier.uses.has(first.value);
  return isName(second) && !gateAt(cursor, second) && earlier.definitions.has(second.value);
}
