// Numbers as people write them elsewhere: with units, commas, or as a range.
import { TIME } from '../../model';
import { code } from '../names';
import { inserting, replacing, type Span } from '../problem';
import { endOfIdentifier, endOfNumber, isDigit } from './characters';
import type { Cursor } from './cursor';
import { isKeyword, isSymbol, type Lexeme } from './lexeme';

const UNIT =
  /^(ms|s|secs?|seconds?|m|mins?|minutes?|h|hrs?|hours?|d|days?|w|weeks?|months?|y|years?|usd|eur|gbp|dollars?|euros?|%|\p{Sc})$/iu;
const NO_UNITS = 'Values have no units: give all times in one unit, and all costs in one.';
const RANGE =
  /\[? *(\d+(?:\.\d+)?) *(\.{2,3}|-|–|to|,) *(\d+(?:\.\d+)?)(?: *\])?(?= *(?:[;\r\n]|$)| +\w+ *=)/y;

export function readNumber(cursor: Cursor, number: Lexeme, inRange: boolean): void {
  const { text } = cursor.lines;
  if (!inRange && text[number.end] === ',' && isDigit(text.charAt(number.end + 1))) {
    return readNumberWithComma(cursor, number);
  }
  const end = endOfIdentifier(text, number.end);
  const unit = cursor.scanner.inValueAfter(number.end);
  if (isUnit(cursor, unit, number)) dropUnit(cursor, number, unit);
  else if (end > number.end) dropSuffix(cursor, number, text.slice(number.end, end));
  else cursor.take('NUMBER', number);
}

/** Reads `$200`, if that is what starts with `sign`. */
export function readMoney(cursor: Cursor, sign: Lexeme): boolean {
  if (sign.type !== 'symbol' || !/\p{Sc}/u.test(sign.value)) return false;
  const number = cursor.scanner.inValueAfter(sign.end);
  if (number.type !== 'number') return false;
  const span = { offset: sign.offset, end: number.offset };
  cursor.error(
    sign,
    `${code(sign.value)} is a unit. ${NO_UNITS}`,
    replacing(`Remove ${code(sign.value)}`, span, ''),
  );
  readNumber(cursor, number, false);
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

function isUnit(cursor: Cursor, unit: Lexeme, number: Lexeme): boolean {
  if (unit.type === 'quoted' || !UNIT.test(unit.value) || cursor.startsLine(unit, number.end)) return false;
  // In `2d`, `d` may be a parameter. In `time=2 d=1` it is a weight, and in `pdep=0.5 d e` an input.
  if (unit.offset === number.end)
    return unit.type === 'symbol' || unit.value.length > 1 || unit.value === 'h';
  return cursor.earlier?.uses.has(unit.value) === false && !isSymbol(cursor.peek(unit), '=');
}

function dropUnit(cursor: Cursor, number: Lexeme, unit: Lexeme): void {
  const span = { offset: number.offset, end: unit.end };
  cursor.error(
    span,
    `${code(cursor.lines.text.slice(span.offset, span.end))} is not a number. ${NO_UNITS}`,
    replacing(`Remove ${code(unit.value)}`, span, number.value),
    unit.value === 'h' && unit.offset === number.end ? inserting('Add `*`', number.end, '*') : undefined,
  );
  cursor.skipped.add(unit.value);
  takeDoubtful(cursor, number, span);
}

function dropSuffix(cursor: Cursor, number: Lexeme, suffix: string): void {
  const span = { offset: number.offset, end: number.end + suffix.length };
  // To remove the `k` of `10k` would be a mistake that nothing shows afterwards.
  const zeros = /^\d+$/.test(number.value) ? '000' : 'e3';
  const thousands = /^k$/i.test(suffix) && !/e/i.test(number.value) ? number.value + zeros : undefined;
  cursor.error(
    span,
    `${code(number.value + suffix)} is not a number. Values have no units, and a product needs \`*\`.`,
    replacing(
      thousands ? `Write ${code(thousands)}` : `Remove ${code(suffix)}`,
      span,
      thousands ?? number.value,
    ),
    inserting('Add `*`', number.end, '*'),
  );
  cursor.skipped.add(suffix);
  takeDoubtful(cursor, number, span);
}

function takeDoubtful(cursor: Cursor, number: Lexeme, { end }: Span): void {
  cursor.incomplete.add(cursor.statementStart);
  cursor.take('NUMBER', { ...number, end });
}

function readNumberWithComma(cursor: Cursor, first: Lexeme): void {
  const { text } = cursor.lines;
  let { end } = first;
  while (text[end] === ',' && isDigit(text.charAt(end + 1))) end = endOfNumber(text, end + 1);
  const span = { offset: first.offset, end };
  const written = text.slice(first.offset, end);
  const readings: string[] = [];
  if (/^(\d+|\d{1,3}(\.\d{3})+),\d+(e[+-]?\d+)?$/i.test(written.slice(0, 100))) {
    readings.push(written.replaceAll('.', '').replace(',', '.'));
  }
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(written.slice(0, 100)))
    readings.push(written.replaceAll(',', ''));
  const advice = readings.length > 0 ? ` Write ${readings.map(code).join(' or ')}.` : '';
  cursor.error(
    span,
    `${code(written)} has a comma. A number has a decimal point, not a decimal comma, and no separators.${advice}`,
    ...readings.map((reading) => replacing(`Write ${code(reading)}`, span, reading)),
  );
  takeDoubtful(cursor, first, span);
}
