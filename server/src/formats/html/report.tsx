import type { VNode } from 'preact';
import {
  plural,
  CurveTable,
  FrontTable,
  headline,
  ParetoPlot,
  PlanTable,
  printable,
  rolesIn,
  RunValues,
  ScenarioDetails,
  Sentences,
  StepRanking,
  StepsOf,
  STOPS,
  tellingAmong,
  ThresholdPlot,
  Timeline,
  TreePicture,
} from '../../drawing/live';
import type { StopReason } from '../../model';
import type { Contents, Decisions } from './contents';
import { STYLE } from './style';

const WIDTH = 720;
const FOLDING = { columns: 12, capacity: 2000 };
const WHOLE = { columns: 2000, capacity: 2000 };

interface Props {
  readonly contents: Contents;
}

export function Report({ title, contents }: Props & { readonly title: string }): VNode {
  const { tree, list, premises, narrowed, decisions, stops } = contents;
  return (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`Attack scenarios of ${printable(title)}`}</title>
        <style dangerouslySetInnerHTML={{ __html: STYLE }} />
      </head>
      <body>
        <h1>
          Attack scenarios of <bdi>{printable(title)}</bdi>
        </h1>
        <p class="answer">{headline(list, stops.scenarios, narrowed)}</p>
        <Stop reason={Object.values(stops).find(Boolean)} what="this report is incomplete" />
        <Sentences texts={premises} />
        {!decisions && (
          <p>Under the semantics of the paper, in which a gate that has ended takes no more reports.</p>
        )}
        <TreeSection contents={contents} />
        <StepsOf tree={tree}>
          {list.rows.length > 0 && <Scenarios contents={contents} />}
          {decisions && <DecisionSections contents={contents} decisions={decisions} />}
        </StepsOf>
      </body>
    </html>
  );
}

function Stop({ reason, what }: { readonly reason?: StopReason; readonly what: string }): VNode | null {
  return reason ? <p class="stopped">{`${STOPS[reason]}: ${what}.`}</p> : null;
}

function TreeSection({ contents: { tree, list } }: Props): VNode {
  const first = list.rows.at(0);
  return (
    <section>
      <h2>Tree</h2>
      {first && <p class="muted">Scenario 1 is drawn in bold, and the rest is faded.</p>}
      <figure class="fitted">
        <TreePicture tree={tree} folding={FOLDING} roles={first && rolesIn(tree, first)} />
      </figure>
      <details>
        <summary>At full size, with no scenario marked</summary>
        <figure class="scrolled">
          <TreePicture tree={tree} folding={WHOLE} />
        </figure>
      </details>
    </section>
  );
}

function Scenarios({ contents: { list, runs, sort, stops } }: Props): VNode {
  const telling = tellingAmong(list.rows.map(({ steps }) => steps));
  return (
    <section>
      <h2>Scenarios</h2>
      <Stop reason={stops.scenarios} what="better scenarios may be missing" />
      <Stop reason={stops.runs} what="timelines are missing" />
      <p class="muted">
        {list.more ? `The first ${plural(list.rows.length, 'scenario')}` : 'Every scenario'}, by {sort}. Steps
        that set one apart have a stronger outline.
      </p>
      <ol>
        {list.rows.map((row, index) => (
          <li>
            <ScenarioDetails row={row} telling={telling} />
            {index < runs.length && (
              <details open={index === 0}>
                <summary>Timeline</summary>
                <RunValues run={runs[index]} />
                <Timeline run={runs[index]} width={WIDTH} />
              </details>
            )}
          </li>
        ))}
      </ol>
    </section>
  );
}

function DecisionSections({ contents, decisions }: Props & { readonly decisions: Decisions }): VNode {
  const { list, premises, stops, hasDefenses } = contents;
  const { front, curves, advice } = decisions;
  return (
    <>
      {(front.points.length > 0 || stops.front) && (
        <section>
          <h2>Trade-offs</h2>
          <Stop reason={stops.front} what="points of the front may be missing" />
          <Sentences texts={premises} />
          <ParetoPlot front={front} rows={list.rows} width={WIDTH} />
          <FrontTable front={front} />
        </section>
      )}
      {(curves.length > 0 || stops.curves) && (
        <section>
          <h2>Thresholds</h2>
          <Stop reason={stops.curves} what="plots may be missing" />
          <Sentences texts={premises} />
          {curves.map((curve) => (
            <figure>
              <ThresholdPlot curve={curve} width={WIDTH} />
              <CurveTable curve={curve} />
            </figure>
          ))}
        </section>
      )}
      {(list.cheapest || stops.advice) && (
        <section>
          <h2>Counter-measures</h2>
          <Stop reason={stops.advice} what="better counter-measures may be missing" />
          <Sentences texts={premises} />
          {hasDefenses && <PlanTable advice={advice} />}
          <StepRanking advice={advice} />
        </section>
      )}
    </>
  );
}
