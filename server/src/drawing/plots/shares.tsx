import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { plural } from '../../common';
import type { SharesPicture } from '../../presentation/pictures';
import { round } from '../canvas';
import { Colours } from '../palette';
import { percentOf, printable } from '../text';

const BAR = 80;
const MOST_BARS = 12;

export function ShareBars({ picture: { heads, leaves } }: { readonly picture: SharesPicture }): VNode | null {
  const { accent, grid } = useContext(Colours);
  if (leaves.length === 0) return null;
  return (
    <table aria-label="Leaves that matter most">
      {leaves.length > MOST_BARS && (
        <caption class="muted">Not shown: {plural(leaves.length - MOST_BARS, 'shorter bar')}.</caption>
      )}
      <thead>
        <tr>
          {heads.map((head) => (
            <th scope="col">{head}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {leaves.slice(0, MOST_BARS).map(({ name, share, after }) => (
          <tr>
            <td>
              <bdi class="name">{printable(name)}</bdi>
            </td>
            <td class="share">
              <svg width={BAR} height={8} aria-hidden="true">
                <rect width={BAR} height={8} rx={2} fill={grid} />
                <rect width={round(share * BAR)} height={8} rx={2} fill={accent} />
              </svg>
              {`\u00a0${percentOf(share)}`}
            </td>
            <td>{after}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
