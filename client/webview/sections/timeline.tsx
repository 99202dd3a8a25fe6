import type { VNode } from 'preact';
import { RunValues, Timeline } from '../../../server/src/drawing/live';
import { Result, Section } from '../controls/section';
import { Figure } from '../controls/size';
import { selectedRow } from '../state/asking';
import type { ViewProps } from '../store';

export function TimelineSection(props: ViewProps): VNode {
  const { session } = props;
  const run = session.parts.schedule?.run;
  return (
    <Section {...props} name="schedule" title="Timeline">
      {selectedRow(session) ? (
        <Result session={session} kind="schedule">
          {run && <RunValues run={run} />}
          <div class="scrolls">
            {run && <Figure draw={(width) => <Timeline run={run} width={width} />} />}
          </div>
        </Result>
      ) : (
        <p class="muted">Select a scenario to see one of its runs.</p>
      )}
    </Section>
  );
}
