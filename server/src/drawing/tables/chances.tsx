import type { VNode } from 'preact';
import { useContext } from 'preact/hooks';
import { round } from '../canvas';
import type { ChanceCurve, Importance, Likelihood } from '../data';
import { Colours } from '../palette';
import { printable } from '../text';
import { Table } from './decisions';
import { Steps, tellingAmong } from './inline';

const BAR = 80;
const FEW_NAMES = 6;

/** How likely the top is, and with which attacker. */
export function LikelihoodSentences({ likelihood }: { readonly likelihood: Likelihood }): VNode {
  const { top, chance, method, by, unpaid, attempt } = likelihood;
  return (
    <>
      <p class="lead">
        The probability of “<bdi>{printable(top)}</bdi>” {by} is <b>{chance.text}</b> ({method}).
      </p>
      {attempt && (
        <p>
          That is with the best attempt within the attacker’s budget, which costs {attempt.cost}
          {attempt.steps.length > 0 ? ': ' : '.'}
          <Steps names={attempt.steps} limit={2 * FEW_NAMES} />
        </p>
      )}
      {unpaid && (
        <p>
          {!attempt && 'That is if an attacker tries every step. '}
          If nobody pays for any step, it is <b>{unpaid.text}</b>.
        </p>
      )}
    </>
  );
}

interface ImportanceProps {
  readonly rows: readonly Importance[];
  /** How many to show. */
  readonly limit?: number;
}

export function ImportanceTable({ rows, limit }: ImportanceProps): VNode {
  const { accent, grid } = useContext(Colours);
  const cells = rows.slice(0, limit).map(({ leaf, share, without }) => [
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

/** Only all is 100%, and only nothing is 0%. */
function percentOf(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return share > 0.99 && share < 1 ? '>99%' : `${Math.round(share * 100)}%`;
}

/** The best attempt for each cost. */
export function AttemptTable({
  curve,
  brief,
}: {
  readonly curve: ChanceCurve;
  readonly brief?: boolean;
}): VNode {
  const telling = tellingAmong(curve.points.map(({ steps }) => steps));
  const rows = curve.points.map(({ x, chance, steps }) => [
    x.text,
    chance.text,
    steps.length === 0 ? (
      <span class="muted">none</span>
    ) : (
      <Steps names={steps} limit={brief ? FEW_NAMES : Infinity} telling={telling} />
    ),
  ]);
  const heads = ['cost', 'probability', 'steps paid for'];
  return <Table label="Best attempt for each cost" heads={heads} rows={rows} brief={brief} />;
}
