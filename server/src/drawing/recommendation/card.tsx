import { type ComponentChildren, h, type VNode } from 'preact';
import { Formula, Prose, Steps, tellingAmong } from '../tables/inline';
import { printable, typeset } from '../text';
import type { Change, Recommendation } from './data';

const MOST_STEPS = 16;
const MOST_BLOCKED = 4;

interface Props {
  readonly recommendation: Recommendation;
  /** The level of its headings. */
  readonly level: 2 | 3;
  /** What to put after the first sentence, such as a button. */
  readonly action?: ComponentChildren;
}

/** What to do, which is never said without its warnings. */
export function RecommendationSentences({ recommendation }: Pick<Props, 'recommendation'>): VNode {
  return (
    <>
      <p class="lead">
        <b>{printable(recommendation.summary)}</b>
      </p>
      {recommendation.warnings.map((warning) => (
        <p class="warning">
          <b>Warning.</b> {printable(warning)}
        </p>
      ))}
    </>
  );
}

export function RecommendationCard({ recommendation, level, action }: Props): VNode {
  const { purchases, changes, notes, assumptions, verdict } = recommendation;
  const heading = (text: string): VNode => h(`h${level}`, null, text);
  const hasAfter = verdict === 'buy' || verdict === 'block';
  return (
    <div class="recommendation">
      <RecommendationSentences recommendation={recommendation} />
      {action}
      {purchases.length > 0 && (
        <ul class="purchases">
          {purchases.map(({ name, price, blocks }) => (
            <li>
              <bdi>{printable(name)}</bdi> costs {price} and blocks{' '}
              <Steps names={blocks} limit={MOST_BLOCKED} />
            </li>
          ))}
        </ul>
      )}
      {changes.length > 0 && (
        <>
          {heading(hasAfter ? 'Before and after' : 'As things stand')}
          <Changes changes={changes} hasAfter={hasAfter} />
        </>
      )}
      <Attacks attacks={recommendation.attacks} hasAfter={hasAfter} />
      {notes.map((note) => (
        <p class="note">
          <Prose text={note} />
        </p>
      ))}
      {heading('What this assumes')}
      <ul class="assumptions">
        {assumptions.map((assumption) => (
          <li>
            <Prose text={assumption} />
          </li>
        ))}
      </ul>
    </div>
  );
}

function Changes({
  changes,
  hasAfter,
}: {
  readonly changes: readonly Change[];
  readonly hasAfter: boolean;
}): VNode {
  return (
    <table class="changes">
      <thead>
        <tr>
          {['Measure', ...(hasAfter ? ['Before', 'After', 'For you'] : ['Now'])].map((head) => (
            <th scope="col">{head}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {changes.map(({ label, before, after, trend }) => (
          <tr>
            <th scope="row">{printable(label)}</th>
            <td>{typeset(before)}</td>
            {after !== null && (
              <>
                <td>
                  <b>{typeset(after)}</b>
                </td>
                <td class={trend}>{trend === 'unknown' ? 'unclear' : trend}</td>
              </>
            )}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Attacks({
  attacks: { before, after },
  hasAfter,
}: Pick<Recommendation, 'attacks'> & { readonly hasAfter: boolean }): VNode {
  const telling = tellingAmong([before, after].flatMap((attack) => (attack ? [attack.steps] : [])));
  const line = (label: string, attack: typeof before): VNode | null =>
    attack && (
      <p class="attack">
        {label}
        {attack.values && (
          <>
            , with <Formula text={attack.values} />
          </>
        )}
        : <Steps names={attack.steps} limit={MOST_STEPS} telling={telling} />
      </p>
    );
  if (after && JSON.stringify(after) === JSON.stringify(before))
    return line('The cheapest attack stays', after)!;
  return (
    <>
      {line(hasAfter ? 'The cheapest attack before' : 'The cheapest attack', before)}
      {line('The cheapest attack after', after)}
    </>
  );
}
