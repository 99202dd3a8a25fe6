import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import {
  foldedNote,
  printable,
  rolesIn,
  sharesIn,
  Spans,
  TreeLegend,
} from '../../../server/src/drawing/live';
import { lineLabel } from '../../../server/src/model/origin';
import { propertyLine } from '../../../server/src/presentation/properties';
import { Check } from '../controls/fields';
import { Finder, propertiesIn } from '../controls/finder';
import { isFresh, isStale, workingOn } from '../state/asking';
import { selectedScenario } from '../state/selection';
import { choicesFor, layoutOf, toggled, type TreeChoices } from '../state/tree';
import type { Cursor } from '../state/tree-cursor';
import type { PageProps } from '../store';
import { resultClass } from './section';
import { TreePicture } from './tree-picture';

/** These only act on other nodes, and cannot be blocked. */
const WITHOUT_OUTCOME = ['dependency', 'pdep', 'mutex', 'seq', 'annotation'];

export function TreePage({ session, actions, uri, outline: { tree, measured }, space }: PageProps): VNode {
  const row = selectedScenario(session);
  const selected = row ? session.choices.question.selected : null;
  const saved = session.choices.tree;
  const choices = useMemo(() => choicesFor(saved, selected), [saved, selected]);
  const choose = (change: Partial<TreeChoices>): void => actions.choose({ tree: { ...choices, ...change } });

  const isKnown = isFresh(session, 'importance') || workingOn(session) !== undefined;
  const ranked = choices.shaded && isKnown && measured.probability ? session.parts.importance : undefined;
  const shades = useMemo(() => sharesIn(ranked?.blocks), [ranked]);
  const scene = useMemo(
    () => ({ tree, roles: row && rolesIn(tree, row), importance: shades }),
    [tree, row, shades],
  );
  const layout = useMemo(() => layoutOf(scene, space, choices), [scene, space, choices]);
  const note = useMemo(() => foldedNote(scene, layout), [scene, layout]);
  const legend = useMemo(
    () => <TreeLegend scene={scene} layout={layout} width={space.width} />,
    [scene, layout, space],
  );

  const [moved, setMoved] = useState<{ cursor: Cursor; selected: string | null }>();
  const cursor = moved?.selected === selected ? moved.cursor : undefined;
  const setCursor = (next: Cursor): void => setMoved({ cursor: next, selected });
  const picked = cursor && tree.nodes.find(({ name }) => name === cursor.name);
  const showAutomaton = (name: string): void => actions.amend({ automaton: name });
  const { block } = session.choices.question;
  const toggleBlock = (name: string): void =>
    actions.amend({
      block: block.includes(name) ? block.filter((other) => other !== name) : [...block, name],
    });
  const find = (name: string): void => {
    setCursor({ name });
    choose({ found: name, shown: choices.shown.filter(([, count]) => count > 0) });
  };
  const isWhole = choices.whole && choices.shown.length === 0;
  const stale =
    isStale(session, 'outline') ||
    (ranked && isStale(session, 'importance')) ||
    (row && isStale(session, 'selection'));
  return (
    <>
      <div class="tools">
        <Finder
          label="Find a node"
          names={tree.nodes.map(({ name }) => name)}
          about={propertiesIn(tree)}
          onFind={find}
        />
        {(note ?? isWhole) && (
          <button onClick={() => choose({ whole: !isWhole, shown: [], found: null })}>
            {!isWhole ? 'Unfold all' : row ? 'Fold to the scenario' : 'Fold as at first'}
          </button>
        )}
        {note && (
          <span class="muted" data-testid="folded">
            {note}
          </span>
        )}
        {measured.probability && (
          <Check value={choices.shaded} onChange={(shaded) => choose({ shaded })}>
            shade the leaves that matter most
          </Check>
        )}
        {row && <button onClick={() => actions.amend({ selected: null })}>Clear the selection</button>}
      </div>
      <div class={resultClass(stale)}>
        <div class="tree-legend" data-testid="legend">
          {legend}
        </div>
        <TreePicture
          scene={scene}
          layout={layout}
          space={space}
          selected={selected}
          cursor={cursor}
          onCursor={setCursor}
          onToggle={(placed) => choose({ shown: toggled(tree, choices.shown, placed) })}
          onReveal={({ file, line }) => actions.post({ type: 'reveal', uri, file, line })}
          onAutomaton={showAutomaton}
        />
      </div>
      {picked && (
        <div class="tree-picked" data-testid="picked">
          <span>
            {lineLabel(picked.line, picked.file)}: <bdi>{printable(picked.name)}</bdi>
          </span>
          <button onClick={() => showAutomaton(picked.name)}>Show automaton</button>
          {!WITHOUT_OUTCOME.includes(picked.symbol) && (
            <button onClick={() => toggleBlock(picked.name)}>
              {block.includes(picked.name) ? 'Unblock' : 'Block'}
            </button>
          )}
          {picked.properties && (
            <p>
              <Spans line={propertyLine(picked.properties)} />
            </p>
          )}
        </div>
      )}
    </>
  );
}
