import type { VNode } from 'preact';
import type { ScenarioRow } from '../../../drawing/data';
import {
  leavesThatMatter,
  plural,
  printable,
  rolesIn,
  RunValues,
  ScenarioDetails,
  Sentences,
  sharesOf,
  tellingAmong,
  Timeline,
  TreeFigure,
} from '../../../drawing/live';
import type { Contents } from '../contents';
import type { Scenarios } from '../contents/scenarios';
import { Section, Stop, WIDTH } from './section';

/** The most steps that are named of one scenario, and of the lit one. A CSV has them all. */
export const MOST_STEPS = 24;
const MOST_LIT_STEPS = 200;
/** A tree of more nodes is folded, so that it takes a few pages at most. */
const WHOLE_TREE = 120;

export function ScenarioSection({ scenarios }: { readonly scenarios: Scenarios }): VNode {
  const { list, sort, meaning, premises, lit, isSelected, runs, stopped, runsStopped } = scenarios;
  const telling = tellingAmong(list.rows.map(({ steps }) => steps));
  const details = (row: ScenarioRow): VNode => {
    const run = runs.get(row.identity);
    return (
      <>
        {row === lit && isSelected && <b class="mark">Selected</b>}
        <ScenarioDetails row={row} telling={telling} limit={row === lit ? MOST_LIT_STEPS : MOST_STEPS} />
        {run && (
          <details open={row === lit}>
            <summary>Timeline</summary>
            <RunValues run={run} />
            <Timeline run={run} width={WIDTH - 50} />
          </details>
        )}
      </>
    );
  };
  const about = [
    'A scenario is a set of steps that together bring about the top of the tree.',
    `Listed${sort ? ` by ${sort}` : ''}: ${list.more ? `the first ${plural(list.rows.length, 'scenario')}` : 'every scenario'}.`,
    list.rows.length > 1 && 'Steps that set one apart have a stronger outline.',
    meaning,
  ];
  return (
    <Section title="Scenarios" about={printable(about.filter(Boolean).join(' '))}>
      <Sentences texts={premises} />
      <Stop reason={stopped} what="better scenarios may be missing" />
      <Stop reason={runsStopped} what="timelines are missing" />
      {!list.rows.includes(lit!) && <div class="lit">{details(lit!)}</div>}
      <ol class="scenarios">
        {list.rows.map((row) => (
          <li class={row === lit ? 'lit' : undefined}>{details(row)}</li>
        ))}
      </ol>
    </Section>
  );
}

export function TreeSection({
  contents: { tree, scenarios, chances },
}: {
  readonly contents: Contents;
}): VNode {
  const lit = scenarios?.lit;
  const place = lit ? scenarios.list.rows.indexOf(lit) + 1 : 0;
  const importance =
    chances && sharesOf(leavesThatMatter(chances.importance.shown, chances.importance.stopped));
  const isSmall = tree.nodes.length <= WHOLE_TREE;
  const about = [
    'The model: each gate says how the nodes under it combine.',
    lit && `${place > 0 ? `Scenario ${place}` : 'The selected scenario'} is lit.`,
  ];
  return (
    <Section title="Tree" about={about.filter(Boolean).join(' ')}>
      <TreeFigure
        tree={tree}
        width={WIDTH}
        roles={lit && rolesIn(tree, lit)}
        importance={importance}
        whole={isSmall}
      />
      {!isSmall && (
        <details>
          <summary>Unfolded, with no scenario lit</summary>
          <TreeFigure tree={tree} width={WIDTH} importance={importance} whole />
        </details>
      )}
    </Section>
  );
}
