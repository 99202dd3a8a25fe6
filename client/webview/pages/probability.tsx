import type { VNode } from 'preact';
import {
  CHANCE_TITLES,
  ChancePlot,
  changes,
  ImportantLeaves,
  LikelihoodSentences,
  MoneyBuys,
  OverTime,
  printable,
  Sentences,
} from '../../../server/src/drawing/live';
import { Select, TextField } from '../controls/fields';
import { Result } from '../controls/result';
import { ScenarioList } from '../controls/scenario-list';
import { textOf } from '../state/choices';
import { positionOf } from '../state/slider';
import type { PageProps } from '../store';

export function ProbabilityPage(props: PageProps): VNode {
  const { session, actions, width } = props;
  return (
    <>
      <Result session={session} kind="risk">
        {({ likelihood, premises }) => (
          <>
            <LikelihoodSentences likelihood={likelihood} />
            <Sentences texts={premises} />
          </>
        )}
      </Result>
      <Result session={session} kind="curve" title={CHANCE_TITLES.curve}>
        {({ likelihood: { curve } }) => changes(curve) && <OverTime curve={curve} width={width} />}
      </Result>
      <Result session={session} kind="meanTime">
        {({ likelihood: { meanTime } }) => meanTime && <p>{meanTime}</p>}
      </Result>
      <Result session={session} kind="likeliest" title={CHANCE_TITLES.likeliest}>
        {({ list, meaning }) =>
          list.rows.length > 0 && (
            <>
              <p class="about">{meaning}</p>
              <ScenarioList {...props} kind="likeliest" />
            </>
          )
        }
      </Result>
      <Result session={session} kind="importance" title={CHANCE_TITLES.importance}>
        {({ likelihood, stopped }) =>
          !stopped && (
            <>
              <ImportantLeaves likelihood={likelihood} />
              <button
                class="plain link"
                onClick={() => {
                  actions.amend({ selected: null });
                  actions.choose({ page: 'tree', tree: { ...session.choices.tree, shaded: true } });
                }}
              >
                Shade them in the tree
              </button>
            </>
          )
        }
      </Result>
      <Result session={session} kind="riskFront" title={CHANCE_TITLES.riskFront}>
        {({ front, stopped }) => !stopped && <MoneyBuys curve={front} width={width} />}
      </Result>
      <Sweep {...props} />
    </>
  );
}

/** The probability against one parameter, and where it passes a limit. */
function Sweep({ session, actions, outline, width }: PageProps): VNode {
  const { sweep, failAbove, values } = session.choices.question;
  const names = outline.parameters.filter(({ inChances }) => inChances).map(({ name }) => name);
  const name = names.includes(sweep) ? sweep : (names.at(0) ?? '');
  const tools = (
    <>
      {names.length > 1 && (
        <Select
          label="Parameter to vary"
          options={names}
          value={name}
          onChange={(to) => actions.amend({ sweep: to })}
        />
      )}
      <label>
        limit
        <TextField
          label="Limit on the probability"
          hint="none"
          value={failAbove}
          onChange={(text) => actions.amend({ failAbove: text })}
        />
      </label>
    </>
  );
  return (
    <Result session={session} kind="sweep" title={`How ${printable(name)} changes it`} tools={tools}>
      {({ likelihood: { sweep: curve }, premises }) =>
        curve && (
          <>
            {curve.limit && <p class="lead">{curve.limit.verdict}</p>}
            <ChancePlot curve={curve} width={width} value={positionOf(textOf(values, curve.title))} />
            <Sentences texts={[curve.method, ...premises]} />
          </>
        )
      }
    </Result>
  );
}
