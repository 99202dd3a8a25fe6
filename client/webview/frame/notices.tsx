import type { ComponentChildren, VNode } from 'preact';
import { printable, Prose, typeset } from '../../../server/src/drawing/live';
import { lineLabel } from '../../../server/src/model/origin';
import type { FileError, Refusal } from '../../../server/src/lsp/protocol';
import type { StopReason } from '../../../server/src/model';
import { stopSentence } from '../../../server/src/presentation/words';
import { isFresh, refusalOf, troubleOf } from '../state/asking';
import { orphansOf } from '../state/orphans';
import { shownParts } from '../state/pages';
import { whyUnseen } from '../state/selection';
import type { Session } from '../state/session';
import type { ViewProps } from '../store';

const ERRORS_SHOWN = 8;

function Notice({ id, children }: { readonly id: string; readonly children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${id}`} role="alert" data-testid={id}>
      {children}
    </div>
  );
}

/** Each cause once. The tree has no part of its own, so it tells why the line of figures has none. */
function refusalsOf(session: Session): Refusal[] {
  const shown = shownParts(session);
  const refusals = (shown.length > 0 ? shown : (['best'] as const)).flatMap(
    (kind) => refusalOf(session, kind) ?? [],
  );
  return [...new Map(refusals.map((refusal) => [refusal.message, refusal])).values()];
}

function stopOf(session: Session): StopReason | undefined {
  const parts = [...shownParts(session), 'best' as const].map(
    (kind) => isFresh(session, kind) && session.parts[kind],
  );
  return parts.map((part) => part && part.stopped).find(Boolean) || undefined;
}

/** Says why the page has no answer, or no whole and present one, and offers the next step. */
export function Notices({ session, actions, uri }: ViewProps & { readonly uri: string }): VNode | null {
  const trouble = troubleOf(session);
  const runAgain = <button onClick={actions.again}>Run again</button>;
  const problem = ({ message, file, line, column }: Partial<FileError> & { message: string }): VNode => (
    <p>
      {line !== undefined && (
        <>
          <button
            class="plain link"
            onClick={() => actions.post({ type: 'reveal', uri, file, line, column, focus: true })}
          >
            {lineLabel(line, file)}
          </button>
          :{' '}
        </>
      )}
      <Prose text={message} />
    </p>
  );
  const faded = <p class="muted">What is faded below is out of date.</p>;

  if (session.edited)
    return <Notice id="edited">The file has changed since this analysis. {runAgain}</Notice>;
  if (trouble?.type === 'errors')
    return (
      <Notice id="errors">
        {trouble.errors.slice(0, ERRORS_SHOWN).map(problem)}
        {trouble.errors.length > ERRORS_SHOWN && <p>The Problems panel lists the rest.</p>}
        {session.parts.outline && faded}
      </Notice>
    );
  if (trouble?.type === 'noGoal')
    return (
      <Notice id="noGoal">
        The model no longer has this goal, so there is no answer. Go back to the top, or choose another goal
        with Synthesize from here.
        {session.parts.outline && faded}
      </Notice>
    );
  if (trouble?.type === 'failed')
    return (
      <Notice id="failed">
        The analysis failed: {printable(trouble.message)} {runAgain}
      </Notice>
    );
  const refusals = refusalsOf(session);
  const reason = stopOf(session) ?? trouble?.type;
  const hasFaded = shownParts(session).some((kind) => session.parts[kind] && refusalOf(session, kind));
  const { texts, forgetting } = orphansOf(session);
  const unseen = whyUnseen(session);
  return (
    <>
      {texts.length > 0 && (
        <Notice id="orphans">
          The model no longer uses {texts.length > 1 ? 'some names' : 'a name'} that you chose. The answer
          takes no account of <bdi>{printable(texts.join(', '))}</bdi>.{' '}
          <button onClick={() => actions.amend(forgetting)}>Forget {texts.length > 1 ? 'them' : 'it'}</button>
        </Notice>
      )}
      {unseen && (
        <Notice id="unseen">
          <bdi>{typeset(printable(unseen))}</bdi>{' '}
          <button onClick={() => actions.amend({ selected: null })}>Clear it</button>
        </Notice>
      )}
      {refusals.length > 0 && (
        <Notice id="refusal">
          {refusals.map(problem)}
          {hasFaded && faded}
        </Notice>
      )}
      {reason && (
        <Notice id="stopped">
          {stopSentence(reason)} {runAgain}{' '}
          {reason === 'time' && (
            <button onClick={() => actions.post({ type: 'openTimeLimit' })}>Change the limit</button>
          )}
        </Notice>
      )}
    </>
  );
}
