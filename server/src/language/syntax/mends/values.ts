// Values as people write them elsewhere: with units or commas, as a range, or with no `=`.
import { toNumber } from '../../../geometry';
import { lengthOf, TIME, timeUnitNamed } from '../../../model';
import { isUnit, misreadNumber } from '../../misread-number';
import { code } from '../../names';
import { inserting, replacing } from '../../problem';
import { unitNamed } from '../../units/amounts';
import { KNOWN_ATTRIBUTES, OWN_ATTRIBUTES } from '../../vocabulary';
import { endOf, isIdentifier, isSymbol } from '../lexeme';
import { isAttribute } from '../words';
import { giveUp, type Mend } from './advice';

const KEYS = [...KNOWN_ATTRIBUTES, 'price'];
const GROUPS = /(?:[,_'’]\d[\d.]*(?:e[+-]?\d+)?|[ \u00a0\u202f]\d{3}(?![\w=])(?:\.\d+)?)*/iy;
const RANGE =
  /\[? *(\d+(?:\.\d+)?)( ?(?!to\b)[a-z]+)? *(\.{2,3}|-|–|to|,) *(\d+(?:\.\d+)?)( ?[a-z]+)?(?: *\])?(?= *(?:[;\r\n]|$)| +\w+ *=)/y;

/** No typo: another tool's attribute may hold any text, which is what its value is once it fails to be a sum. */
export const otherValue: Mend = (cursor, next) => {
  const { tokens, state } = cursor;
  if (state.property !== 'attributes' || !(state.isValue || state.kind === '=')) return false;
  const equals = tokens.findLastIndex(({ kind }) => kind === '=');
  const text = cursor.scanner.match('TEXT', cursor.peek(tokens[equals]).offset);
  if (!text || text.end <= next.offset || OWN_ATTRIBUTES.includes(tokens[equals - 1].image.toLowerCase()))
    return false;
  cursor.retract(equals + 1);
  return cursor.take(cursor.expects('TEXT')!, text);
};

/** `cost 5` and `cost: 5`. */
export const missingEquals: Mend = (cursor, key) => {
  const step = cursor.expects('ATTRIBUTE');
  if (!step || key.type !== 'word' || !KEYS.includes(key.value.toLowerCase())) return false;
  const next = cursor.peek(key);
  const isFollowed = !cursor.endsLine(key) && !isSymbol(next, ';');
  if (!(cursor.startsLine(key) ? cursor.scanner.match('NUMBER', next.offset) : isFollowed)) return false;
  cursor.take(step, key);
  const hasComment = cursor.text.slice(key.end, next.offset).includes('/');
  const gap = {
    offset: hasComment ? next.offset : key.end,
    end: isSymbol(next, ':') ? next.end : next.offset,
  };
  const fix = replacing('Add `=`', gap, '=');
  cursor.error(key, `Expected \`=\` between ${code(key.value)} and its value.`, fix);
  return isSymbol(next, ':') ? cursor.take(cursor.expects('=')!, next) : cursor.supply('=');
};

/** `time=2..5` and its like. */
export const timeRange: Mend = (cursor, next) => {
  const key = cursor.state.kind === '=' ? cursor.tokens.at(-2) : undefined;
  if (key?.image.toLowerCase() !== TIME) return false;
  RANGE.lastIndex = next.offset;
  const [written, from, ownUnit, separator, to, unit = ''] = RANGE.exec(cursor.text) ?? [];
  if (!written || (separator === ',' && written[0] !== '[')) return false;
  const [low, high] = [from + (ownUnit ?? unit), to + unit];
  // `5-2` is a difference, and `2,5` has a decimal comma.
  if (!(hoursIn(from, ownUnit ?? unit) < hoursIn(to, unit)) || (ownUnit && !unit)) return false;
  const span = { offset: key.offset, end: RANGE.lastIndex };
  const bounds = `mintime=${low} maxtime=${high}`;
  const fix = replacing(`Write ${code(bounds)}`, span, bounds);
  return giveUp(cursor, span, `A range of durations is written ${code(bounds)}.`, fix);
};

/** Not a number where the word is no unit. */
function hoursIn(count: string, word: string): number {
  const unit = word === '' ? 'h' : timeUnitNamed(word.trim());
  return unit ? Number(count) * toNumber(lengthOf(unit, 'h')) : NaN;
}

/** `time=1cost=5`. */
export const missingSpace: Mend = (cursor, next) => {
  const step = cursor.state.kind === 'NUMBER' && cursor.open.length === 0 && cursor.expects('ATTRIBUTE');
  if (!step || next.offset > cursor.position || !isAttribute(cursor, next) || !isIdentifier(next.value))
    return false;
  cursor.error(
    next,
    `Expected a space before ${code(next.value)}.`,
    inserting('Add a space', next.offset, ' '),
  );
  return cursor.take(step, next);
};

/** `10,000`, `2 hrs`, `2t` and `$20`. */
export const number: Mend = (cursor, next) => {
  const { text, scanner, earlier } = cursor;
  const money =
    cursor.expects('ID') && /^\p{Sc}$/u.test(next.value) && scanner.match('NUMBER', cursor.peek(next).offset);
  if (money) cursor.take(cursor.expects('NUMBER')!, money);
  else if (cursor.state.kind !== 'NUMBER' || !cursor.state.isValue) return false;
  const last = cursor.tokens.at(-1)!;
  if (cursor.position > last.end) return false;
  GROUPS.lastIndex = last.end;
  GROUPS.test(text);
  const digitsEnd = GROUPS.lastIndex;
  const after = scanner.after(digitsEnd);
  const unit = scanner.match('ID', after.offset) ?? after;
  // In `time=2 d=1`, `d` is a weight, and in `time=2 d;` it may be the next statement.
  const standsApart =
    unit.offset > digitsEnd &&
    (cursor.startsLine(unit, digitsEnd) || isAttribute(cursor, unit) || earlier?.uses.has(unit.value));
  const end =
    unit.type !== 'quoted' && (isUnit(unit.value) || unitNamed(unit.value)) && !standsApart
      ? unit.end
      : endOf('ID', text, digitsEnd);
  const span = { offset: money ? next.offset : last.offset, end };
  const typo = misreadNumber(text.slice(span.offset, end), span, earlier?.parameters);
  if (!typo) return !!money;
  const { offset: start } = cursor.statement;
  const isSoundSoFar = cursor.misvalued.has(start) || (cursor.typos.at(-1)?.offset ?? -1) < start;
  cursor.error(span, typo.message, ...typo.fixes);
  if (isSoundSoFar) cursor.misvalued.add(start);
  if (end === unit.end) cursor.skipped.add(unit.value);
  cursor.incomplete.add(start);
  cursor.position = end;
  return true;
};

export const unclosedParenthesis: Mend = (cursor) => {
  if (cursor.open.length === 0 || !cursor.expects(')')) return false;
  const fix = inserting('Add `)` at the end of the value', cursor.position, ')'.repeat(cursor.open.length));
  return giveUp(cursor, cursor.open[0], 'This `(` is never closed.', fix);
};
