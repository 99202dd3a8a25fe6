import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { RunValues, ScenarioDetails, tellingAmong, Timeline } from '../../../server/src/drawing/live';
import { isStale } from '../state/asking';
import { selectedIn, selectedRow } from '../state/selection';
import type { PageProps } from '../store';
import { Result, resultClass } from './result';
import { roving } from './roving';

const STEPS_SHOWN = 5;
const STEPS_SHOWN_SELECTED = 500;
/** What the rank and the padding of a row take from its width. */
const INDENT = 44;

const onKeyDown = roving('.rank', ['ArrowUp', 'ArrowDown']);

/** The selected row opens, with all its steps and its timeline. */
export function ScenarioList({
  kind,
  ...props
}: PageProps & { readonly kind: 'scenarios' | 'likeliest' }): VNode {
  const { session, actions } = props;
  const { rows } = session.parts[kind]!.list;
  const at = rows.indexOf(selectedIn(session, kind)!);
  const telling = tellingAmong(rows.map(({ steps }) => steps));
  const element = useRef<HTMLOListElement>(null);
  const { selected } = session.choices.question;
  useLayoutEffect(() => {
    // The probability page opens at its top.
    if (kind === 'scenarios')
      element.current!.children[at]?.querySelector('.totals')?.scrollIntoView({ block: 'nearest' });
  }, [selected]);
  return (
    <ol ref={element} class="scenario-list" onKeyDown={onKeyDown}>
      {rows.map((row, index) => (
        <li class={index === at ? 'selected' : undefined} data-testid="scenario">
          <div class="row" onClick={() => actions.amend({ selected: index === at ? null : row.identity })}>
            <button
              class="plain rank"
              aria-label={`Scenario ${index + 1}`}
              aria-describedby={`${kind}-${index}`}
              aria-pressed={index === at}
              tabIndex={index === Math.max(at, 0) ? 0 : -1}
            >
              {index + 1}
            </button>
            <div id={`${kind}-${index}`}>
              <ScenarioDetails
                row={row}
                telling={telling}
                limit={index === at ? STEPS_SHOWN_SELECTED : STEPS_SHOWN}
              />
            </div>
          </div>
          {index === at && <Opened {...props} hasTimeline={props.outline.measured.time} />}
        </li>
      ))}
    </ol>
  );
}

/** The selection, where no list in sight has it. */
export function SelectedScenario(props: PageProps): VNode | null {
  const row = selectedRow(props.session);
  if (!row) return null;
  return (
    <div class={`selected ${resultClass(isStale(props.session, 'selection'))}`} data-testid="selected">
      <div class="row">
        <ScenarioDetails row={row} telling={() => 0} limit={3 * STEPS_SHOWN} />
      </div>
      <Opened {...props} hasTimeline={false} />
    </div>
  );
}

function Opened({
  session,
  actions,
  width,
  hasTimeline,
}: PageProps & { readonly hasTimeline: boolean }): VNode {
  return (
    <div class="opened">
      <button class="plain link" onClick={() => actions.choose({ page: 'tree' })}>
        Show it in the tree
      </button>
      {hasTimeline && (
        <Result session={session} kind="selection">
          {({ run }) =>
            run && (
              <>
                <RunValues run={run} />
                <Timeline run={run} width={width - INDENT} />
              </>
            )
          }
        </Result>
      )}
    </div>
  );
}
