import { quoteName } from '../common';
import { type Extended, printNumber } from '../geometry';
import type { Defense } from '../model';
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

/**
 * The last column of a sheet whose rows name these nodes or defenses. It is there only where one has a property.
 * A cell is as in the file: `"glitch boot" capec="CAPEC-624"; "flash" req="CSR-22"`.
 */
export function propertyColumn(rows: readonly (readonly Pick<Defense, 'name' | 'properties'>[])[]): {
  header: string[];
  cells: string[][];
} {
  const texts = rows.map((bearers) =>
    bearers
      .filter(({ properties }) => properties)
      .map(({ name, properties }) =>
        [quoteName(name), ...[...properties!].map(([key, text]) => `${key}=${quoteName(text)}`)].join(' '),
      )
      .join('; '),
  );
  const isNeeded = texts.some(Boolean);
  return {
    header: isNeeded ? ['properties'] : [],
    cells: texts.map((text) => (isNeeded ? [textCell(text)] : [])),
  };
}

/** Quoted where it could be read as several names. */
function apart(name: string): string {
  return /^"|;/.test(name) ? JSON.stringify(name) : name;
}
