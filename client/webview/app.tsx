import type { VNode } from 'preact';
import { StepsOf } from '../../server/src/drawing/live';
import { AutomatonDialog } from './sections/automaton';
import { Countermeasures } from './sections/countermeasures';
import { Header } from './sections/header';
import { Scenarios } from './sections/scenarios';
import { ThresholdSection } from './sections/thresholds';
import { TimelineSection } from './sections/timeline';
import { TradeOffs } from './sections/trade-offs';
import { TreeSection } from './sections/tree';
import { WhatIf } from './sections/what-if';
import { choicesOf } from './state/session';
import type { ViewProps } from './store';

export function App(props: ViewProps): VNode {
  const { file, parts } = props.session;
  if (!file) return <p class="empty">Open a .dft file to see its attack scenarios.</p>;
  const { outline, scenarios } = parts;
  const { automaton } = choicesOf(props.session).question;
  const mayHaveAttack = Boolean(scenarios?.stopped ?? scenarios?.list.rows.length);
  return (
    // The key drops what the sections hold for the file before.
    <div key={file.uri}>
      <Header {...props} uri={file.uri} name={file.name} />
      {outline && (
        <StepsOf tree={outline.tree}>
          <main>
            <div class="lead">
              <WhatIf {...props} outline={outline} />
              {scenarios && <Scenarios {...props} outline={outline} scenarios={scenarios} />}
            </div>
            <TreeSection {...props} uri={file.uri} tree={outline.tree} />
            <div class="rest">
              {mayHaveAttack && <TimelineSection {...props} />}
              {mayHaveAttack && <TradeOffs {...props} outline={outline} />}
              {scenarios && outline.parameters.length > 0 && (
                <ThresholdSection {...props} sliders={outline.parameters} />
              )}
              {(mayHaveAttack || outline.defenses.length > 0) && (
                <Countermeasures {...props} outline={outline} />
              )}
            </div>
          </main>
        </StepsOf>
      )}
      {automaton !== null && <AutomatonDialog {...props} node={automaton} />}
    </div>
  );
}
