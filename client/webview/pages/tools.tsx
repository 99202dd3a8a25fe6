// The controls that change the question of one part. They stand beside its title.
import type { ComponentChildren, VNode } from 'preact';
import { printable } from '../../../server/src/drawing/live';
import { axesAmong, type TopicName } from '../../../server/src/lsp/protocol';
import { Check, Select, TextField } from '../controls/fields';
import { Finder, propertiesIn } from '../controls/finder';
import { anyHint, nounIn } from '../state/conditions';
import { hasTopic } from '../state/pages';
import type { PageProps } from '../store';
import { ReportLink } from './footers';

const NARROWINGS = [
  { field: 'uses', other: 'avoids', label: 'Using a step', word: 'using' },
  { field: 'avoids', other: 'uses', label: 'Avoiding a step', word: 'avoiding' },
] as const;

const AIMS = new Map([
  ['cost', 'make attacks dearer'],
  ['time', 'make attacks slower'],
]);

export const TOOLS: Partial<Record<TopicName, (props: PageProps, isSummary: boolean) => ComponentChildren>> =
  {
    scenarios: (props) => <ListTools {...props} />,
    front: (props) => <Axes {...props} />,
    sweep: (props) => <SweepTools {...props} />,
    recommendation: (props, isSummary) =>
      isSummary ? props.outline.defenses.length > 0 && <Budget {...props} /> : <BuyingTools {...props} />,
  };

function ListTools({ session, actions, outline: { tree, measured } }: PageProps): VNode {
  const { question } = session.choices;
  const leaves = tree.nodes.filter(({ symbol }) => symbol === 'leaf').map(({ name }) => name);
  const chips = NARROWINGS.flatMap(({ field, word }) =>
    question[field].filter((name) => leaves.includes(name)).map((name) => ({ field, word, name })),
  );
  const without = (field: 'uses' | 'avoids', name: string): string[] =>
    question[field].filter((each) => each !== name);
  const sorts = [...new Set([...measured.measures, ...(measured.probability ? ['probability'] : [])])];
  const inputs = tree.nodes.flatMap((node) => (node.symbol === 'annotation' ? [] : node.inputs));
  const canBeRedundant = question.all || new Set(inputs).size < inputs.length;
  return (
    <>
      {NARROWINGS.map(({ field, other, label }) => (
        <Finder
          label={label}
          names={leaves}
          about={propertiesIn(tree)}
          onFind={(name) =>
            actions.amend({ [field]: [...without(field, name), name], [other]: without(other, name) })
          }
        />
      ))}
      {sorts.length > 1 && (
        <label>
          by
          <Select
            label="Sort by"
            options={sorts}
            value={
              sorts.includes(question.sort) ? question.sort : (session.parts.scenarios?.sort ?? sorts[0])
            }
            onChange={(sort) => actions.amend({ sort })}
          />
        </label>
      )}
      {canBeRedundant && (
        <Check
          title="A scenario has needless steps when some of its steps make a scenario without the others"
          value={question.all}
          onChange={(all) => actions.amend({ all })}
        >
          also those with needless steps
        </Check>
      )}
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
    </>
  );
}

/** Choosing the other axis's measure swaps the two. */
function Axes({ session, actions, outline }: PageProps): VNode {
  const { measures } = outline.measured;
  const [x, y] = axesAmong(measures, session.choices.question.axes);
  return (
    <>
      <Select
        label="Vertical axis"
        options={measures}
        value={y}
        onChange={(to) => actions.amend({ axes: [to === x ? y : x, to] })}
      />
      against
      <Select
        label="Horizontal axis"
        options={measures}
        value={x}
        onChange={(to) => actions.amend({ axes: [to, to === y ? x : y] })}
      />
    </>
  );
}

function SweepTools({ session, actions, outline }: PageProps): VNode {
  const { sweep, failAbove } = session.choices.question;
  const names = outline.parameters.filter(({ inChances }) => inChances).map(({ name }) => name);
  return (
    <>
      {names.length > 1 && (
        <Select
          label="Parameter to vary"
          options={names}
          value={names.includes(sweep) ? sweep : names[0]}
          onChange={(to) => actions.amend({ sweep: to })}
        />
      )}
      <label>
        limit
        <TextField
          label={`Limit on the ${nounIn(session, outline)}`}
          hint="none"
          value={failAbove}
          onChange={(text) => actions.amend({ failAbove: text })}
        />
      </label>
    </>
  );
}

/** The field for what the defender may spend. */
function Budget({ session, actions, outline }: PageProps): VNode {
  return (
    <label>
      Budget for defenses
      <TextField
        label="Budget for defenses"
        hint={anyHint(outline, 'cost')}
        value={session.choices.question.maxPrice}
        onChange={(maxPrice) => actions.amend({ maxPrice })}
      />
    </label>
  );
}

function BuyingTools(props: PageProps): VNode {
  const { session, actions, outline } = props;
  const { measures, probability } = outline.measured;
  const aims = [
    ...new Set([
      ...(outline.goals.length > 0 ? ['risk'] : []),
      ...measures,
      ...(probability ? ['probability'] : []),
      ...(hasTopic(outline, 'requirements') ? ['requirements'] : []),
    ]),
  ];
  const aim = aims.find((each) => each === session.choices.question.aim) ?? session.parts.recommendation?.aim;
  const wordAim = (each: string): string => {
    if (each === 'probability' && !measures.includes(each)) return `lower the ${nounIn(session, outline)}`;
    const isLow = outline.measures.some(({ name, direction }) => name === each && direction === 'low');
    if (each === 'risk' && outline.goals.length > 0) return 'lower the risks';
    if (each === 'requirements' && !measures.includes(each)) return 'meet the requirements';
    return AIMS.get(each) ?? `${isLow ? 'raise the lowest' : 'lower the highest'} ${each}`;
  };
  return (
    <>
      {outline.defenses.length > 0 && <Budget {...props} />}
      {aim && aims.length > 1 && (
        <label>
          to
          <Select
            label="Aim"
            options={[...new Set([...aims, aim])]}
            wordOf={wordAim}
            value={aim}
            onChange={(to) => actions.amend({ aim: to })}
          />
        </label>
      )}
      <ReportLink {...props} />
    </>
  );
}
