// Numbers as people write them elsewhere: with units, commas, or as a range.
import { TIME } from '../../model';
import { code } from '../names';
import { isUnit, misreadNumber } from '../misread-number';
import { replacing, type Span } from '../problem';
import { endOfIdentifier } from './characters';
import type { Cursor } from './cursor';
import { isKeyword, isSymbol, type Lexeme } from './lexeme';

const GROUPS = /(?:[,_'’]\d[\d.]*(?:e[+-]?\d+)?)*/iy;
const RANGE =
  /\[? *(\d+(?:\.\d+)?) *(\.{2,3}|-|–|to|,) *(\d+(?:\.\d+)?)(?: *\])?(?= *(?:[;\r\n]|$)| +\w+ *=)/y;

export function readNumber(cursor: Cursor, number: Lexeme, inRange: boolean, offset = number.offset): void {
  const { text } = cursor.lines;
  GROUPS.lastIndex = number.end;
  if (!inRange) GROUPS.test(text);
  const unit = cursor.scanner.inValueAfter(GROUPS.lastIndex);
  const end = hasUnit(cursor, unit, GROUPS.lastIndex) ? unit.end : endOfIdentifier(text, GROUPS.lastIndex);
  if (offset === number.offset && end === number.end) return cursor.take('NUMBER', number);
  reportNumber(cursor, { offset, end });
  if (end === unit.end) cursor.skipped.add(unit.value);
  cursor.incomplete.add(cursor.statementStart);
  cursor.take('NUMBER', { ...number, end });
}

function reportNumber(cursor: Cursor, span: Span): void {
  const written = cursor.lines.text.slice(span.offset, span.end);
  const typo = misreadNumber(written, (word) => cursor.earlier?.parameters.has(word) === true);
  const fixes = typo?.readings.map(({ title, text }) => replacing(title, span, text)) ?? [];
  cursor.error(span, typo?.message ?? `${code(written)} is not a number.`, ...fixes);
}

/** Reads `$200`, if that is what starts with `sign`. */
export function readMoney(cursor: Cursor, sign: Lexeme): boolean {
  if (sign.type !== 'symbol' || !/\p{Sc}/u.test(sign.value)) return false;
  const number = cursor.scanner.inValueAfter(sign.end);
  if (number.type !== 'number') return false;
  readNumber(cursor, number, false, sign.offset);
  return true;
}

/** Reports `time=2..5` and its like, of which all up to the `=` has been read. Says whether it did. */
export function reportTimeRange(cursor: Cursor, name: Lexeme): boolean {
  if (!isKeyword(name, TIME)) return false;
  RANGE.lastIndex = cursor.peekInValue().offset;
  const [written, low, separator, high] = RANGE.exec(cursor.lines.text) ?? [];
  // `5-2` is a difference, and `2,5` has a decimal comma.
  if (!written || Number(low) >= Number(high) || (separator === ',' && written[0] !== '[')) return false;
  const span = { offset: name.offset, end: RANGE.lastIndex };
  const bounds = `mintime=${low} maxtime=${high}`;
  cursor.error(
    span,
    `A range of durations is written ${code(bounds)}.`,
    replacing(`Write ${code(bounds)}`, span, bounds),
  );
  return true;
}

function hasUnit(cursor: Cursor, unit: Lexeme, end: number): boolean {
  if (unit.type === 'quoted' || !isUnit(unit.value) || cursor.startsLine(unit, end)) return false;
  // In `time=2 d=1`, `d` is a weight, and in `pdep=0.5 d e` an input.
  return (
    unit.offset === end ||
    (cursor.earlier?.uses.has(unit.value) === false && !isSymbol(cursor.peek(unit), '='))
  );
}
