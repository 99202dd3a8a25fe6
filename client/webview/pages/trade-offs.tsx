import type { VNode } from 'preact';
import type { FrontPlot } from '../../../server/src/drawing/data';
import {
  ABOUT_FRONTS,
  ABOUT_THRESHOLDS,
  FrontFigure,
  FrontTable,
  plural,
  Sentences,
  ThresholdFigures,
} from '../../../server/src/drawing/live';
import { axesAmong } from '../../../server/src/lsp/protocol';
import { Select, SteadyButton } from '../controls/fields';
import { Result } from '../controls/result';
import { SelectedScenario } from '../controls/scenario-list';
import { isFresh } from '../state/asking';
import { textOf } from '../state/choices';
import { selectedRow } from '../state/selection';
import { endsOf, positionOf } from '../state/slider';
import type { PageProps } from '../store';

/** A longer table starts folded, so that the thresholds are not lost below it. */
const FEW_POINTS = 4;

export function TradeOffsPage(props: PageProps): VNode {
  return (
    <>
      <Front {...props} />
      <Thresholds {...props} />
    </>
  );
}

function Front(props: PageProps): VNode {
  const { session, actions, outline, width } = props;
  const { measures } = outline.measured;
  const [x, y] = axesAmong(measures, session.choices.question.axes);
  const selected = selectedRow(session);
  const select = ({ identity }: { identity: string }): void => actions.amend({ selected: identity });
  const action = (point: FrontPlot['points'][number]): VNode => {
    const isSelected = point.identity === (selected?.identity ?? session.choices.question.selected);
    return (
      <SteadyButton isIdle={isSelected} onClick={() => select(point)}>
        {isSelected ? 'Selected' : 'Select'}
      </SteadyButton>
    );
  };
  // Choosing the other axis's measure swaps the two.
  const tools = (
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
  const rows = isFresh(session, 'scenarios') ? session.parts.scenarios!.list.rows : [];
  return (
    <Result session={session} kind="front" title="Trade-offs" tools={tools}>
      {({ front, premises, stopped }) => (
        <>
          <p class="about">{ABOUT_FRONTS}</p>
          <FrontFigure
            front={front}
            isWhole={!stopped}
            rows={rows}
            width={width}
            selected={selected}
            onPick={select}
          />
          {front.points.length > 1 && <SelectedScenario {...props} />}
          {front.points.length > 0 && (
            <details open={front.points.length <= FEW_POINTS}>
              <summary>The front as a table: {plural(front.points.length, 'point')}</summary>
              <FrontTable front={front} action={action} />
            </details>
          )}
          <Sentences texts={premises} />
        </>
      )}
    </Result>
  );
}

function Thresholds({ session, outline: { parameters }, width }: PageProps): VNode {
  const { values } = session.choices.question;
  return (
    <Result session={session} kind="thresholds" title="Thresholds">
      {({ curves, stopped }) => (
        <>
          <p class="about">
            {ABOUT_THRESHOLDS}
            {parameters.length > 1 && ' The other parameters keep their values, or suit the attacker.'}
          </p>
          {curves.length === 0 && !stopped && <p>No parameter bears on the best attack.</p>}
          <ThresholdFigures
            curves={curves}
            width={width}
            settingOf={(parameter) => ({
              value: positionOf(textOf(values, parameter)),
              span: parameters
                .filter(({ name }) => name === parameter)
                .map((slider) => endsOf(slider, curves))
                .flatMap(({ low, high }) => [low, high]),
            })}
          />
        </>
      )}
    </Result>
  );
}
