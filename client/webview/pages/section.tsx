import type { ComponentChildren, VNode } from 'preact';
import type { TopicName, TopicPart } from '../../../server/src/lsp/protocol';
import { isStale, refusalOf, workingOn } from '../state/asking';
import type { ViewProps } from '../store';

interface SectionProps extends Pick<ViewProps, 'session'> {
  readonly topic: TopicName;
  readonly title?: string;
  /** Stand beside the title, with or without an answer. */
  readonly tools?: ComponentChildren;
  readonly children: (part: TopicPart) => ComponentChildren;
}

/** What is out of date fades. */
export function resultClass(stale?: boolean): string {
  return stale ? 'result stale' : 'result';
}

/** The place of one part. One that is empty is left out, and so is one that is refused, as a notice says why. */
export function Section({ session, topic, title, tools, children }: SectionProps): VNode | null {
  const part = session.parts[topic];
  const isRefused = refusalOf(session, topic) !== undefined;
  if (!tools && (part ? part.blocks.length === 0 : isRefused)) return null;
  const stale = isStale(session, topic);
  const isAwaited = stale && !isRefused && workingOn(session) !== undefined;
  return (
    <section data-testid={topic} aria-busy={isAwaited}>
      {(title ?? tools) && (
        <div class="bar heading">
          {title && <h2>{title}</h2>}
          {tools && <div class="tools">{tools}</div>}
        </div>
      )}
      {part ? (
        <div class={resultClass(stale)}>{children(part)}</div>
      ) : (
        <p class="muted">{isAwaited ? 'Working…' : 'Not worked out.'}</p>
      )}
    </section>
  );
}
