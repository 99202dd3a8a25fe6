import type { ComponentChildren, VNode } from 'preact';
import { STOPS } from '../../../server/src/drawing/live';
import type { PartKind } from '../../../server/src/lsp/protocol';
import { isFresh, workingOn } from '../state/asking';
import type { SectionName } from '../state/choices';
import { choicesOf } from '../state/session';
import type { ViewProps } from '../store';

interface SectionProps extends ViewProps {
  readonly name: SectionName;
  readonly title: string;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A part of the page that can be closed. */
export function Section({ session, actions, name, title, tools, children }: SectionProps): VNode {
  const { closed } = choicesOf(session);
  const open = !closed.includes(name);
  const toggle = (): void =>
    actions.choose({ closed: open ? [...closed, name] : closed.filter((other) => other !== name) });
  return (
    <section class={name} aria-label={title} data-testid={name}>
      <div class="heading">
        <h2>
          <button class="plain twisty" aria-expanded={open} onClick={toggle}>
            {title}
          </button>
        </h2>
        {open && tools && <div class="tools">{tools}</div>}
      </div>
      {open && children}
    </section>
  );
}

interface ResultProps extends Pick<ViewProps, 'session'> {
  readonly kind: PartKind;
  readonly children: ComponentChildren;
}

/** What a part shows. It fades while it is out of date, and says so if its search stopped. */
export function Result({ session, kind, children }: ResultProps): VNode {
  const part = session.parts[kind];
  if (!part) return <p class="muted">{workingOn(session) ? 'Working…' : 'Not worked out.'}</p>;
  const stale = session.edited || !isFresh(session, kind);
  const stopped = 'stopped' in part ? part.stopped : undefined;
  return (
    <div class={stale ? 'result stale' : 'result'} aria-busy={stale && workingOn(session) !== undefined}>
      {stopped && <p class="stopped">{STOPS[stopped]}, so this is incomplete.</p>}
      {children}
    </div>
  );
}
