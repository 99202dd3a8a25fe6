// Any page but the tree: the blocks of its parts, with the controls that belong to them.
import type { ComponentChildren, VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { sameMembers } from '../../../server/src/common';
import { Blocks, Details, type Medium, MediumContext } from '../../../server/src/drawing/live';
import type { Page, TopicName } from '../../../server/src/lsp/protocol';
import { type Block, firstMentions, type Option } from '../../../server/src/presentation/blocks';
import { SteadyButton } from '../controls/fields';
import { roving } from '../controls/roving';
import { isStale } from '../state/asking';
import { deployedIn, deploying } from '../state/conditions';
import { selectedScenario } from '../state/selection';
import { curvesIn, endsOf } from '../state/slider';
import { excerptOf } from '../state/summary';
import type { PageProps } from '../store';
import { FOOTERS, PageLink, SUMMARY_FOOTERS } from './footers';
import { resultClass, Section } from './section';
import { TOOLS } from './tools';

const onKeyDown = roving('button.rank', ['ArrowUp', 'ArrowDown']);

export function TopicPage({ page, ...props }: PageProps & { readonly page: Page }): VNode {
  const { session } = props;
  const isSummary = page.name === 'summary';
  const element = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    // The other pages open at their tops.
    if (page.name === 'scenarios')
      element.current!.querySelector('.lit .totals')?.scrollIntoView({ block: 'nearest' });
  }, [session.choices.question.selected]);
  const isNew = firstMentions();
  const sections = page.sections.map((section) => {
    const blocks = session.parts[section.topic]?.blocks ?? [];
    const { gist, rest, foot } = isSummary ? excerptOf(blocks) : { gist: blocks, rest: [], foot: [] };
    return { ...section, blocks: gist.filter(isNew), rest, foot: foot.filter(isNew) };
  });
  const noted = sections.filter(({ foot }) => foot.length > 0);
  const hasOwnPage = (topic: TopicName): boolean =>
    props.outline.pages.some(
      (other) => other !== page && other.sections.some((each) => each.topic === topic),
    );
  return (
    <div class="sections" ref={element} onKeyDown={onKeyDown}>
      <MediumContext.Provider value={mediumOf(props)}>
        {sections.map(({ topic, title, blocks, rest }) => (
          <Section
            key={topic}
            session={session}
            topic={topic}
            title={title}
            tools={TOOLS[topic]?.(props, isSummary)}
          >
            {(part) => (
              <>
                <Blocks blocks={blocks} level={title ? 3 : 2} />
                {!hasOwnPage(topic) && <Folded blocks={rest} />}
                {(isSummary ? SUMMARY_FOOTERS : FOOTERS)[topic]?.(props, part)}
              </>
            )}
          </Section>
        ))}
        {noted.length > 0 && (
          <div class={`foot ${resultClass(noted.some(({ topic }) => isStale(session, topic)))}`}>
            <Blocks blocks={noted.flatMap(({ foot }) => foot)} level={2} />
          </div>
        )}
      </MediumContext.Provider>
    </div>
  );
}

/** Blocks that start with a heading, which unfolds them. */
function Folded({ blocks: [first, ...others] }: { readonly blocks: readonly Block[] }): VNode | null {
  if (first?.kind !== 'heading') return null;
  return (
    <details>
      <summary>{first.text}</summary>
      <Blocks blocks={others} level={3} />
    </details>
  );
}

function mediumOf(props: PageProps): Medium {
  const { session, actions, outline, width } = props;
  const lit = selectedScenario(session);
  const selection = session.choices.question.selected ?? undefined;
  const deployed = deployedIn(session);
  const buttonFor = (option: Option): ComponentChildren => {
    const isOn =
      'deploy' in option
        ? sameMembers(option.deploy, deployed)
        : [lit?.identity, selection].includes(option.selected);
    const [off, on] =
      'selected' in option
        ? ['Select', 'Selected']
        : option.deploy.length > 0
          ? ['Deploy', 'Deployed']
          : ['Clear', 'Current'];
    const onClick = (): void =>
      actions.amend('deploy' in option ? deploying(session, option.deploy) : option);
    return (
      <SteadyButton isIdle={isOn} onClick={onClick}>
        {isOn ? on : off}
      </SteadyButton>
    );
  };
  const opened = (
    <>
      <PageLink {...props} page="tree" words="Show it in the tree" />
      {(outline.measured.time || outline.parameters.length > 0) && (
        <Section session={session} topic="selection">
          {({ blocks }) =>
            blocks.map((block) =>
              block.kind === 'item' ? <Details item={block} /> : <Blocks blocks={[block]} level={3} />,
            )
          }
        </Section>
      )}
    </>
  );
  return {
    width,
    lit,
    spanOf: (parameter) =>
      outline.parameters
        .filter(({ name }) => name === parameter)
        .map((slider) => endsOf(slider, curvesIn(session)))
        .flatMap(({ low, high }) => [low, high]),
    controls: { selection, select: (selected) => actions.amend({ selected }), buttonFor, opened },
  };
}
