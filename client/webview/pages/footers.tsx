// What the view offers under a part.
import type { ComponentChildren, VNode } from 'preact';
import { Blocks } from '../../../server/src/drawing/live';
import {
  FIRST_QUESTION,
  isAttempt,
  type TopicName,
  type TopicPart,
  type ViewQuestion,
} from '../../../server/src/lsp/protocol';
import { about, picturesIn, scenariosIn } from '../../../server/src/presentation/blocks';
import { SteadyButton } from '../controls/fields';
import { hasTopic } from '../state/pages';
import { selectedScenario } from '../state/selection';
import type { PageProps } from '../store';
import { Section } from './section';

type Footers = Partial<Record<TopicName, (props: PageProps, part: TopicPart) => ComponentChildren>>;

interface LinkProps extends PageProps {
  readonly page: string;
  readonly words: string;
  readonly change?: Partial<ViewQuestion>;
}

export function PageLink({ actions, page, words, change }: LinkProps): VNode {
  const onClick = (): void => {
    if (change) actions.amend(change);
    actions.choose({ page });
  };
  return (
    <button class="plain link" onClick={onClick}>
      {words}
    </button>
  );
}

export function ReportLink({ actions, uri }: PageProps): VNode {
  return (
    <button class="plain link" onClick={() => actions.post({ type: 'export', uri, format: 'html' })}>
      Export a report…
    </button>
  );
}

export const SUMMARY_FOOTERS: Footers = {
  assessment: (props) => (
    <p class="links">
      <PageLink {...props} page="risks" words="See the attacks behind each risk" />
    </p>
  ),
  best: (props, { blocks, hasConstraints }) => {
    const scenarios = scenariosIn(blocks);
    const only = scenarios.length === 1 ? scenarios[0] : undefined;
    const { nodes, roots } = props.outline.tree;
    return (
      <p class="links">
        {only && <PageLink {...props} page="scenarios" words="List the scenarios" />}
        <PageLink
          {...props}
          page="tree"
          words={only ? 'Show this one in the tree' : 'Show the tree'}
          change={only && { selected: only.identity }}
        />
        {hasConstraints && (
          <PageLink
            {...props}
            page="summary"
            words="Show the automata"
            change={{ automaton: nodes[roots[0]].name }}
          />
        )}
        {hasConstraints && hasTopic(props.outline, 'paper') && (
          <PageLink {...props} page="paper" words="Compare with the paper" />
        )}
      </p>
    );
  },
  probability: (props) => (
    <p class="links">
      <PageLink {...props} page="probability" words="See what makes it likely" />
    </p>
  ),
  recommendation: (props) => {
    const { deploy, undeploy } = props.session.choices.question;
    return (
      <p class="links">
        {deploy.length + undeploy.length > 0 && (
          <span class="muted">This leaves aside the defenses that you switched.</span>
        )}
        <PageLink {...props} page="defenses" words="See why" />
        {props.outline.defenses.length > 0 && <ReportLink {...props} />}
      </p>
    );
  },
};

export const FOOTERS: Footers = {
  assessment: (props) =>
    props.outline.defenses.length > 0 && (
      <p class="links">
        <PageLink {...props} page="defenses" words="See what to buy" />
      </p>
    ),
  scenarios: (props, { more, stopped }) => {
    const { session, actions } = props;
    const { limit } = session.choices.question;
    const page = FIRST_QUESTION.limit;
    const showMore = (): void => actions.amend({ limit: limit + Math.max(page, Math.floor(limit / 2)) });
    return (
      (more || limit > page) &&
      !stopped && (
        <p>
          <SteadyButton isIdle={!more} onClick={showMore}>
            Show more
          </SteadyButton>
        </p>
      )
    );
  },
  front: (props, part) => <Selection {...props} noun="scenario" part={part} />,
  attempts: (props, part) => <Selection {...props} noun="attempt" part={part} />,
  importance: ({ session, actions }, { stopped }) => {
    const shade = (): void => {
      actions.amend({ selected: null });
      actions.choose({ page: 'tree', tree: { ...session.choices.tree, shaded: true } });
    };
    return (
      !stopped && (
        <button class="plain link" onClick={shade}>
          Shade them in the tree
        </button>
      )
    );
  },
};

/** What is selected, under the front that has its kind. A point of several says at which values it is. */
function Selection({
  noun,
  part,
  ...props
}: PageProps & { readonly noun: 'scenario' | 'attempt'; readonly part: TopicPart }): VNode | null {
  const { session } = props;
  const { selected } = session.choices.question;
  if (!selectedScenario(session) || isAttempt(selected) !== (noun === 'attempt')) return null;
  const point = picturesIn('front', part.blocks)
    .at(0)
    ?.points.find(({ selection }) => selection === selected);
  return (
    <Section session={session} topic="selection">
      {({ blocks }) => (
        <div data-testid="selected">
          <h3>The selected {noun}</h3>
          <Blocks
            blocks={point?.at ? [about(`The ringed point is ${point.at}.`), ...blocks] : blocks}
            level={3}
          />
          <PageLink {...props} page="tree" words="Show it in the tree" />
        </div>
      )}
    </Section>
  );
}
