import type { Cursor } from './cursor';
import { isName, isSymbol, type Lexeme } from './lexeme';

export const ONE_GATE =
  'A statement has one gate, before its inputs. Give an inner gate a name and a statement of its own.';

const CLOSERS = new Map([
  ['(', ')'],
  ['[', ']'],
  ['{', '}'],
]);

export function opensBracket({ type, value }: Lexeme): boolean {
  return type === 'symbol' && CLOSERS.has(value);
}

/** Reads the inputs of `and(a, b)`, whose bracket is the next lexeme. Returns false when it has ended the statement. */
export function readBracketedInputs(cursor: Cursor): boolean {
  const open = cursor.peek();
  const items: Lexeme[] = [];
  let close = cursor.peek(open);
  for (; isName(close) || isSymbol(close, ','); close = cursor.peek(close)) items.push(close);
  const message = 'The inputs follow the gate with no brackets or commas, as in `"A" and "B" "C";`.';
  if (!isSymbol(close, CLOSERS.get(open.value)!)) {
    cursor.error(open, opensBracket(close) ? ONE_GATE : message);
    cursor.abandon();
    return false;
  }
  const { text } = cursor.lines;
  const edits = [open, ...items.filter((item) => !isName(item)), close].map(({ offset, end }) => ({
    offset,
    end,
    text: /\s/.test(text[offset - 1]) || /^[\s;]?$/.test(text.charAt(end)) ? '' : ' ',
  }));
  cursor.error({ offset: open.offset, end: close.end }, message, { title: 'Remove the brackets', edits });
  for (const name of items.filter(isName)) cursor.takeReference(name);
  cursor.position = close.end;
  return true;
}
