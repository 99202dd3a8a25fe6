// Keywords, gates and lists as newcomers write them.
import { code, named, nearest } from '../../names';
import { inserting, replacing } from '../../problem';
import { GATE_WORDS } from '../../vocabulary';
import type { Cursor } from '../cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from '../lexeme';
import { keywordsAfter } from '../steps';
import { gateAt, isAttribute, readAs } from '../words';
import { describe, dropSeparator, giveUp, type Mend, removal, subject } from './advice';
import { notePhrase } from './phrases';

export const ONE_GATE =
  'A statement has one gate, before its inputs. Give an inner gate a name and a statement of its own.';
const NO_BRACKETS = 'The inputs follow the gate with no brackets or commas, as in `"A" and "B" "C";`.';
/** Each is one letter from a gate, and means its opposite. */
const NEGATIONS = /^(nand|x?nor)$/i;

/** Only where the statement cannot be a node's, as in `toplevl "A";`. */
export const misspeltKeyword: Mend = (cursor, word) => {
  if (!cursor.isAtStart || word.type !== 'word' || cursor.earlier!.uses.has(word.value)) return false;
  const second = cursor.peek(word);
  if (!isName(second) || gateAt(cursor, second) || isAttribute(cursor, second)) return false;
  const [lower, keywords] = [word.value.toLowerCase(), keywordsAfter(cursor.start)];
  const isAlike = (each: string): boolean =>
    lower.startsWith(each) ||
    (lower.length > 2 && each.startsWith(lower)) ||
    (lower === 'import' && each === 'include');
  const keyword = keywords.find(isAlike) ?? nearest(lower, keywords);
  return !!keyword && !keywords.includes(lower) && takeAsKeyword(cursor, word, keyword);
};

/** `block` for `blocks`. */
export const misspeltInnerKeyword: Mend = (cursor, word) => {
  if (cursor.isAtStart || cursor.state.statement === 'Node' || word.type !== 'word') return false;
  const keyword = nearest(word.value, keywordsAfter(cursor.state));
  const isMisspelt = keyword && !isKeyword(word, keyword) && isName(cursor.peek(word));
  return !!isMisspelt && takeAsKeyword(cursor, word, keyword);
};

function takeAsKeyword(cursor: Cursor, word: Lexeme, keyword: string): true {
  const message = `${code(word.value)} is not a keyword. Did you mean ${code(keyword)}?`;
  cursor.error(word, message, replacing(`Use ${code(keyword)}`, word, keyword));
  return cursor.take(cursor.expects(keyword)!, word, keyword);
}

/** A keyword inside a declaration, such as `blocks`, that is left out. */
export const missingKeyword: Mend = (cursor, next) => {
  if (cursor.isAtStart || cursor.state.statement === 'Node' || cursor.startsLine(next)) return false;
  const keyword = keywordsAfter(cursor.state).find((each) =>
    cursor
      .expects(each)!
      .next.some((step) => !step.isValue && step.kind !== ';' && readAs(cursor, step, next)),
  );
  if (!keyword || next.type === 'word' || cursor.expects('ID')) return false;
  const fix = inserting(`Add ${code(keyword)}`, cursor.position, ` ${keyword}`);
  cursor.error(next, `Expected ${code(keyword)} before ${describe(next)}.`, fix);
  return cursor.supply(keyword);
};

/** The `=` of `A = or B C;` and `toplevel = A;`, and the `:` of `A: time=1;`. */
export const signAfterFirstWord: Mend = (cursor, sign) => {
  const isSecond = cursor.tokens.length === cursor.statement.token + 1;
  if (!isSecond || !isSymbol(sign, '=:') || cursor.endsLine(sign) || !isName(cursor.peek(sign))) return false;
  const rest = cursor.state.isKeyword
    ? `the ${cursor.expects('NAME') ? 'name' : 'value'}`
    : 'its gate or attributes';
  return dropSeparator(cursor, sign, `No ${code(sign.value)} stands between ${subject(cursor)} and ${rest}.`);
};

