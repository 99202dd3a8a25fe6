import type { VNode } from 'preact';
import {
  BestSentences,
  isFaultTree,
  LikelihoodSentences,
  RecommendationSentences,
  roleOfFirst,
  ScenarioDetails,
  Sentences,
  topName,
  whatToAdd,
} from '../../../server/src/drawing/live';
import { Purse } from '../controls/purse';
import { Result } from '../controls/result';
import type { PageName } from '../state/choices';
import { conditionsOf, deployedIn } from '../state/conditions';
import type { PageProps } from '../store';

const STEPS_SHOWN = 10;

export function SummaryPage(props: PageProps): VNode {
  const { session, actions, outline } = props;
  const { tree, measured, defenses } = outline;
  const link = (words: string, page: PageName, selected?: string): VNode => (
    <button
      class="plain link"
      onClick={() => {
        if (selected) actions.amend({ selected });
        actions.choose({ page });
      }}
    >
      {words}
    </button>
  );
  const missing = whatToAdd(measured);
  const isAttack = !isFaultTree(measured);
  return (
    <>
      <Result
        session={session}
        kind="best"
        title={isAttack ? 'What is the best attack?' : 'How can it happen?'}
      >
        {(best) => {
          const first = best.list.rows.at(0);
          return (
            <>
              <BestSentences listing={best} top={topName(tree)} narrowed={conditionsOf(session).length > 0} />
              {first && (
                <div class="card">
                  <p class="muted">{roleOfFirst(best)}:</p>
                  <ScenarioDetails row={first} telling={() => 0} limit={STEPS_SHOWN} />
                </div>
              )}
              <Sentences texts={best.meaning ? [best.meaning, ...best.premises] : best.premises} />
              <p class="links">
                {first && link('List the scenarios', 'scenarios')}
                {link(first ? 'Show this one in the tree' : 'Show the tree', 'tree', first?.identity)}
              </p>
            </>
          );
        }}
      </Result>
      <Result session={session} kind="risk" title="How likely is it?">
        {({ likelihood }) => (
          <>
            <LikelihoodSentences likelihood={likelihood} />
            <p class="links">{link('See what makes it likely', 'probability')}</p>
          </>
        )}
      </Result>
      <Result
        session={session}
        kind="recommendation"
        title={defenses.length > 0 ? 'What should I buy?' : 'What should I defend?'}
        tools={defenses.length > 0 && <Purse {...props} />}
      >
        {(recommendation) => (
          <>
            <RecommendationSentences recommendation={recommendation} />
            <p class="links">
              {deployedIn(session).length > 0 && <span class="muted">This starts from no defense.</span>}
              {link(
                recommendation.changes.some(({ after }) => after !== null)
                  ? 'See before and after'
                  : 'See why',
                'defenses',
              )}
            </p>
          </>
        )}
      </Result>
      {missing && <Sentences texts={[missing]} />}
    </>
  );
}
