import type { VNode } from 'preact';
import { series } from '../../../common';
import {
  BestSentences,
  LikelihoodSentences,
  printable,
  RecommendationCard,
  Sentences,
  topName,
} from '../../../drawing/live';
import { whatToAdd } from '../../../model';
import type { Contents } from '../contents';
import { Section, Stop } from './section';

const PAPER = 'Under the semantics of the paper, in which a gate that has ended takes no more reports.';

/** All that a reader who stops here must know. */
export function Summary({ contents }: { readonly contents: Contents }): VNode {
  const { tree, scenarios, refusal, chances, recommendation, measured, narrowed, tried, stopped } = contents;
  const missing = whatToAdd(measured);
  const withTried = tried.length > 0 && `with ${printable(series(tried, 'and'))} deployed`;
  return (
    <Section title="Summary">
      <Stop reason={stopped} what="this report is incomplete" />
      {scenarios && <BestSentences listing={scenarios} top={topName(tree)} narrowed={narrowed} />}
      {chances && <LikelihoodSentences likelihood={chances.top.shown} />}
      {refusal && <Sentences texts={['Only the probability can be given.', refusal]} />}
      {withTried && <p>That is {withTried}. The recommendation starts from no defense.</p>}
      <Sentences texts={missing ? [missing] : []} />
      {recommendation ? (
        <>
          <h3>Recommendation</h3>
          <RecommendationCard recommendation={recommendation} level={3} />
          <p class="muted">
            The rest of this report is the evidence, under the same assumptions. It shows things{' '}
            {withTried || 'as they stand, before anything is bought'}.
          </p>
        </>
      ) : (
        <Sentences texts={[...scenarios!.premises, PAPER]} />
      )}
    </Section>
  );
}
