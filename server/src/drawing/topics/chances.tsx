// What the view and the report both say about probabilities. Each puts its own heading above.
import type { VNode } from 'preact';
import { plural } from '../../common';
import type { ChanceCurve, Importance, Likelihood } from '../data';
import { ChancePlot } from '../plots/chance';
import { AttemptTable, ImportanceTable } from '../tables/chances';
import { Steps } from '../tables/inline';
import { printable } from '../text';

const MOST_STEPS = 12;
const MOST_LEAVES = 12;

export const CHANCE_TITLES = {
  curve: 'Over time',
  likeliest: 'The likeliest scenarios',
  importance: 'The leaves that matter most',
  riskFront: 'What an attacker’s money buys',
};

export const LIKELIEST_SHOWN = 5;

/** How likely the top is, and with which attacker. */
export function LikelihoodSentences({ likelihood }: { readonly likelihood: Likelihood }): VNode {
  const { top, chance, method, by, unpaid, attempt, choice } = likelihood;
  return (
    <>
      <p class="lead">
        The probability of “<bdi>{printable(top)}</bdi>” {by} is <b>{chance.text}</b> ({method}).
      </p>
      {attempt && (
        <p>
          That is with the best attempt within the attacker’s budget, which costs {attempt.cost}
          {attempt.steps.length > 0 ? ': ' : '.'}
          <Steps names={attempt.steps} limit={MOST_STEPS} />
        </p>
      )}
      {choice && (
        <p>
          The attacker’s best choice: <Steps names={choice.parts} limit={MOST_STEPS} />
        </p>
      )}
      {unpaid && (
        <p>
          {!attempt && !choice?.skips && 'That is if an attacker tries every step. '}
          If nobody pays for any step, it is <b>{unpaid.text}</b>.
        </p>
      )}
    </>
  );
}

interface CurveProps {
  readonly curve: ChanceCurve;
  readonly width: number;
}

/** Whether the curve is worth a plot. */
export function changes(curve?: ChanceCurve): curve is ChanceCurve {
  return curve?.points.some(({ chance }) => chance.at !== curve.points[0].chance.at) ?? false;
}

export function OverTime({ curve, width }: CurveProps): VNode {
  return (
    <>
      <p class="about">The probability that the top has happened by each time. {curve.method}</p>
      <ChancePlot curve={curve} width={width} />
    </>
  );
}

export function MoneyBuys({ curve, width }: CurveProps): VNode {
  if (curve.points.length === 0) return <p>No attempt has a probability above 0.</p>;
  return (
    <>
      <p class="about">The highest probability that each sum can reach. {curve.method}</p>
      {curve.points.length > 1 && <ChancePlot curve={curve} width={width} />}
      <AttemptTable curve={curve} />
    </>
  );
}

/** The leaves that have a share. After a stop the figures are wide bounds, and their order means nothing. */
export function leavesThatMatter({ importance = [] }: Likelihood, stopped?: string): Importance[] {
  return stopped ? [] : importance.filter(({ share }) => share > 0);
}

export function ImportantLeaves({ likelihood }: { readonly likelihood: Likelihood }): VNode {
  const leaves = leavesThatMatter(likelihood);
  const others = leaves.length - MOST_LEAVES;
  if (leaves.length === 0) return <p>No single leaf, if it never happened, would lower the probability.</p>;
  return (
    <>
      <p class="about">
        A leaf is a single step or fault. “Without” means that it never happens by itself.{' '}
        {likelihood.importanceMethod}
        {others > 0 && ` The table leaves out ${plural(others, 'other')}.`}
      </p>
      <ImportanceTable rows={leaves.slice(0, MOST_LEAVES)} />
    </>
  );
}
