// Bounds in a form that the statement does not have.
import { code } from '../../names';
import { replacing } from '../../problem';
import { silAdvice } from '../../sil-advice';
import { giveUp, type Mend } from './advice';

/** One comparison and its value, with what leads on to a second: `>= 10 and bribe`. */
const COMPARISON =
  / *([<>]=?|[≤≥]) *((?:(?!\/[/*])[^;,<>=≤≥\r\n]){1,80}?) *(?:(?:,|\band\b)[^;,<>=≤≥\r\n]{0,80}(?=[<>≤≥])|(?=[;<>≤≥\r\n]|\/[/*]|$))/y;
/** A number that is compared with the name after it, and any repeat of that name: `0 <= bribe and bribe`. */
const LEADING =
  /([^;<>=≤≥\r\n]{1,80}?) *([<>]=?|[≤≥]) *("?[\p{L}_][\p{L}\p{N}_]*"?)(?: *(?:,|and) *\3)?(?= *(?:[;<>≤≥\r\n]|\/[/*]|$))/uy;
const NUMBER = /^(-?\.?\d|-inf$)/;
const SIL = /sil *=* *(\d+)(?![\w.])/iy;

/** `param bribe <= 500` and `param 0 <= bribe <= 500`, with one bound or two, and after a default too. */
export const parameterBound: Mend = (cursor, next) => {
  if (cursor.state.statement !== 'Parameter' || !cursor.expects('in')) return false;
  const ends: { low?: string; high?: string } = {};
  const { image, offset: start } = cursor.tokens[cursor.statement.token + 1];
  LEADING.lastIndex = start;
  const opening = NUMBER.test(image) ? LEADING.exec(cursor.text) : [];
  if (!opening) return false;
  const [leading, first, sign = '', name] = opening as (string | undefined)[];
  if (leading) ends[/[<≤]/.test(sign) ? 'low' : 'high'] = first;
  const offset = leading ? start : next.offset;
  let [end, isStrict] = [offset + (leading?.length ?? 0), /^[<>]$/.test(sign)];
  for (let found; (COMPARISON.lastIndex = end), (found = COMPARISON.exec(cursor.text));) {
    const [written, operator, value] = found;
    const side = /[<≤]/.test(operator) ? 'high' : 'low';
    if (ends[side]) return false;
    ends[side] = value;
    isStrict ||= operator === '<' || operator === '>';
    end += written.length;
  }
  if (end === offset) return false;
  const { high = 'inf', low = high.startsWith('-') ? '-inf' : '0' } = ends;
  const range = `${leading ? `${name} ` : ''}in [${low}, ${high}]`;
  const span = { offset, end: offset + cursor.text.slice(offset, end).trimEnd().length };
  const fix = replacing(
    `Write ${code(range)}`,
    span,
    (leading || offset > cursor.position ? '' : ' ') + range,
  );
  const note = isStrict ? ' A range includes its ends.' : '';
  return giveUp(cursor, span, `The bounds of a parameter are a range. Write ${code(range)}.${note}`, fix);
};

/** `sil = 3`, `SIL 3` and `SIL3`. `sil >= 3` is well formed, so validation has that. */
export const silLevel: Mend = (cursor) => {
  if (cursor.state.kind !== 'QUANTITY' || cursor.tokens[cursor.statement.token].kind !== 'require')
    return false;
  const { offset } = cursor.tokens.at(-1)!;
  SIL.lastIndex = offset;
  const [, level] = SIL.exec(cursor.text) ?? [];
  if (!level) return false;
  const span = { offset, end: SIL.lastIndex };
  const { message, fixes } = silAdvice(Number(level), span);
  return giveUp(cursor, span, message, ...fixes);
};
