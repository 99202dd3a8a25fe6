// No word is reserved: what a word is follows from what the grammar expects, and from what comes after it.
import { timeUnitNamed } from '../../model';
import type { DftTerminalNames } from '../generated/ast';
import { unitNamed } from '../units/amounts';
import { constructOf, isDialect, takesArgument, yieldsToName } from '../vocabulary';
import type { Cursor } from './cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from './lexeme';
import { knownPhrase } from './mends/phrases';
import { unopenedName } from './quotes';
import type { Step } from './steps';

/** After these, a gate's word can be the name that is declared. After any other, it makes the statement a node's. */
const NAMING_KEYWORDS = ['toplevel', 'param', 'weight', 'defense'];

/** Takes the next token, if it can be anything that the grammar expects. */
export function takeExpected(cursor: Cursor, next: Lexeme): boolean {
  for (const step of cursor.state.next) {
    const lexeme = readAs(cursor, step, next);
    if (lexeme) return cursor.take(step, lexeme);
  }
  return false;
}

export function readAs(cursor: Cursor, step: Step, next: Lexeme): Lexeme | undefined {
  const { scanner, open } = cursor;
  const { kind } = step;
  if (open.length > 0 ? !step.isValue : kind === ')') return undefined;
  if (!step.isWord)
    return cursor.text.startsWith(kind, next.offset)
      ? { type: 'symbol', value: kind, offset: next.offset, end: next.offset + kind.length }
      : undefined;
  if (kind === 'UNIT') return unitAt(cursor, next);
  // `5h=1` and `3blocks` are no number and a word.
  if (cursor.state.kind === 'NUMBER' && /[a-z_]/i.test(cursor.text.charAt(cursor.position))) return undefined;
  if (step.isKeyword) return keywordAt(cursor, step, next);
  switch (kind) {
    case 'NAME': {
      const name = nameAt(cursor, next);
      const mayBeKey = cursor.isAtStart ? !cursor.earlier?.uses.has(name.value) : cursor.canEnd;
      return isName(name) && !(mayBeKey && isAttribute(cursor, name)) ? name : undefined;
    }
    case 'GATE':
      return gateAt(cursor, next);
    case 'ATTRIBUTE':
      return isAttribute(cursor, next) ? next : undefined;
    case 'QUANTITY': {
      // A word that starts a line after a whole statement starts the next one, unless it is compared.
      const word = scanner.match(kind, next.offset);
      return word && (!cursor.canEnd || !cursor.startsLine(word) || isCompared(cursor, word))
        ? word
        : undefined;
    }
    case 'QUOTED':
      return next.type === 'quoted' ? operand(cursor, next) : undefined;
    case 'ID':
      return operand(cursor, scanner.match(kind, next.offset));
    case 'NUMBER':
      // A number that starts a line after a whole statement is the name of the next one.
      return cursor.canEnd && cursor.startsLine(next) ? undefined : scanner.match(kind, next.offset);
    default:
      // A value is text only once it has failed to be a sum: see mends/values.ts.
      return kind === 'TEXT' ? undefined : scanner.match(kind as DftTerminalNames, next.offset);
  }
}

/** Whether `=`, `+=`, `*=` or `>=` follows the word. */
export function isAttribute(cursor: Cursor, word: Lexeme): boolean {
  if (word.type !== 'word') return false;
  const sign = cursor.peek(word);
  return isSymbol(sign, '=') || (isSymbol(sign, '+*>') && cursor.text[sign.end] === '=');
}

/** A unit follows a number on its line, or a number and a `/`. Where a list of names may go on, it is a name. */
function unitAt(cursor: Cursor, next: Lexeme): Lexeme | undefined {
  const { state, tokens, homonyms } = cursor;
  const number = state.kind === '/' ? tokens.at(-2)!.step : state;
  if (number.kind !== 'NUMBER' || number.byKind.has('NAME') || next.type === 'quoted') return undefined;
  const word = cursor.scanner.match('UNIT', next.offset);
  if (!word || !unitNamed(word.value) || cursor.startsLine(word)) return undefined;
  if (isAttribute(cursor, word) || isCompared(cursor, word)) return undefined;
  return number === state || (timeUnitNamed(word.value) && !homonyms.divisors.has(word.value))
    ? word
    : undefined;
}

function isCompared(cursor: Cursor, word: Lexeme): boolean {
  return isSymbol(cursor.peek(word), '<>');
}

/** The lexeme where a name is due. In a file with errors, words that lack one quote or both are one name. */
export function nameAt(cursor: Cursor, next: Lexeme): Lexeme {
  const { earlier, text } = cursor;
  const longer = cursor.scanner.longerName(next);
  if (longer || !earlier || next.type !== 'word') return longer ?? next;
  const isKnown = earlier.definitions.has(next.value) && earlier.uses.has(next.value);
  const unopened = isKnown && text[next.end] !== '"' ? undefined : unopenedName(text, next.offset);
  return unopened ?? knownPhrase(cursor, next) ?? next;
}

