import { code, named } from '../names';
import { inserting, replacing } from '../problem';
import type { StatementKeyword } from '../vocabulary';
import { endOfNumber, isIdentifier } from './characters';
import type { Punctuation } from './cst';
import type { Cursor } from './cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from './lexeme';
import { isAttribute } from './lookahead';
import { readNames } from './name-list';
import { defenseName } from './phrases';
import { readAttribute, readExpression } from './values';

const READERS: Record<StatementKeyword, (cursor: Cursor, name: Lexeme) => void> = {
  toplevel: readTopLevel,
  param: readParameter,
  weight: readWeight,
  defense: readDefense,
};

/** Reads a statement that starts with a keyword, of which `word` is the next lexeme. */
export function readDeclaration(cursor: Cursor, keyword: StatementKeyword, word: Lexeme): void {
  const start = cursor.tokens.length;
  cursor.take(keyword, word, keyword);
  const sign = cursor.peek();
  if ((isSymbol(sign, '=') || isSymbol(sign, ':')) && !cursor.endsLine(sign))
    cursor.dropSeparator(sign, `No ${code(sign.value)} stands between ${code(keyword)} and the name.`);
  const name = cursor.peekName();
  if (isName(name) && name.value !== '') return READERS[keyword](cursor, name);
  cursor.expected(`a name after ${code(keyword)}`, name);
  cursor.retract(start);
  cursor.skipStatement();
}

function readTopLevel(cursor: Cursor, name: Lexeme): void {
  cursor.takeReference(name);
  for (let next = cursor.peek(); isNumber(next) && !cursor.startsLine(next); next = cursor.peek()) {
    cursor.take('NUMBER', next);
  }
  cursor.finish(() => `the name of the top, ${named(name.value)}`);
}

function isNumber({ type, value }: Lexeme): boolean {
  return type === 'word' && endOfNumber(value, 0) === value.length;
}

function takeIdentifier(cursor: Cursor, name: Lexeme, what: string): void {
  if (!isIdentifier(name.value)) {
    const rule = 'holds letters, digits and `_`, and does not start with a digit';
    cursor.error(name, `${code(name.value)} cannot name a ${what}. Such a name ${rule}.`);
    for (const part of name.value.split(/[-.' ]/)) cursor.skipped.add(part);
  } else if (name.type === 'quoted' && (what === 'weight' || name.typo)) {
    cursor.error(
      name,
      `The name of a ${what} has no quotes.`,
      replacing('Remove the quotes', name, name.value),
    );
  }
  cursor.take('ID', { ...name, typo: undefined });
}

function readWeight(cursor: Cursor, name: Lexeme): void {
  takeIdentifier(cursor, name, 'weight');
  cursor.finish(() => `the weight ${code(name.value)}`);
}

function readParameter(cursor: Cursor, name: Lexeme): void {
  takeIdentifier(cursor, name, 'parameter');
  cursor.census.parameters.add(name.value);
  const next = cursor.peek();
  const start = cursor.tokens.length;
  if (isKeyword(next, 'in') && (!cursor.startsLine(next) || isSymbol(cursor.peek(next), '['))) {
    cursor.take('in', next);
    if (!readRange(cursor)) {
      cursor.retract(start);
      return cursor.abandon();
    }
  } else if (isSymbol(next, '[') || isSymbol(next, '=')) {
    cursor.expected(`\`;\`, or a range such as \`in [2, 48]\`, after ${code(name.value)}`, next);
    return cursor.abandon();
  }
  cursor.finish(() => `the parameter ${code(name.value)}`);
}

function readRange(cursor: Cursor): boolean {
  const symbol = (kind: Punctuation): boolean => {
    const next = cursor.peekInValue();
    if (isSymbol(next, kind)) cursor.take(kind, next);
    else cursor.expected(`${code(kind)}, as in the range \`[2, 48]\``, next);
    return isSymbol(next, kind);
  };
  const end = (): boolean => readExpression(cursor, true);
  return symbol('[') && end() && symbol(',') && end() && symbol(']');
}

function readDefense(cursor: Cursor, first: Lexeme): void {
  const name = defenseName(cursor, first);
  cursor.take('NAME', name);
  skipStraySemicolon(cursor, name);
  const price = cursor.peek();
  if (isAttribute(cursor, price) && !readAttribute(cursor, price)) return cursor.abandon();
  skipStraySemicolon(cursor, name);
  const blocks = cursor.peek();
  if (isKeyword(blocks, 'blocks')) cursor.take('blocks', blocks);
  else if (blocks.type === 'quoted' && !cursor.startsLine(blocks)) {
    const fix = inserting('Add `blocks`', blocks.offset, 'blocks ');
    cursor.error(blocks, `Expected \`blocks\` before ${named(blocks.value)}.`, fix);
    cursor.supply('blocks');
  } else {
    cursor.expected(`\`blocks\` and the nodes that ${named(name.value)} blocks`, blocks);
    return cursor.abandon();
  }
  const item = (): string => `node that ${named(name.value)} blocks`;
  if (!readNames(cursor, item)) return;
  const next = cursor.peek();
  if (!isKeyword(next, 'price')) return cursor.finish(() => `the last ${item()}`);
  cursor.error(next, 'The price stands before `blocks`.');
  cursor.abandon();
}

function skipStraySemicolon(cursor: Cursor, defense: Lexeme): void {
  const semicolon = cursor.peek();
  const next = cursor.peek(semicolon);
  if (!isSymbol(semicolon, ';') || !(isKeyword(next, 'blocks') || isAttribute(cursor, next))) return;
  cursor.dropSeparator(semicolon, `This \`;\` stands before the end of the defense ${named(defense.value)}.`);
}
