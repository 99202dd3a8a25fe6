import type { VNode } from 'preact';
import { printable } from '../../../server/src/drawing/live';
import type { PartKind } from '../../../server/src/lsp/protocol';
import { roving } from '../controls/roving';
import { workingOn } from '../state/asking';
import type { PageName } from '../state/choices';
import { pageOf, pagesOf } from '../state/pages';
import type { ViewProps } from '../store';
import { Notices } from './notices';

const WORK: Readonly<Record<PartKind, string>> = {
  outline: 'Reading the file',
  automaton: 'Drawing the automaton',
  best: 'Searching for scenarios',
  scenarios: 'Searching for scenarios',
  selection: 'Finding a timeline',
  front: 'Finding trade-offs',
  thresholds: 'Finding thresholds',
  risk: 'Computing the probability',
  curve: 'Computing the curve',
  likeliest: 'Searching for likely scenarios',
  importance: 'Ranking the leaves',
  riskFront: 'Finding the best attempts',
  sweep: 'Varying the parameter',
  meanTime: 'Computing the mean time',
  recommendation: 'Choosing what to buy',
  advice: 'Ranking defenses',
  riskAdvice: 'Ranking defenses',
};

interface HeaderProps extends ViewProps {
  readonly uri: string;
  readonly name: string;
}

export function Header({ session, actions, uri, name }: HeaderProps): VNode {
  const working = workingOn(session);
  const { question } = session.choices;
  return (
    <header>
      <div class="bar">
        <h1 class="file" data-testid="file">
          <bdi>{printable(name)}</bdi>
        </h1>
        {working && (
          <span class="working" data-testid="working">
            <span class="muted">{WORK[working]}…</span>
            <button onClick={() => actions.post({ type: 'cancel', id: session.ask.id })}>Cancel</button>
          </span>
        )}
        <button onClick={() => actions.post({ type: 'export', uri, question })}>Export…</button>
      </div>
      {question.top !== null && (
        <div class="bar" data-testid="goal">
          <span>
            The goal is <bdi>{printable(question.top)}</bdi>
          </span>
          <button onClick={() => actions.aim(null)}>Back to the top</button>
        </div>
      )}
      <Tabs session={session} actions={actions} />
      <Notices session={session} actions={actions} uri={uri} />
    </header>
  );
}

const titleOf = (page: PageName): string => page[0].toUpperCase() + page.slice(1);
const onKeyDown = roving('[role=tab]', ['ArrowLeft', 'ArrowRight']);

function Tabs({ session, actions }: ViewProps): VNode | null {
  const { outline } = session.parts;
  const open = pageOf(session);
  if (!outline) return null;
  return (
    <div role="tablist" aria-label="Pages" onKeyDown={onKeyDown}>
      {pagesOf(outline).map((page) => (
        <button
          key={page}
          id={`tab-${page}`}
          role="tab"
          aria-selected={page === open}
          aria-controls={page === open ? 'page' : undefined}
          tabIndex={page === open ? 0 : -1}
          onClick={() => actions.choose({ page })}
        >
          {titleOf(page)}
        </button>
      ))}
    </div>
  );
}
