import { type Extended, printNumber } from '../geometry';
import { csvLines, textCell, valueCell } from './spreadsheet';

/** The cells of the rows come from `textCell` or `valueCell`. */
export function csvOf(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const csv = csvLines([header.map(textCell), ...rows]);
  // Without the mark, Excel reads the system's encoding.
  return /^\p{ASCII}*$/u.test(csv) ? csv : `\ufeff${csv}`;
}

export function numberCell(value?: Extended): string {
  return value ? valueCell(printNumber(value, 'readable')) : '';
}

export function namesCell(names: readonly string[]): string {
  return textCell(names.map(apart).join('; '));
}

/** Quoted where it could be read as several names. */
function apart(name: string): string {
  return /^"|;/.test(name) ? JSON.stringify(name) : name;
}
