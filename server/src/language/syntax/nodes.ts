import { grouped, MAX_NODES } from '../limits';
import { code, named, nearest } from '../names';
import { inserting, replacing } from '../problem';
import { GATE_WORDS, KNOWN_ATTRIBUTES, takesArgument } from '../vocabulary';
import { opensBracket, readBracketedInputs } from './brackets';
import { type Cursor, LimitExceeded } from './cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from './lexeme';
import { gateAt, isAttribute } from './lookahead';
import { readNames } from './name-list';
import { phraseAt } from './phrases';
import { readAttribute, readExpression } from './values';

/** Reads the statement of a gate or a leaf, of which `name` is the next lexeme. */
export function readNode(cursor: Cursor, name: Lexeme): void {
  const { census } = cursor;
  if (++census.nodeCount > MAX_NODES) {
    throw new LimitExceeded(name, `The file has more nodes than the limit of ${grouped(MAX_NODES)}.`);
  }
  census.definitions.set(name.value, (census.definitions.get(name.value) ?? 0) + 1);
  cursor.take('NAME', name);
  dropAssignment(cursor, name);
  const next = cursor.peek();
  const gate = gateAt(cursor, next);
  if (gate) {
    cursor.take('GATE', gate);
    if (takesArgument(gate.value) && !readArgument(cursor)) return cursor.abandon();
    const state = cursor.peek();
    if (isKeyword(gate, 'cnst') && (isKeyword(state, 'true') || isKeyword(state, 'false')))
      cursor.take(isKeyword(state, 'true') ? 'true' : 'false', state);
  } else if (isName(next) && !startsAttribute(cursor, next) && !cursor.startsLine(next)) {
    readUnknownGate(cursor, name, next);
  } else {
    return readAttributes(cursor, name, false);
  }
  const isOpen = opensBracket(cursor.peek())
    ? readBracketedInputs(cursor)
    : readNames(cursor, () => `input of ${named(name.value)}`);
  if (isOpen) readAttributes(cursor, name, true, /^(observer|rdep)$/i.test(gate?.value ?? ''));
}

/** The `=` of `A = or B C;`, and the `:` of `A: time=1;`. */
function dropAssignment(cursor: Cursor, name: Lexeme): void {
  const sign = cursor.peek();
  if (!(isSymbol(sign, '=') || isSymbol(sign, ':')) || cursor.endsLine(sign) || !isName(cursor.peek(sign)))
    return;
  cursor.dropSeparator(
    sign,
    `No ${code(sign.value)} stands between ${named(name.value)} and its gate or attributes.`,
  );
}

function readArgument(cursor: Cursor): boolean {
  const equals = cursor.peek();
  if (!isSymbol(equals, '=')) return true;
  const start = cursor.tokens.length;
  cursor.take('=', equals);
  if (readExpression(cursor)) return true;
  cursor.retract(start);
  return false;
}

/** Also takes `cost 5` and `cost: 5` for attributes, so that the error is about the `=`. */
function startsAttribute(cursor: Cursor, word: Lexeme): boolean {
  if (isAttribute(cursor, word)) return true;
  if (word.type !== 'word' || !KNOWN_ATTRIBUTES.includes(word.value.toLowerCase())) return false;
  const next = cursor.scanner.inValueAfter(word.end);
  if (cursor.startsLine(word)) return next.type === 'number';
  return !cursor.startsLine(next, word.end) && !isSymbol(next, ';') && next.type !== 'end';
}

/** Goes on as if there were a gate, so that the inputs are still known. */
function readUnknownGate(cursor: Cursor, name: Lexeme, word: Lexeme): void {
  cursor.incomplete.add(cursor.statementStart);
  const phrase = phraseAt(cursor, name);
  if (phrase) cursor.census.phrases.add(phrase);
  if (word.type === 'quoted' || cursor.earlier?.definitions.has(word.value)) {
    const infix = gateAt(cursor, cursor.peek(word));
    if (infix) return readInfixGate(cursor, word, infix);
    cursor.error(
      word,
      `Expected a gate such as \`and\` or \`or\` between ${named(name.value)} and ${named(word.value)}.`,
      ...['and', 'or'].map((gate) => inserting(`Add ${code(gate)}`, name.end, ` ${gate}`)),
    );
    return cursor.supply('GATE');
  }
  // `nand` is one letter from `and`, and its opposite.
  const near = /^(nand|x?nor|not)$/i.test(word.value) ? undefined : nearest(word.value, GATE_WORDS.keys(), 1);
  const after = cursor.peek(word);
  const hasInputs = isName(after) && !isAttribute(cursor, after);
  if (hasInputs) {
    const advice = near ? `Did you mean ${code(near)}?` : 'Use `and`, `or`, `sand`, `2of3` or another gate.';
    const fix = near === undefined ? undefined : replacing(`Use ${code(near)}`, word, near);
    cursor.error(word, `${code(word.value)} is not a gate. ${advice}`, fix);
  } else {
    cursor.error(word, `Expected a gate with its inputs, or \`=\` and a value, at ${code(word.value)}.`);
  }
  cursor.take('GATE', word, '');
}

/** Goes on after `"B" or` in `"A" "B" or "C";`. */
function readInfixGate(cursor: Cursor, input: Lexeme, gate: Lexeme): void {
  const edits = [
    { offset: input.offset, end: input.end, text: gate.value },
    { offset: gate.offset, end: gate.end, text: cursor.lines.text.slice(input.offset, input.end) },
  ];
  cursor.error(gate, `The gate ${code(gate.value)} stands before its inputs, not between them.`, {
    title: `Put ${code(gate.value)} first`,
    edits,
  });
  cursor.supply('GATE');
  cursor.takeReference(input);
  cursor.position = gate.end;
}

function readAttributes(cursor: Cursor, name: Lexeme, isGate: boolean, takesLateInputs = false): void {
  let count = 0;
  for (let next = cursor.peek(); ; next = cursor.peek()) {
    if (startsAttribute(cursor, next)) {
      if (!readAttribute(cursor, next)) return cursor.abandon();
      count++;
      if (takesLateInputs && !readNames(cursor, () => `input of ${named(name.value)}`)) return;
    } else if (count > 0 && !isGate && isKeyword(next, 'observations') && isName(cursor.peek(next))) {
      cursor.take('observations', next);
      cursor.takeReference(cursor.peekName());
    } else if (isSymbol(next, ',') && isAttribute(cursor, cursor.peek(next))) {
      cursor.dropSeparator(next, 'Attributes are parted by spaces, not commas.');
    } else if (isSymbol(next, ';') && cursor.earlier && isStrayBeforeAttribute(cursor, next)) {
      cursor.dropSeparator(next, `This \`;\` stands before the last attribute of ${named(name.value)}.`);
    } else break;
  }
  const after = (): string =>
    `${count > 0 ? 'the last attribute of ' : isGate ? 'the last input of ' : ''}${named(name.value)}`;
  const next = cursor.peek();
  if (isName(next) && startsDefinition(cursor, cursor.peek(next))) cursor.supplySemicolon(after());
  else cursor.finish(after);
}

function isStrayBeforeAttribute(cursor: Cursor, semicolon: Lexeme): boolean {
  const next = cursor.peek(semicolon);
  return isAttribute(cursor, next) && (!cursor.startsLine(next, semicolon.end) || cursor.isIndented(next));
}

function startsDefinition(cursor: Cursor, second: Lexeme): boolean {
  const isQuotedHead = cursor.peek().type === 'quoted';
  return gateAt(cursor, second) !== undefined || (isQuotedHead && isAttribute(cursor, second));
}