/** The gate keyword that starts with `word`, with the `<` or `<=` that may be part of it. */
export function gateAt(cursor: Cursor, word: Lexeme): Lexeme | undefined {
  if (word.type !== 'word') return undefined;
  if (isAttribute(cursor, word)) {
    if (!takesArgument(word.value)) return undefined;
    if (!isDialect(word.value)) return word;
    // With no input after its value, `delay=1` is an attribute.
    const value = cursor.scanner.match('NUMBER', cursor.peek(cursor.peek(word)).offset);
    const input = value && cursor.peek(value);
    const isInput = input && isName(input) && !/^-/.test(input.value) && !isAttribute(cursor, input);
    return isInput && !cursor.startsLine(input, value.end) ? word : undefined;
  }
  if (!constructOf(word.value)) return undefined;
  const longer = cursor.scanner.match('GATE', word.offset);
  return longer && constructOf(longer.value) ? longer : word;
}

/** Whether a statement that starts with this word is a declaration, and not a node's as `weight or a b;` is. */
export function startsDeclaration(cursor: Cursor, first: Lexeme): boolean {
  const keyword = cursor.start.next.find((step) => step.isKeyword && isKeyword(first, step.kind));
  if (!keyword || (cursor.text[first.end] !== ':' && cursor.scanner.longerName(first))) return false;
  const second = cursor.peek(first);
  if (isSymbol(second, ';')) return false;
  // No node has a `>=`, so `param x >= 1;` is a parameter with a typo.
  if (isAttribute(cursor, second))
    return keyword.kind === 'param' && (isCompared(cursor, second) || startsDefault(cursor, second));
  if (isKeyword(second, 'use') && cursor.peek(second).type === 'quoted') return false;
  const gate = gateAt(cursor, second);
  if (!gate) return true;
  if (!NAMING_KEYWORDS.includes(keyword.kind) && keyword.kind !== 'mission') return false;
  const third = cursor.peek(gate);
  // What follows `mission` is a value, and `2of3` is none.
  if (keyword.next[0].isValue) return yieldsToName(gate.value) && !isName(third);
  if (isDialect(gate.value) || !isName(third) || isAttribute(cursor, third)) return true;
  if (yieldsToName(gate.value))
    return keyword.next[0].next.some(
      ({ kind }) => isKeyword(third, kind) || (kind === 'NUMBER' && /^[\d.]/.test(third.value)),
    );
  // A gate and an input, unless the declaration goes on as in `defense or blocks a;`.
  const then = keyword.next[0].next.find(
    ({ kind }) => ['blocks', 'in'].includes(kind) && isKeyword(third, kind),
  );
  return !!then?.next.some((step) => step.kind !== ';' && readAs(cursor, step, cursor.peek(third)));
}

/** `param x = 6;`, as against a node named `param` that has a gate, a text, or several attributes. */
function startsDefault(cursor: Cursor, name: Lexeme): boolean {
  const equals = cursor.peek(name);
  if (!isSymbol(equals, '=') || cursor.homonyms.attributes.has(name.value)) return false;
  if (gateAt(cursor, name) && !isDialect(name.value)) return false;
  const { offset, type } = cursor.peek(equals);
  return type !== 'quoted' && !/^[^;\r\n]*(?<![<>])=/.test(cursor.text.slice(offset, offset + 400));
}

function keywordAt(cursor: Cursor, step: Step, next: Lexeme): Lexeme | undefined {
  if (cursor.text.charAt(next.offset).toLowerCase() !== step.kind[0]) return undefined;
  const word = step.isValue ? cursor.scanner.match('ID', next.offset) : next;
  if (!word || !isKeyword(word, step.kind)) return undefined;
  if (cursor.isAtStart) return startsDeclaration(cursor, word) ? word : undefined;
  if (step.property === 'clauses' && cursor.expects('NAME') && cursor.homonyms.clauses.has(word.value))
    return undefined;
  if (step.kind === 'impossible' && isCompared(cursor, word)) return undefined;
  return isAttribute(cursor, word) ? gateAt(cursor, word) : word;
}

/** In `cost= time=1`, and before a line that starts a statement, the value has been left out. */
function operand(cursor: Cursor, name?: Lexeme): Lexeme | undefined {
  if (!name || isAttribute(cursor, name) || isCompared(cursor, name)) return undefined;
  const { earlier } = cursor;
  if (!earlier || !cursor.startsLine(name) || isSymbol(cursor.peek(name), ';')) return name;
  const startsStatement =
    name.type === 'quoted' || earlier.uses.has(name.value) || startsDeclaration(cursor, name);
  return startsStatement ? undefined : name;
}
