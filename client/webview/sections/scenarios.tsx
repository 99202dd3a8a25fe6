import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import type { ScenarioRow } from '../../../server/src/drawing/data';
import { ScenarioDetails, Sentences, tellingAmong } from '../../../server/src/drawing/live';
import type { Part } from '../../../server/src/lsp/protocol';
import { Select } from '../controls/fields';
import { Result, Section } from '../controls/section';
import { choicesOf } from '../state/session';
import type { ViewProps } from '../store';

const PAGE = 20;
const STEPS_SHOWN = 7;
const STEPS_SHOWN_SELECTED = 500;

interface ScenariosProps extends ViewProps {
  readonly outline: Part<'outline'>;
  readonly scenarios: Part<'scenarios'>;
}

export function Scenarios({
  outline,
  scenarios: { list, premises, stopped },
  ...props
}: ScenariosProps): VNode | null {
  const { sort, limit, all } = choicesOf(props.session).question;
  const { amend } = props.actions;
  if (list.rows.length === 0) return null;
  const inputs = outline.tree.nodes.flatMap((node) => (node.symbol === 'annotation' ? [] : node.inputs));
  const canBeRedundant = all || new Set(inputs).size < inputs.length;
  const tools = (
    <>
      {canBeRedundant && (
        <label title="Also list scenarios that have another scenario among their steps">
          <input type="checkbox" checked={all} onChange={() => amend({ all: !all })} /> redundant too
        </label>
      )}
      <label>
        sort by{' '}
        <Select
          label="Sort by"
          options={outline.measures}
          value={outline.measures.includes(sort) ? sort : 'cost'}
          onChange={(by) => amend({ sort: by })}
        />
      </label>
    </>
  );
  return (
    <Section {...props} name="scenarios" title="Scenarios" tools={tools}>
      <Result session={props.session} kind="scenarios">
        <Rows {...props} rows={list.rows} />
        <div class="bar">
          <Sentences texts={premises} />
          {list.more && !stopped && (
            <p class="more">
              <span class="muted">{list.rows.length} listed</span>{' '}
              <button onClick={() => amend({ limit: limit + Math.max(PAGE, Math.floor(limit / 2)) })}>
                Show more
              </button>
            </p>
          )}
        </div>
      </Result>
    </Section>
  );
}

function Rows({ session, actions, rows }: ViewProps & { readonly rows: readonly ScenarioRow[] }): VNode {
  const { selected } = choicesOf(session).question;
  const at = rows.findIndex(({ key }) => key === selected);
  const telling = tellingAmong(rows.map(({ steps }) => steps));
  const element = useRef<HTMLOListElement>(null);
  useEffect(() => {
    // Only the list scrolls: the selection may have been made in a plot further down the page.
    const list = element.current!;
    const row = list.children[at] as HTMLElement | undefined;
    if (!row) return;
    list.scrollTop = Math.min(
      row.offsetTop,
      Math.max(list.scrollTop, row.offsetTop + row.offsetHeight - list.clientHeight),
    );
  }, [at]);
  const onKeyDown = (event: KeyboardEvent): void => {
    const moves = { ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: rows.length - 1 };
    const to = new Map(Object.entries(moves)).get(event.key);
    if (event.key === 'Escape') actions.select(null);
    if (to === undefined) return;
    event.preventDefault();
    actions.select(rows[Math.min(Math.max(to, 0), rows.length - 1)].key);
  };
  return (
    <ol
      ref={element}
      role="listbox"
      aria-label="Attack scenarios"
      aria-activedescendant={at < 0 ? undefined : `scenario-${at}`}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        <li
          key={row.key}
          id={`scenario-${index}`}
          role="option"
          aria-selected={index === at}
          data-testid="scenario"
          onClick={() => actions.select(index === at ? null : row.key)}
        >
          <span class="rank">{index + 1}</span>
          <ScenarioDetails
            row={row}
            telling={telling}
            limit={index === at ? STEPS_SHOWN_SELECTED : STEPS_SHOWN}
          />
        </li>
      ))}
    </ol>
  );
}
