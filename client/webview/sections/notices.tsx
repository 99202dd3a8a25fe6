import type { ComponentChildren, VNode } from 'preact';
import { printable, STOPS } from '../../../server/src/drawing/live';
import { isFresh, troubleOf } from '../state/asking';
import type { ViewProps } from '../store';

const ERRORS_SHOWN = 8;

function Notice({ id, children }: { readonly id: string; readonly children: ComponentChildren }): VNode {
  return (
    <div class={`notice ${id}`} role="alert" data-testid={id}>
      {children}
    </div>
  );
}

/** Messages put pieces of the text between backticks. */
function Message({ text }: { readonly text: string }): VNode {
  const pieces = printable(text).split(/`([^`]+)`/);
  return <>{pieces.map((piece, index) => (index % 2 === 1 ? <code>{piece}</code> : piece))}</>;
}

/** Says why there is no answer, or no whole and present one, and offers the next step. */
export function Notices({ session, actions, uri }: ViewProps & { readonly uri: string }): VNode | null {
  const trouble = troubleOf(session);
  const stopped = isFresh(session, 'scenarios') ? session.parts.scenarios?.stopped : undefined;
  const runAgain = <button onClick={actions.again}>Run again</button>;
  const place = (line: number, column?: number): VNode => (
    <button
      class="plain link"
      onClick={() => actions.post({ type: 'reveal', uri, line, column, focus: true })}
    >
      Line {line}
    </button>
  );
  const faded = session.parts.scenarios && <p class="muted">What is faded below is out of date.</p>;

  if (session.edited)
    return <Notice id="edited">The file has changed since this analysis. {runAgain}</Notice>;
  switch (trouble?.type) {
    case 'errors':
      return (
        <Notice id="errors">
          {trouble.errors.slice(0, ERRORS_SHOWN).map(({ message, line, column }) => (
            <p>
              {place(line, column)}: <Message text={message} />
            </p>
          ))}
          {trouble.errors.length > ERRORS_SHOWN && <p>The Problems panel lists the rest.</p>}
          {faded}
        </Notice>
      );
    case 'refusal':
      return (
        <Notice id="refusal">
          <p>
            {trouble.line !== undefined && <>{place(trouble.line)}: </>}
            <Message text={trouble.message} />
          </p>
          {faded}
        </Notice>
      );
    case 'failed':
      return (
        <Notice id="failed">
          The analysis failed: {printable(trouble.message)} {runAgain}
        </Notice>
      );
  }
  const reason = stopped ?? trouble?.type;
  if (!reason) return null;
  return (
    <Notice id="stopped">
      {STOPS[reason]}, so the answer is incomplete. {runAgain}{' '}
      {reason === 'time' && (
        <button onClick={() => actions.post({ type: 'openTimeLimit' })}>Change the limit</button>
      )}
    </Notice>
  );
}
