import { edgeText, invariantText, type Location, type Pwta } from '../../automata';
import { printable } from '../text';
import { INSTANT } from './labels';

/** The locations and the edges as aligned plain text. The first location is the initial one. */
export function automatonTable({ locations, edges }: Pwta): string {
  const places = locations.map((location) => [
    location.label,
    kindOf(location),
    invariantText(location).join(', '),
  ]);
  const startFirst = edges.toSorted((a, b) => Number(b.source === 0) - Number(a.source === 0));
  const moves = startFirst.flatMap((edge) => {
    if (edge.late) return [];
    const { action, guard, resets, updates } = edgeText(edge);
    const [from, to] = [locations[edge.source].label, locations[edge.target].label];
    return [[from, action, guard.join(', '), [...resets, ...updates].join(', '), to]];
  });
  return [
    aligned(['state', 'kind', 'lasts while'], places),
    aligned(['from', 'action', 'only if', 'updates', 'to'], moves),
    ...(edges.some(({ late }) => late)
      ? ['Once it has ended, it ignores what other nodes go on to do.']
      : []),
  ].join('\n\n');
}

function kindOf({ role, urgent }: Location): string {
  return role ?? (urgent ? INSTANT : '');
}

/** Leaves out the columns that have nothing in them. */
function aligned(heads: readonly string[], rows: readonly (readonly string[])[]): string {
  const columns = [...heads.keys()].filter((column) => rows.some((row) => row[column] !== ''));
  const lines = [heads, ...rows].map((row) => columns.map((column) => printable(row[column])));
  const widths = columns.map((_, at) => lines.reduce((most, cells) => Math.max(most, cells[at].length), 0));
  const join = (cells: readonly string[]): string =>
    cells.map((cell, at) => cell.padEnd(widths[at])).join('  ');
  return lines.map((cells) => join(cells).trimEnd()).join('\n');
}
