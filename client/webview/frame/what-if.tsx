// The panel under every page: the conditions, and the answer in a line that follows them.
import type { VNode } from 'preact';
import { headline, printable, typeset } from '../../../server/src/drawing/live';
import { LABELS, type Part } from '../../../server/src/lsp/protocol';
import { SteadyButton } from '../controls/fields';
import { resultClass } from '../controls/result';
import { isFresh, isStale, refusalOf, troubleOf } from '../state/asking';
import { conditionsOf, NO_CONDITIONS } from '../state/conditions';
import { applies } from '../state/pages';
import type { Session } from '../state/session';
import type { ViewProps } from '../store';
import { Conditions } from './conditions';

/** An answer to an older question or text is shown only while the new one is on its way. */
function answerOf(session: Session): { text: string; isStale: boolean } {
  const trouble = troubleOf(session);
  if (trouble?.type === 'errors') return { text: 'The file has errors', isStale: false };
  const kinds = (['best', 'risk'] as const).filter(
    (kind) =>
      applies(kind, session.parts.outline!) &&
      (isFresh(session, kind) || !(trouble ?? refusalOf(session, kind))),
  );
  const { best, risk } = session.parts;
  const words = {
    // An older "no attack" must not be read as the answer for looser bounds.
    best:
      best && (isFresh(session, 'best') || best.list.rows.length > 0)
        ? headline(best, conditionsOf(session).length > 0)
        : 'Working…',
    risk: risk && `probability ${risk.likelihood.chance.text}`,
  };
  return {
    text: kinds.flatMap((kind) => words[kind] ?? []).join(' · ') || 'No answer',
    isStale: kinds.some((kind) => isStale(session, kind)),
  };
}

export function WhatIf(props: ViewProps & { readonly outline: Part<'outline'> }): VNode {
  const { session, actions } = props;
  const { isWhatIfOpen } = session.choices;
  const conditions = typeset(printable(conditionsOf(session).join(', ')));
  const { text, isStale: stale } = answerOf(session);
  return (
    <aside aria-label={LABELS.whatIf} data-testid="whatIf">
      <div class="bar">
        <h2>
          <button
            class="plain twisty"
            aria-expanded={isWhatIfOpen}
            onClick={() => actions.choose({ isWhatIfOpen: !isWhatIfOpen })}
          >
            {LABELS.whatIf}
          </button>
        </h2>
        <span class={`answer ${resultClass(stale)}`} role="status" aria-busy={stale} data-testid="answer">
          {text}
        </span>
        <SteadyButton
          class="plain link"
          isIdle={conditions === ''}
          onClick={() => actions.amend(NO_CONDITIONS)}
        >
          Reset
        </SteadyButton>
      </div>
      {isWhatIfOpen ? (
        <Conditions {...props} />
      ) : (
        conditions && (
          <p class="muted" data-testid="conditions">
            with {conditions}
          </p>
        )
      )}
    </aside>
  );
}
