import type { VNode } from 'preact';
import { headline, printable, typeset } from '../../../server/src/drawing/live';
import { EXPORT_FORMATS, type ExportFormat } from '../../../server/src/formats/export-format';
import type { PartKind } from '../../../server/src/lsp/protocol';
import { isFresh, troubleOf, workingOn } from '../state/asking';
import { conditionsOf } from '../state/conditions';
import { choicesOf, type Session } from '../state/session';
import type { ViewProps } from '../store';
import { Notices } from './notices';

const WORK: Readonly<Record<PartKind, string>> = {
  outline: 'Reading the file',
  automaton: 'Drawing the automaton',
  scenarios: 'Searching for scenarios',
  schedule: 'Finding a schedule',
  front: 'Finding the Pareto front',
  thresholds: 'Finding thresholds',
  advice: 'Ranking counter-measures',
};

const FORMATS: Readonly<Record<ExportFormat, string>> = {
  html: 'Report (HTML)',
  csv: 'Scenarios (CSV)',
  svg: 'Tree (SVG)',
  dot: 'Tree (DOT)',
  imitator: 'IMITATOR model',
};

interface HeaderProps extends ViewProps {
  readonly uri: string;
  readonly name: string;
}

/** An answer to an older question or text is shown only while the new one is on its way, or with a notice. */
function answerOf(session: Session): string {
  const { scenarios } = session.parts;
  const trouble = isFresh(session, 'scenarios') ? undefined : troubleOf(session);
  if (trouble) return trouble.type === 'errors' ? 'The file has errors' : 'No answer';
  // An older "no attack" must not be read as the answer for looser bounds.
  if (!scenarios || (!isFresh(session, 'scenarios') && scenarios.list.rows.length === 0)) return 'Working…';
  return headline(scenarios.list, scenarios.stopped, conditionsOf(session).length > 0);
}

export function Header({ session, actions, uri, name }: HeaderProps): VNode {
  const working = workingOn(session);
  const conditions = conditionsOf(session);
  const { top } = choicesOf(session).question;
  const stale = session.edited || (!isFresh(session, 'scenarios') && !troubleOf(session));
  const exportAs = (select: HTMLSelectElement): void => {
    const format = EXPORT_FORMATS.find((each) => each === select.value);
    if (format) actions.post({ type: 'export', uri, format, question: choicesOf(session).question });
    select.value = '';
  };
  return (
    <header>
      <div class="bar">
        <bdi class="file muted" data-testid="file">
          {printable(name)}
        </bdi>
        {working && (
          <span class="working" data-testid="working">
            <span class="muted">{WORK[working]}…</span>
            <button onClick={() => actions.post({ type: 'cancel', id: session.ask.id })}>Cancel</button>
          </span>
        )}
        <select aria-label="Export" onChange={(event) => exportAs(event.currentTarget)}>
          <option value="">Export…</option>
          {Object.entries(FORMATS).map(([format, label]) => (
            <option value={format}>{label}</option>
          ))}
        </select>
      </div>
      {top !== null && (
        <div class="bar" data-testid="goal">
          <span>
            The goal is <bdi>{printable(top)}</bdi>
          </span>
          <button onClick={() => actions.aim(null)}>Back to the top</button>
        </div>
      )}
      <h1 class={stale ? 'result stale' : 'result'} aria-live="polite" aria-busy={stale} data-testid="answer">
        {answerOf(session)}
      </h1>
      <div class="bar conditions" data-testid="conditions">
        <span class="muted" title={conditions.join(', ')}>
          {conditions.length > 0
            ? `with ${typeset(printable(conditions.join(', ')))}`
            : unconditional(session)}
        </span>
        {conditions.length > 0 && (
          <button
            class="plain link"
            onClick={() =>
              actions.amend({ values: [], budgets: [], where: '', deploy: [], skipZeroRates: false })
            }
          >
            Reset
          </button>
        )}
      </div>
      <Notices session={session} actions={actions} uri={uri} />
    </header>
  );
}

/** Holds the line's place, so that the page does not jump under a slider as it is first moved. */
function unconditional({ parts: { outline } }: Session): string {
  if (!outline) return '';
  const parts = [
    ...(outline.parameters.length > 0 ? ['any parameter values'] : []),
    'no budget',
    ...(outline.defenses.length > 0 ? ['no defense deployed'] : []),
  ];
  return `with ${parts.join(', ')}`;
}
