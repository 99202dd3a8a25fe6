import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../common';
import type { Table } from '../../presentation/blocks';
import { printable } from '../text';
import { Spans, tellingAmong } from './line';
import { MediumContext } from './medium';

const NAMES_IN_A_CELL = 4;
const FEW_ROWS = 100;

/** A long table keeps its first rows and its last, which in a list of plans is the one that does most. */
export function TableBlock({ table: { label, heads, rows, isWhole } }: { readonly table: Table }): VNode {
  const { controls } = useContext(MediumContext);
  const buttonFor = rows.some(({ option }) => option) ? controls?.buttonFor : undefined;
  const omitted = rows.length - FEW_ROWS - 1;
  const shown = omitted > 1 && !isWhole ? [...rows.slice(0, FEW_ROWS), undefined, rows.at(-1)] : rows;
  const telling = tellingAmong(shown.flatMap((row) => row?.cells ?? []));
  return (
    <table aria-label={printable(label)}>
      {heads.length > 0 && (
        <thead>
          <tr>
            {[...heads, ...(buttonFor ? ['try'] : [])].map((head) => (
              <th scope="col">{printable(head)}</th>
            ))}
          </tr>
        </thead>
      )}
      <tbody>
        {shown.map((row) => (
          <tr>
            {row?.cells.map((line, column) => (
              <td>
                <Spans line={line} limit={NAMES_IN_A_CELL} telling={telling} />
                {row.below && column === row.cells.length - 1 && (
                  <div class="muted">{printable(row.below)}</div>
                )}
              </td>
            )) ?? (
              <td colSpan={rows[0].cells.length} class="muted">
                Left out: {plural(omitted, 'row')}.
              </td>
            )}
            {buttonFor && <td>{row?.option && buttonFor(row.option)}</td>}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

export function FoldedTable({ table }: { readonly table: Table }): VNode {
  return (
    <details class="figures">
      <summary>As a table</summary>
      <TableBlock table={table} />
    </details>
  );
}
