// A spreadsheet guesses what each cell of a CSV is. A `'` in front keeps a cell text.
import { stringify } from 'csv-stringify/sync';
import { harmless } from './harmless';

const DECIMAL = /^-?\d+(\.\d+)?$/;
const NEGATIVE = /^-\d+(\.\d+)?(e[+-]?\d+)?$/;
/** The numbers that a spreadsheet shows as they were written. `007` and `1.10` are not among them. */
const WHOLE_NUMBER = /^(0|-?[1-9]\d{0,14})$/;
/** Digits and signs with no word, which a spreadsheet takes for a date, a time or a number: `1/3`, `12:30`, `1e5`. */
const NUMERIC = /^(?=.*\p{Nd})([^\p{L}_*<=>]|(?<=\d)e(?=[+-]?\d))*$/iu;
/** A formula that the library does not see: behind a space, or behind a semicolon, where some spreadsheets split. */
const INNER_FORMULA = /(^\s|;\s?)(?=[\s"]*[=+\-@＝＋－＠])(?!\s?-\d+(\.\d+)?(;|$))/g;

/** For an amount or an expression. A decimal stays a number. */
export function valueCell(cell: string): string {
  return guarded(cell, DECIMAL);
}

/** For names. */
export function textCell(cell: string): string {
  return guarded(cell, WHOLE_NUMBER);
}

/** Lines of CSV in which no cell runs as a formula. */
export function csvLines(rows: readonly (readonly string[])[]): string {
  // The library would mark a negative number too.
  const string = (value: string): string | { value: string; escape_formulas: boolean } =>
    NEGATIVE.test(value) ? { value, escape_formulas: false } : value;
  return stringify([...rows], { escape_formulas: true, cast: { string } });
}

function guarded(cell: string, number: RegExp): string {
  const isConverted = (part: string): boolean => NUMERIC.test(part) && !number.test(part.trim());
  const parts = harmless(cell).split(';');
  const marked = parts.map((part) => (isConverted(part) ? part.replace(/^\s?/, "$&'") : part));
  return marked.join(';').replace(INNER_FORMULA, "$1'");
}
