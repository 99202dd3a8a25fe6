import type { VNode } from 'preact';
import { FrontTable, ParetoPlot } from '../../../server/src/drawing/live';
import type { Part } from '../../../server/src/lsp/protocol';
import { Select } from '../controls/fields';
import { Result, Section } from '../controls/section';
import { Figure } from '../controls/size';
import { selectedRow } from '../state/asking';
import { rowWith } from '../state/selection';
import { choicesOf } from '../state/session';
import type { ViewProps } from '../store';

export function TradeOffs({
  outline: { measures },
  ...props
}: ViewProps & { readonly outline: Part<'outline'> }): VNode {
  const { session, actions } = props;
  const front = session.parts.front?.front;
  const rows = session.parts.scenarios?.list.rows ?? [];
  const { axes } = choicesOf(session).question;
  const [x, y] = axes.every((axis) => measures.includes(axis)) ? axes : measures;
  const action = (steps: readonly string[]): VNode => {
    const row = rowWith(session, steps);
    if (row && row === selectedRow(session)) return <span class="muted">selected</span>;
    const title = row
      ? undefined
      : 'It is not among the scenarios listed. This sets the budgets to its values.';
    return (
      <button title={title} onClick={() => actions.pick(steps)}>
        {row ? 'Select' : 'Narrow'}
      </button>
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
                  onPick={actions.pick}
                />
              )}
            />
            <div class="scrolls">
              <FrontTable front={front} brief action={action} />
            </div>
          </>
        )}
      </Result>
    </Section>
  );
}
