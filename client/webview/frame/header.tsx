import type { VNode } from 'preact';
import { printable } from '../../../server/src/drawing/live';
import type { PartKind } from '../../../server/src/lsp/protocol';
import { roving } from '../controls/roving';
import { workingOn } from '../state/asking';
import { pageOf } from '../state/pages';
import type { ViewProps } from '../store';
import { Goal } from './goal';
import { Notices } from './notices';

/** What is said while a part is due that is on no page. */
const WORK: Partial<Record<PartKind, string>> = {
  outline: 'Reading the file',
  automaton: 'Drawing the automaton',
  selection: 'Finding a timeline',
};

interface HeaderProps extends ViewProps {
  readonly uri: string;
  readonly name: string;
}

export function Header({ session, actions, uri, name }: HeaderProps): VNode {
  const working = workingOn(session);
  const sections = session.parts.outline?.pages.flatMap((page) => page.sections);
  return (
    <header>
      <div class="bar">
        <h1 class="file" data-testid="file">
          <bdi>{printable(name)}</bdi>
        </h1>
        {working && (
          <span class="working" data-testid="working">
            <span class="muted">
              {WORK[working] ?? sections?.find(({ topic }) => topic === working)?.working}…
            </span>
            <button onClick={() => actions.post({ type: 'cancel', id: session.ask.id })}>Cancel</button>
          </span>
        )}
        <button onClick={() => actions.post({ type: 'export', uri })}>Export…</button>
      </div>
      <Tabs session={session} actions={actions} />
      <Goal session={session} actions={actions} />
      <Notices session={session} actions={actions} uri={uri} />
    </header>
  );
}

const onKeyDown = roving('[role=tab]', ['ArrowLeft', 'ArrowRight']);

function Tabs({ session, actions }: ViewProps): VNode | null {
  const { outline } = session.parts;
  const open = pageOf(session)?.name;
  if (!outline) return null;
  return (
    <div role="tablist" aria-label="Pages" onKeyDown={onKeyDown}>
      {outline.pages
        .filter(({ name, isUnlisted }) => !isUnlisted || name === open)
        .map(({ name: page, title }) => (
          <button
            key={page}
            id={`tab-${page}`}
            role="tab"
            aria-selected={page === open}
            aria-controls={page === open ? 'page' : undefined}
            tabIndex={page === open ? 0 : -1}
            onClick={() => actions.choose({ page })}
          >
            {title}
          </button>
        ))}
    </div>
  );
}