/** Mistakes that have advice of their own, but no mend. */
export const misplaced: Mend = (cursor, next) => {
  const { property } = cursor.state;
  if (cursor.isAtStart && isAttribute(cursor, next))
    return giveUp(cursor, next, `Expected the name of a node before the attribute ${code(next.value)}.`);
  const setting =
    property === 'clauses' && ['price', 'prob', 'deployed'].find((each) => isKeyword(next, each));
  if (!setting || (cursor.startsLine(next) && !cursor.isIndented(next))) return false;
  return giveUp(cursor, next, `${code(setting)} stands before \`blocks\` and \`hardens\`.`);
};

/** Goes on as if there were a gate, so that the inputs are still known. */
export const unknownGate: Mend = (cursor, word) => {
  const step = cursor.expects('GATE');
  if (!step || !isName(word) || cursor.startsLine(word)) return false;
  cursor.incomplete.add(cursor.statement.offset);
  notePhrase(cursor, cursor.scanner.after(cursor.statement.offset));
  const after = cursor.peek(word);
  if (word.type === 'word' && !cursor.earlier?.definitions.has(word.value)) {
    const near = !NEGATIONS.test(word.value) && nearest(word.value, GATE_WORDS.keys(), 1);
    const advice = near ? `Did you mean ${code(near)}?` : 'Use `and`, `or`, `sand`, `2of3` or another gate.';
    const fix = near ? replacing(`Use ${code(near)}`, word, near) : undefined;
    if (isName(after) && !isAttribute(cursor, after))
      cursor.error(word, `${code(word.value)} is not a gate. ${advice}`, fix);
    else cursor.error(word, `Expected a gate with its inputs, or \`=\` and a value, at ${code(word.value)}.`);
    return cursor.take(step, word, '');
  }
  const gate = gateAt(cursor, after);
  if (gate) {
    const swapped = `${gate.value} ${cursor.text.slice(word.offset, gate.offset).replace(/ +$/, '')}`;
    const fix = replacing(`Put ${code(gate.value)} first`, { offset: word.offset, end: gate.end }, swapped);
    return giveUp(
      cursor,
      gate,
      `The gate ${code(gate.value)} stands before its inputs, not between them.`,
      fix,
    );
  }
  const message = `Expected a gate such as \`and\` or \`or\` between ${subject(cursor)} and ${named(word.value)}.`;
  cursor.error(
    word,
    message,
    ...['and', 'or'].map((each) => inserting(`Add ${code(each)}`, cursor.position, ` ${each}`)),
  );
  return cursor.supply('GATE');
};

/** Commas, and the brackets of `and(a, b)`. All those of one list are one typo. */
export const punctuation: Mend = (cursor, next) => {
  if (!isSymbol(next, ',([{)]}') || !cursor.canEnd) return false;
  const [after, isComma] = [cursor.peek(next), next.value === ','];
  if (isComma && cursor.expects('ATTRIBUTE') && isAttribute(cursor, after))
    return dropSeparator(cursor, next, 'Attributes are parted by spaces, not commas.');
  if (!cursor.expects('NAME') || (isComma && cursor.endsLine(next) && !cursor.isIndented(after)))
    return false;
  const fix = removal(cursor, next, `Remove the ${isComma ? 'commas' : 'brackets'}`);
  const last = cursor.typos.at(-1);
  const begun = last && last.offset > cursor.statement.offset && last.fixes.at(0);
  if (begun && /^Remove the (commas|brackets)$/.test(begun.title)) begun.edits.push(...fix.edits);
  else if (isComma) cursor.error(next, 'Names are parted by spaces, not commas.', fix);
  else if (cursor.state.kind !== 'GATE' || isSymbol(next, ')]}')) return false;
  else if (/^[^;)\]}]*[([{]/.test(cursor.text.slice(next.end, next.end + 400)))
    return giveUp(cursor, next, ONE_GATE);
  else cursor.error(next, NO_BRACKETS, fix);
  cursor.position = next.end;
  return true;
};
