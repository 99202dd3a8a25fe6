// The panel under every page: the answer in a line, and the conditions. Folded, it has only those that are set.
import type { VNode } from 'preact';
import { printable, typeset } from '../../../server/src/drawing/live';
import { LABELS, NO_CONDITIONS, type Outline } from '../../../server/src/lsp/protocol';
import { scenariosIn } from '../../../server/src/presentation/blocks';
import { SteadyButton } from '../controls/fields';
import { resultClass } from '../pages/section';
import { isFresh, isStale, refusalOf, troubleOf } from '../state/asking';
import { conditionsOf } from '../state/conditions';
import type { Session } from '../state/session';
import type { ViewProps } from '../store';
import { Conditions } from './conditions';

/** An answer to an older question or text is shown only while the new one is on its way. */
function answerOf(session: Session): { text: string; isStale: boolean } {
  const trouble = troubleOf(session);
  if (trouble?.type === 'errors') return { text: 'The file has errors', isStale: false };
  // In the order of the summary.
  const kinds = session.parts
    .outline!.pages[0].sections.map(({ topic }) => topic)
    .filter((topic) => topic === 'assessment' || topic === 'best' || topic === 'probability')
    .filter((kind) => isFresh(session, kind) || !(trouble ?? refusalOf(session, kind)));
  const { assessment, best, probability } = session.parts;
  const words = {
    // An older "no attack" must not be read as the answer for looser bounds.
    best: isFresh(session, 'best') || scenariosIn(best?.blocks).length > 0 ? best!.gist : 'Working…',
    assessment: isFresh(session, 'assessment') ? assessment!.gist : undefined,
    probability: probability?.gist,
  };
  return {
    text: kinds.flatMap((kind) => words[kind] ?? []).join(' · ') || 'No answer',
    isStale: kinds.some((kind) => isStale(session, kind)),
  };
}

export function WhatIf(props: ViewProps & { readonly outline: Outline }): VNode {
  const { session, actions } = props;
  const { isWhatIfOpen } = session.choices;
  const conditions = conditionsOf(session);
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
          isIdle={conditions.length === 0}
          onClick={() => actions.amend(NO_CONDITIONS)}
        >
          Reset
        </SteadyButton>
      </div>
      {isWhatIfOpen ? (
        <Conditions {...props} />
      ) : (
        conditions.length > 0 && (
          <div class="conditions chips" data-testid="conditions">
            {conditions.map(({ text, undo }) => (
              <button class="chip" aria-label={`Remove: ${text}`} onClick={() => actions.amend(undo)}>
                <bdi>{typeset(printable(text))}</bdi> ×
              </button>
            ))}
          </div>
        )
      )}
    </aside>
  );
}
