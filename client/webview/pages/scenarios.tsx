import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { countOf, grouped, headline, printable, Sentences } from '../../../server/src/drawing/live';
import type { Part } from '../../../server/src/lsp/protocol';
import { Check, Select, SteadyButton } from '../controls/fields';
import { Finder } from '../controls/finder';
import { Result } from '../controls/result';
import { ScenarioList } from '../controls/scenario-list';
import { conditionsOf } from '../state/conditions';
import type { PageProps } from '../store';

const PAGE = 20;

const NARROWINGS = [
  { field: 'uses', other: 'avoids', label: 'Using a step', word: 'using' },
  { field: 'avoids', other: 'uses', label: 'Avoiding a step', word: 'avoiding' },
] as const;

export function ScenariosPage(props: PageProps): VNode {
  const { session, actions, outline } = props;
  const { question } = session.choices;
  const leaves = useMemo(
    () => outline.tree.nodes.filter(({ symbol }) => symbol === 'leaf').map(({ name }) => name),
    [outline],
  );
  const chips = NARROWINGS.flatMap(({ field, word }) =>
    question[field].filter((name) => leaves.includes(name)).map((name) => ({ field, word, name })),
  );
  const without = (field: 'uses' | 'avoids', name: string): string[] =>
    question[field].filter((each) => each !== name);
  return (
    <>
      <div class="tools">
        {NARROWINGS.map(({ field, other, label }) => (
          <Finder
            label={label}
            names={leaves}
            onFind={(name) =>
              actions.amend({ [field]: [...without(field, name), name], [other]: without(other, name) })
            }
          />
        ))}
        <Order {...props} />
        {chips.map(({ field, word, name }) => (
          <button
            key={name}
            class="chip"
            aria-label={`Remove: ${word} ${name}`}
            onClick={() => actions.amend({ [field]: without(field, name) })}
          >
            {word} <bdi>{printable(name)}</bdi> ×
          </button>
        ))}
      </div>
      <Result session={session} kind="scenarios">
        {(part) => <Listed {...props} part={part} isNarrowed={chips.length > 0} />}
      </Result>
    </>
  );
}

function Order({ session, actions, outline: { measured } }: PageProps): VNode | null {
  const sorts = [...new Set([...measured.measures, ...(measured.probability ? ['probability'] : [])])];
  const { sort } = session.choices.question;
  if (sorts.length < 2) return null;
  return (
    <label>
      by
      <Select
        label="Sort by"
        options={sorts}
        value={sorts.includes(sort) ? sort : (session.parts.scenarios?.sort ?? sorts[0])}
        onChange={(by) => actions.amend({ sort: by })}
      />
    </label>
  );
}

interface ListedProps extends PageProps {
  readonly part: Part<'scenarios'>;
  readonly isNarrowed: boolean;
}

function Listed({ part, isNarrowed, ...props }: ListedProps): VNode {
  const { session, actions, outline } = props;
  const { list, meaning, premises, stopped } = part;
  const { limit, all } = session.choices.question;
  const inputs = outline.tree.nodes.flatMap((node) => (node.symbol === 'annotation' ? [] : node.inputs));
  const canBeRedundant = all || new Set(inputs).size < inputs.length;
  const none =
    isNarrowed && !stopped
      ? 'No scenario uses and avoids these steps'
      : headline(part, conditionsOf(session).length > 0);
  return (
    <>
      <div class="bar heading">
        <h2 data-testid="count">{list.rows.length > 0 ? countOf(part) : none}</h2>
        {canBeRedundant && (
          <Check
            title="A scenario has needless steps when some of its steps make a scenario without the others"
            value={all}
            onChange={(on) => actions.amend({ all: on })}
          >
            also those with needless steps
          </Check>
        )}
      </div>
      <ScenarioList {...props} kind="scenarios" />
      {(list.more || limit > PAGE) && !stopped && (
        <p>
          <SteadyButton
            isIdle={!list.more}
            onClick={() => actions.amend({ limit: limit + Math.max(PAGE, Math.floor(limit / 2)) })}
          >
            Show more
          </SteadyButton>{' '}
          <span class="muted">{grouped(list.rows.length)} listed</span>
        </p>
      )}
      <Sentences texts={meaning ? [meaning, ...premises] : premises} />
    </>
  );
}
