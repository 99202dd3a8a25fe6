// Which node the pages are about, where that is not plain.
import type { VNode } from 'preact';
import { useRef } from 'preact/hooks';
import { printable } from '../../../server/src/drawing/live';
import { Select } from '../controls/fields';
import type { ViewProps } from '../store';

/** Null stands for the summary. */
const OF_ALL_GOALS = [null, 'summary', 'risks', 'defenses'];

export function Goal({ session: { choices, parts }, actions }: ViewProps): VNode | null {
  const { top } = choices.question;
  // Another goal drops the outline for a moment, and the list must stay to keep the focus.
  const known = useRef(parts.outline);
  known.current = parts.outline ?? known.current;
  const { goals = [], toplevel } = known.current ?? {};
  const shown = top ?? toplevel;
  if (shown === undefined || (top === null && (goals.length < 2 || OF_ALL_GOALS.includes(choices.page))))
    return null;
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
