// A spreadsheet guesses what each cell of a CSV is. A `'` in front keeps a cell text.
import { harmless } from './harmless';

const DECIMAL = /^-?\d+(\.\d+)?$/;
/** The numbers that a spreadsheet shows as they were written. `007` and `1.10` are not among them. */
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,14})$/;
const FORMULA = /^[\s"]*[=+\-@＝＋－＠]/;

/** For an amount or an expression. A decimal stays a number. */
export function valueCell(cell: string): string {
  return guarded(cell, DECIMAL);
}

/** For names. */
export function textCell(cell: string): string {
  return guarded(cell, WHOLE_NUMBER);
}

/** Each part between semicolons is guarded, because some spreadsheets split lines there. */
function guarded(cell: string, number: RegExp): string {
  if (number.test(cell)) return cell;
  const parts = harmless(cell).split(';');
  const isRisky = (part: string): boolean =>
    FORMULA.test(part) || (!number.test(part.trim()) && isConverted(part.normalize('NFKC').trim()));
  return parts.map((part) => (isRisky(part) ? part.replace(/^\s?/, "$&'") : part)).join(';');
}

/** Letters after a digit that leave it a time, a date or a number: `3 pm`, `2024-01-02T03:04Z`, `1e5`, `3月4日`. */
const UNITS =
  /(?<=\d)([\s.,:+/-]*([ap]\.?m\b|e(?=[\s+-]*\d))|\s+[ap]$|t(?=\d)|z$|\s*[年月日時时分秒년월일시분초])/g;

/** Whether a spreadsheet may read the text as a date, a time, a number or a truth value. */
function isConverted(written: string): boolean {
  const text = written.toLowerCase();
  if (!/\p{Nd}/u.test(text)) return text === 'true' || text === 'false';
  if (/[_*<=>]/.test(text)) return false;
  const words = wordsOf(text.replace(UNITS, ' '));
  if (words.length === 0) return true;
  const { months, weekdays } = calendar();
  // `de` stands within a Spanish or Portuguese date.
  if (!words.every((word) => months.has(word) || weekdays.has(word) || word === 'de')) return false;
  return words.some((word) => months.has(word)) || /\d\D+\d/.test(text);
}

function wordsOf(text: string): string[] {
  return text.match(/[\p{L}\p{M}]+/gu) ?? [];
}

const LANGUAGES = 'en cs da de el es fi fr hu it ja ko nb nl pl pt ro ru sv tr uk zh'.split(' ');

let known: Record<'months' | 'weekdays', Set<string>> | undefined;

/** The names, long and short, in each of the languages. They are slow to make, so they wait for their first use. */
function calendar(): NonNullable<typeof known> {
  if (known) return known;
  // These twelve days fall in every month and on every day of the week.
  const days = Array.from({ length: 12 }, (_, month) => new Date(2001, month, 10));
  const names = (languages: string[], ...formats: Intl.DateTimeFormatOptions[]): string[] =>
    languages.flatMap((language) =>
      formats.flatMap((options) => {
        const format = new Intl.DateTimeFormat(language, options);
        return days.flatMap((day) => wordsOf(format.format(day).toLowerCase()));
      }),
    );
  // Some languages inflect a month after a day.
  const months = names(LANGUAGES, { month: 'short' }, { month: 'long' }, { month: 'long', day: 'numeric' });
  // Excel takes any beginning of an English month, as in `SEPT2`. `Mrz` is its German March.
  const beginnings = names(['en'], { month: 'long' }).flatMap((name) =>
    [...name].map((_, index) => name.slice(0, index + 1)),
  );
  const weekdays = names(LANGUAGES, { weekday: 'short' }, { weekday: 'long' });
  return (known = {
    months: new Set([...months, ...beginnings, 'mrz'].filter((name) => name.length >= 3)),
    // `to` is the Finnish Thursday, but `3 to 5` is no date.
    weekdays: new Set(weekdays.filter((name) => name !== 'to')),
  });
}
