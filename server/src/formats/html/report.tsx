import type { VNode } from 'preact';
import { printable, StepsOf, topName } from '../../drawing/live';
import type { Contents } from './contents';
import { Probability } from './sections/chances';
import { Defenses, Thresholds, TradeOffs } from './sections/decisions';
import { MOST_STEPS, ScenarioSection, TreeSection } from './sections/scenarios';
import { Summary } from './sections/summary';
import { STYLE } from './style';

/** The summary with its recommendation, then the evidence. `title` names the model's file. */
export function Report({ title, contents }: { readonly title: string; readonly contents: Contents }): VNode {
  const { tree, scenarios, chances, decisions } = contents;
  const goal = printable(topName(tree));
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${goal}: a risk report from ${printable(title)}`}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <header>
          <h1>
            <bdi>{goal}</bdi>
          </h1>
          <p class="muted">
            A risk report from the model <bdi>{printable(title)}</bdi>. All figures are in the model’s own
            units.
          </p>
        </header>
        <main>
          <StepsOf tree={tree} room={MOST_STEPS}>
            <Summary contents={contents} />
            <Defenses contents={contents} />
            {scenarios?.lit && <ScenarioSection scenarios={scenarios} />}
            <TreeSection contents={contents} />
            {chances && <Probability chances={chances} />}
            {decisions && <TradeOffs decisions={decisions} scenarios={scenarios!} />}
            {decisions && <Thresholds decisions={decisions} />}
          </StepsOf>
        </main>
      </body>
    </html>
  );
}
