import { quoteName } from '../common';
import { type Extended, printNumber } from '../geometry';
import { type Defense, type Model, namesOf, type NodeId } from '../model';
import { csvLines, textCell, valueCell } from './spreadsheet';

/** The cells of the rows come from `textCell` or `valueCell`. */
export interface Sheet {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

/** An `optional` column is left out where all its cells are empty. */
export type Column<Row> = readonly [
  head: string,
  cell: (row: Row, at: number) => string,
  optional?: 'optional',
];

/** A column that is `false` is left out. */
export function sheetOf<Row>(rows: readonly Row[], columns: readonly (Column<Row> | false)[]): Sheet {
  const kept = columns
    .filter((column) => column !== false)
    .filter(([, cell, optional]) => !optional || rows.some(cell));
  return {
    header: kept.map(([head]) => head),
    rows: rows.map((row, at) => kept.map(([, cell]) => cell(row, at))),
  };
}

export function csvOf({ header, rows }: Sheet): string {
  const csv = csvLines([header.map(textCell), ...rows]);
  // Without the mark, Excel reads the system's encoding.
  return /^\p{ASCII}*$/u.test(csv) ? csv : `\ufeff${csv}`;
}

export function numberCell(value?: Extended | null): string {
  return value ? valueCell(printNumber(value, 'readable')) : '';
}

export function nodesCell(model: Model, ids: readonly NodeId[]): string {
  return namesCell(namesOf(model, ids));
}

/** A name is quoted where it could be read as several. */
export function namesCell(names: readonly string[]): string {
  return textCell(names.map((name) => (/^"|;/.test(name) ? JSON.stringify(name) : name)).join('; '));
}

/** The properties of a row's nodes, as in the file: `"glitch boot" capec="CAPEC-624"; "flash" req="CSR-22"`. */
export function nodeProperties<Row>({ nodes }: Model, idsOf: (row: Row) => readonly NodeId[]): Column<Row> {
  return ['properties', (row) => propertiesCell(idsOf(row).map((id) => nodes[id])), 'optional'];
}

/** The same for the defenses of a plan. */
export function planProperties({ defenses }: Model): Column<{ readonly deploy: readonly string[] }> {
  return [
    'properties',
    ({ deploy }) => propertiesCell(defenses.filter(({ name }) => deploy.includes(name))),
    'optional',
  ];
}

function propertiesCell(bearers: readonly Pick<Defense, 'name' | 'properties'>[]): string {
  const texts = bearers.flatMap(({ name, properties }) =>
    properties
      ? [quoteName(name), ...[...properties].map(([key, text]) => `${key}=${quoteName(text)}`)].join(' ')
      : [],
  );
  return textCell(texts.join('; '));
}
