// The risk matrix. It is a table, so that it can be read aloud, and follows the width and the theme of its page.
import type { VNode } from 'preact';
import type { GoalMark, MatrixPicture } from '../../presentation/pictures';
import { printable } from '../text';

/** Of the lowest risk, in degrees. The highest is red, at 0. */
const GREEN = 125;

export const MATRIX_STYLE = `
table.matrix { width: 100%; max-width: 680px; table-layout: fixed; border-collapse: separate; border-spacing: 2px; break-inside: avoid; }
.matrix th, .matrix td { padding: 2px 5px; border: none; vertical-align: middle; overflow-wrap: anywhere; }
.matrix td:last-child { padding-right: 5px; }
.matrix th { font-size: 0.92em; line-height: 1.2; text-align: center; }
.matrix th[scope='row'], .matrix th.corner { padding-left: 0; text-align: left; }
.matrix th b { display: block; color: var(--ink); font-weight: normal; }
.matrix td { height: 1.9em; border-radius: 3px; background: var(--surface); }
.matrix td.warm { background: color-mix(in srgb, hsl(var(--hue) 75% 48%) 32%, var(--paper)); }
.matrix .risk { float: right; font-size: 0.85em; line-height: 1.9; }
.matrix caption { padding-top: 2px; color: var(--muted); font-size: 0.92em; }
.matrix .goal { display: inline-block; box-sizing: border-box; min-width: 1.6em; margin: 1px 2px 1px 0; padding: 0 0.25em;
  border: 1.5px solid var(--ink); border-radius: 0.8em; font-size: 0.92em; font-weight: 600; line-height: 1.35; text-align: center;
  color: var(--paper); background: var(--ink); }
.matrix .goal.initial { border-style: dashed; font-weight: normal; color: var(--ink); background: var(--paper); }
`;

export function RiskMatrix({
  picture: { columns, rows, isDefended },
}: {
  readonly picture: MatrixPicture;
}): VNode {
  const wordStage = ({ stage }: GoalMark): string =>
    !isDefended ? '' : stage === 'initial' ? ', with no defense' : ', with those deployed';
  return (
    <table class="matrix" aria-label="The risk matrix">
      <caption>
        {isDefended && (
          <>
            <span class="goal initial">A</span> with no defense, <span class="goal">A</span> with those
            deployed.{' '}
          </>
        )}
        Each cell has its risk.
      </caption>
      <thead>
        <tr>
          <th scope="col" class="corner">
            <b>feasibility</b>potential
          </th>
          {columns.map(({ name, range }) => (
            <th scope="col">
              <b>{printable(name)}</b>
              {range || '\u00a0'}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(({ impact, cells }) => (
          <tr>
            <th scope="row">
              <b>{printable(impact)}</b>
            </th>
            {cells.map(({ risk, heat, goals }) => (
              <td
                class={heat === null ? undefined : 'warm'}
                style={heat === null ? undefined : { '--hue': `${Math.round(GREEN * (1 - heat) ** 1.4)}` }}
              >
                <span class="risk">{risk}</span>
                {goals.map((mark) => {
                  const label = printable(mark.name) + wordStage(mark);
                  return (
                    <span class={`goal ${mark.stage}`} role="img" aria-label={label} title={label}>
                      {mark.letter}
                    </span>
                  );
                })}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
