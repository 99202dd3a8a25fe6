import type { VNode } from 'preact';
import {
  CHANCE_TITLES,
  changes,
  ImportantLeaves,
  MoneyBuys,
  OverTime,
  ScenarioDetails,
  tellingAmong,
} from '../../../drawing/live';
import type { Listing } from '../../../drawing/data';
import type { Chances } from '../contents/chances';
import { MOST_STEPS } from './scenarios';
import { Section, Stop, WIDTH } from './section';

export function Probability({ chances }: { readonly chances: Chances }): VNode {
  const { top, importance, likeliest, front } = chances;
  const { curve } = top.shown;
  return (
    <Section title="Probability">
      <Stop reason={top.stopped} what="only bounds are known" />
      {changes(curve) && (
        <>
          <h3>{CHANCE_TITLES.curve}</h3>
          <OverTime curve={curve} width={WIDTH} />
        </>
      )}
      {likeliest && (likeliest.stopped || likeliest.list.rows.length > 0) && (
        <Likeliest listing={likeliest} />
      )}
      <h3>{CHANCE_TITLES.importance}</h3>
      <Stop reason={importance.stopped} what="they could not be ranked" />
      {!importance.stopped && <ImportantLeaves likelihood={importance.shown} />}
      {front && (
        <>
          <h3>{CHANCE_TITLES.riskFront}</h3>
          <Stop reason={front.stopped} what="this is not known" />
          {!front.stopped && <MoneyBuys curve={front.shown} width={WIDTH} />}
        </>
      )}
    </Section>
  );
}

function Likeliest({ listing: { list, meaning, stopped } }: { readonly listing: Listing }): VNode {
  const telling = tellingAmong(list.rows.map(({ steps }) => steps));
  return (
    <>
      <h3>{CHANCE_TITLES.likeliest}</h3>
      <p class="about">{meaning}</p>
      <Stop reason={stopped} what="likelier ones may be missing" />
      <ol class="scenarios">
        {list.rows.map((row) => (
          <li>
            <ScenarioDetails row={row} telling={telling} limit={MOST_STEPS} />
          </li>
        ))}
      </ol>
    </>
  );
}
