// Which node the pages are about, where that is not plain.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { printable } from '../../../server/src/drawing/live';
import { Select } from '../controls/fields';
import { pageOf } from '../state/pages';
import type { ViewProps } from '../store';

export function Goal({ session, actions }: ViewProps): VNode | null {
  const { choices, parts } = session;
  const { top } = choices.question;
  // Another goal drops the outline for a moment, and the list must stay to keep the focus.
  const known = useRef(parts.outline);
  known.current = parts.outline ?? known.current;
  const { goals = [], toplevel } = known.current ?? {};
  const shown = top ?? toplevel;
  const page = pageOf({ ...session, parts: { outline: known.current } });
  if (shown === undefined || (top === null && (goals.length < 2 || page?.covers === 'goals'))) return null;
  return (
    <div class="bar goal" data-testid="goal">
      <span>
        The goal is{' '}
        {goals.length < 2 ? (
          <bdi>{printable(shown)}</bdi>
        ) : (
          <Select
            label="Goal"
            options={[...new Set([toplevel ?? shown, ...goals, shown])]}
            wordOf={printable}
            value={shown}
            onChange={(name) => actions.aim(name === toplevel ? null : name)}
          />
        )}
      </span>
      {top !== null && <button onClick={() => actions.aim(null)}>Back to the top</button>}
    </div>
  );
}
