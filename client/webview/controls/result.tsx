import type { ComponentChildren, VNode } from 'preact';
import { stopClause } from '../../../server/src/drawing/live';
import type { Part, PartKind } from '../../../server/src/lsp/protocol';
import type { StopReason } from '../../../server/src/model';
import { isStale, refusalOf, workingOn } from '../state/asking';
import { applies } from '../state/pages';
import type { ViewProps } from '../store';

interface ResultProps<Kind extends PartKind> extends Pick<ViewProps, 'session'> {
  readonly kind: Kind;
  readonly title?: string;
  /** Stand beside the title, with or without an answer. */
  readonly tools?: ComponentChildren;
  readonly children: (part: Part<Kind>) => ComponentChildren;
}

/** What is out of date fades. */
export function resultClass(stale?: boolean): string {
  return stale ? 'result stale' : 'result';
}

/**
 * What a part shows. It fades while it is out of date, and says so if its search stopped. One that the model does
 * not have is left out, and so is one that is refused, as a notice says why.
 */
export function Result<Kind extends PartKind>({
  session,
  kind,
  title,
  tools,
  children,
}: ResultProps<Kind>): VNode | null {
  const part = session.parts[kind] as Part<Kind> | undefined;
  const isRefused = refusalOf(session, kind) !== undefined;
  if (!applies(kind, session.parts.outline!) || (isRefused && !part && !tools)) return null;
  const stale = isStale(session, kind);
  const isAwaited = stale && !isRefused && workingOn(session) !== undefined;
  const { stopped } = (part ?? {}) as { stopped?: StopReason };
  // A recommendation has a warning of its own.
  const stop = stopped && kind !== 'recommendation' && (
    <p class="warning">{stopClause(stopped)}, so this is incomplete.</p>
  );
  const body = part && children(part);
  if (part && !body && !stop) return null;
  return (
    <section data-testid={kind} aria-busy={isAwaited}>
      {(title ?? tools) && (
        <div class="bar heading">
          {title && <h2>{title}</h2>}
          {tools && <div class="tools">{tools}</div>}
        </div>
      )}
      {part ? (
        <div class={resultClass(stale)}>
          {stop}
          {body}
        </div>
      ) : (
        <p class="muted">{isAwaited ? 'Working…' : 'Not worked out.'}</p>
      )}
    </section>
  );
}
