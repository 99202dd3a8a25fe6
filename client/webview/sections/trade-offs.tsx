import type { VNode } from 'preact';
import type { FrontPlot } from '../../../server/src/drawing/data';
import { FrontTable, ParetoPlot, Sentences } from '../../../server/src/drawing/live';
import type { Part } from '../../../server/src/lsp/protocol';
import { Select } from '../controls/fields';
import { Result, Section } from '../controls/section';
import { Figure } from '../controls/size';
import { selectedRow } from '../state/asking';
import { rowOf } from '../state/selection';
import { choicesOf } from '../state/session';
import type { ViewProps } from '../store';

export function TradeOffs({
  outline: { measures },
  ...props
}: ViewProps & { readonly outline: Part<'outline'> }): VNode {
  const { session, actions } = props;
  const { front, premises = [] } = session.parts.front ?? {};
  const rows = session.parts.scenarios?.list.rows ?? [];
  const { axes } = choicesOf(session).question;
  const [x, y] = axes.every((axis) => measures.includes(axis)) ? axes : measures;
  const action = (point: FrontPlot['points'][number]): VNode | null => {
    const row = rowOf(session, point);
    if (!row && !point.reached) return null;
    if (row && row === selectedRow(session)) return <span class="muted">selected</span>;
    const title = row
      ? undefined
      : 'It is not among the scenarios listed. This sets the budgets to its values.';
    return (
      <button title={title} onClick={() => actions.pick(point)}>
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
            <Sentences texts={premises} />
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
