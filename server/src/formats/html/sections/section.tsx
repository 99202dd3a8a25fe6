import type { ComponentChildren, VNode } from 'preact';
import { stopClause } from '../../../drawing/live';
import type { StopReason } from '../../../model';

/** Of the pictures. It is what A4 and Letter paper hold between their margins. */
export const WIDTH = 680;

interface SectionProps {
  readonly title: string;
  /** What the section shows, for a newcomer. */
  readonly about?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Section({ title, about, children }: SectionProps): VNode {
  return (
    <section>
      <h2>{title}</h2>
      {about && <p class="about">{about}</p>}
      {children}
    </section>
  );
}

export function Stop({
  reason,
  what,
}: {
  readonly reason?: StopReason;
  readonly what: string;
}): VNode | null {
  return reason ? <p class="warning">{`${stopClause(reason)}: ${what}.`}</p> : null;
}
