import { MAX_PARENTHESES } from '../limits';
import { Lines } from '../lines';
import { code } from '../names';
import { inserting, replacing } from '../problem';
import { OWN_ATTRIBUTES } from '../vocabulary';
import { type Punctuation, Token } from './cst';
import { Cursor } from './cursor';
import { isKeyword, isSymbol, type Lexeme } from './lexeme';
import { statementKeywordAt } from './lookahead';
import { readMoney, readNumber, reportTimeRange } from './numbers';

/**
 * Reads an expression. After an error that it cannot mend it returns false, and its tokens must be retracted.
 * @param inRange A comma here parts two values, and is no decimal comma.
 */
export function readExpression(cursor: Cursor, inRange = false): boolean {
  const open: Lexeme[] = [];
  for (;;) {
    let next = cursor.peekInValue();
    for (; isOneOf(next, '+-('); next = cursor.peekInValue()) {
      if (next.value === '(' && open.push(next) > MAX_PARENTHESES) {
        cursor.error(next, `Parentheses are nested deeper than the limit of ${MAX_PARENTHESES}.`);
        return false;
      }
      cursor.take(next.value as Punctuation, next);
    }
    if (!readOperand(cursor, next, inRange)) return false;
    for (next = cursor.peekInValue(); open.length > 0 && isSymbol(next, ')'); next = cursor.peekInValue()) {
      open.pop();
      cursor.take(')', next);
    }
    if (isOneOf(next, '+-*/^')) cursor.take(next.value as Punctuation, next);
    else if (open.length === 0) return true;
    else {
      const fix = inserting('Add `)` at the end of the value', cursor.position, ')'.repeat(open.length));
      cursor.error(open[0], 'This `(` is never closed.', fix);
      return false;
    }
  }
}

/** Reads `NAME=VALUE`, of which `name` is the next lexeme. After an error it leaves no tokens. */
export function readAttribute(cursor: Cursor, name: Lexeme): boolean {
  const { tokens } = cursor;
  const start = tokens.length;
  cursor.take('ATTRIBUTE', name);
  readEquals(cursor, name);
  if (readText(cursor, name)) return true;
  if (reportTimeRange(cursor, name) || !readExpression(cursor)) {
    cursor.retract(start);
    return false;
  }
  const { kind, image, offset, end } = tokens[start + 2];
  if (kind === 'NUMBER' && tokens.length === start + 3) {
    tokens[start + 2] = new Token('LONE_NUMBER', image, offset, end);
  }
  return true;
}

const TEXT = /(?:(?<=[([][^;\r\n)\]]{0,80}), *|[^\s;="/]|\/(?![/*])){1,400}?(?<!,)(?=[\s;]|\/[/*]|$)/y;

/** Reads a value that is no expression, which another tool's attribute may have. */
function readText(cursor: Cursor, name: Lexeme): boolean {
  if (OWN_ATTRIBUTES.includes(name.value.toLowerCase())) return false;
  const { offset } = cursor.peek();
  TEXT.lastIndex = offset;
  const [value] = TEXT.exec(cursor.lines.text) ?? [];
  if (!value || /^[-+(]/.test(value) || /[-+*/^]$/.test(value)) return false;
  const trial = new Cursor(new Lines(value));
  if (readExpression(trial) && trial.report.errorCount === 0 && trial.position === value.length) return false;
  cursor.take('TEXT', { type: 'word', value, offset, end: offset + value.length });
  return true;
}

function readEquals(cursor: Cursor, name: Lexeme): void {
  const next = cursor.peek();
  if (isSymbol(next, '=')) return cursor.take('=', next);
  const gap = { offset: name.end, end: isSymbol(next, ':') ? next.end : next.offset };
  cursor.error(
    name,
    `Expected \`=\` between ${code(name.value)} and its value.`,
    replacing('Add `=`', gap, '='),
  );
  if (isSymbol(next, ':')) cursor.take('=', next);
  else cursor.supply('=');
}

function isOneOf({ type, value }: Lexeme, symbols: string): boolean {
  return type === 'symbol' && symbols.includes(value);
}

function readOperand(cursor: Cursor, next: Lexeme, inRange: boolean): boolean {
  if (next.type === 'number') {
    readNumber(cursor, next, inRange);
    return true;
  }
  if (readMoney(cursor, next)) return true;
  if ((next.type !== 'word' && next.type !== 'quoted') || startsSomethingElse(cursor, next)) {
    const last = cursor.tokens.at(-1);
    cursor.expected(`a number or a parameter${last?.image ? ` after ${code(last.image)}` : ''}`, next);
    return false;
  }
  cursor.take(next.type === 'quoted' ? 'NAME' : isKeyword(next, 'inf') ? 'inf' : 'ID', next);
  return true;
}

/** In `cost= time=1`, and before a line that starts a statement, the value has been left out. */
function startsSomethingElse(cursor: Cursor, name: Lexeme): boolean {
  if (name.type === 'word' && isSymbol(cursor.peek(name), '=')) return true;
  const { earlier } = cursor;
  if (!earlier || !cursor.startsLine(name) || isSymbol(cursor.peek(name), ';')) return false;
  return (
    name.type === 'quoted' || earlier.uses.has(name.value) || statementKeywordAt(cursor, name) !== undefined
  );
}
