import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { round } from '../canvas';
import type { ChanceCurve, Importance } from '../data';
import { Colours } from '../palette';
import { percentOf } from '../text';
import { Table } from './decisions';
import { Steps, tellingAmong } from './inline';

const BAR = 80;
const FEW_NAMES = 6;

export function ImportanceTable({ rows }: { readonly rows: readonly Importance[] }): VNode {
  const { accent, grid } = useContext(Colours);
  const cells = rows.map(({ leaf, share, without }) => [
    <Steps names={[leaf]} />,
    <span class="share">
      <svg width={BAR} height={8} aria-hidden="true">
        <rect width={BAR} height={8} rx={2} fill={grid} />
        <rect width={round(share * BAR)} height={8} rx={2} fill={accent} />
      </svg>
      {`\u00a0${percentOf(share)}`}
    </span>,
    without.text,
  ]);
  const heads = ['without this leaf', 'the probability falls by', 'to'];
  return <Table label="Leaves that matter most" heads={heads} rows={cells} />;
}

/** The best attempt for each cost. */
export function AttemptTable({ curve }: { readonly curve: ChanceCurve }): VNode {
  const telling = tellingAmong(curve.points.map(({ steps }) => steps));
  const rows = curve.points.map(({ x, chance, steps }) => [
    x.text,
    chance.text,
    steps.length === 0 ? (
      <span class="muted">none</span>
    ) : (
      <Steps names={steps} limit={FEW_NAMES} telling={telling} />
    ),
  ]);
  const heads = ['cost', 'probability', 'steps paid for'];
  return <Table label="Best attempt for each cost" heads={heads} rows={rows} brief />;
}
