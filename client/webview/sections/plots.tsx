import type { VNode } from 'preact';
import {
  CurveTable,
  FrontTable,
  ParetoPlot,
  RunValues,
  ThresholdPlot,
  Timeline,
} from '../../../server/src/drawing/live';
import type { Part, Slider } from '../../../server/src/lsp/protocol';
import { Select } from '../controls/fields';
import { Result, Section } from '../controls/section';
import { Figure } from '../controls/size';
import { selectedRow } from '../state/asking';
import { textOf } from '../state/choices';
import { choicesOf } from '../state/session';
import { positionOf } from '../state/slider';
import type { ViewProps } from '../store';

export function ScheduleSection(props: ViewProps): VNode {
  const { session } = props;
  const run = session.parts.schedule?.run;
  return (
    <Section {...props} name="schedule" title="Timeline">
      {selectedRow(session) ? (
        <Result session={session} kind="schedule">
          {run && <RunValues run={run} />}
          <div class="scrolls">
            {run && <Figure draw={(width) => <Timeline run={run} width={width} />} />}
          </div>
        </Result>
      ) : (
        <p class="muted">Select a scenario to see one of its runs.</p>
      )}
    </Section>
  );
}

export function TradeOffs({
  outline: { measures },
  ...props
}: ViewProps & { readonly outline: Part<'outline'> }): VNode {
  const { session, actions } = props;
  const front = session.parts.front?.front;
  const rows = session.parts.scenarios?.list.rows ?? [];
  const { axes } = choicesOf(session).question;
  const [x, y] = axes.every((axis) => measures.includes(axis)) ? axes : measures;
  const pick = (steps: readonly string[]): void => {
    const row = rows.find((each) => JSON.stringify(each.steps) === JSON.stringify(steps));
    if (row) actions.select(row.key);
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
  return (
    <Section {...props} name="front" title="Trade-offs" tools={tools}>
      <Result session={session} kind="front">
        {front && (
          <>
            <Figure
              draw={(width) => (
                <ParetoPlot
                  front={front}
                  rows={rows}
                  width={width}
                  selected={selectedRow(session)}
                  onPick={pick}
                />
              )}
            />
            <div class="scrolls">
              <FrontTable front={front} brief />
            </div>
          </>
        )}
      </Result>
    </Section>
  );
}

export function ThresholdSection({
  sliders,
  ...props
}: ViewProps & { readonly sliders: readonly Slider[] }): VNode {
  const { session } = props;
  const { values } = choicesOf(session).question;
  const { curves = [], stopped } = session.parts.thresholds ?? {};
  const spanOf = (parameter: string): number[] =>
    sliders.flatMap(({ name, low, high }) => (name === parameter ? [low, high] : []));
  return (
    <Section {...props} name="thresholds" title="Thresholds">
      <Result session={session} kind="thresholds">
        {curves.length === 0 && !stopped && <p class="muted">No parameter bears on the best attack.</p>}
        {curves.map((curve) => (
          <div key={`${curve.parameter} ${curve.measure}`} class="curve">
            <Figure
              draw={(width) => (
                <ThresholdPlot
                  curve={curve}
                  width={width}
                  value={positionOf(textOf(values, curve.parameter))}
                  span={spanOf(curve.parameter)}
                />
              )}
            />
            <div class="scrolls">
              <CurveTable curve={curve} brief />
            </div>
          </div>
        ))}
      </Result>
    </Section>
  );
}
