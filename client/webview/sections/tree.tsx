import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Tree } from '../../../server/src/drawing/data';
import { describeNode, printable } from '../../../server/src/drawing/live';
import { Section } from '../controls/section';
import { choicesOf } from '../state/session';
import type { ViewProps } from '../store';
import { type Cursor, TreePane } from './tree-pane';

const SUGGESTIONS = 30;

interface TreeProps extends ViewProps {
  readonly uri: string;
  readonly tree: Tree;
}

export function TreeSection({ uri, tree, ...props }: TreeProps): VNode {
  const { session, actions } = props;
  const [cursor, setCursor] = useState<Cursor>();
  const node = tree.nodes.find(({ name }) => name === cursor?.name);
  const { unfolded, shown } = choicesOf(session);
  const find = (name: string): void => {
    setCursor({ name, nth: 0 });
    actions.choose({ found: name, shown: shown.filter(([, count]) => count > 0), zoom: null });
  };
  const tools = (
    <>
      <Finder tree={tree} onFind={find} />
      <button onClick={() => actions.choose({ unfolded: !unfolded, shown: [], found: null, zoom: null })}>
        {unfolded ? 'Fold' : 'Unfold all'}
      </button>
    </>
  );
  return (
    <Section {...props} name="tree" title="Tree" tools={tools}>
      <TreePane {...props} uri={uri} tree={tree} cursor={cursor} setCursor={setCursor} />
      <div class="bar picked" data-testid="picked">
        {node ? (
          <>
            <span>{describeNode(node).map(printable).join(' · ')}</span>
            <button onClick={() => actions.amend({ automaton: node.name })}>Show automaton</button>
          </>
        ) : (
          <span class="muted">Click a node for its line and its automaton. Drag to pan.</span>
        )}
      </div>
    </Section>
  );
}

function Finder({ tree, onFind }: { readonly tree: Tree; readonly onFind: (name: string) => void }): VNode {
  const [typed, setTyped] = useState('');
  const matching = (text: string): string[] =>
    tree.nodes.map(({ name }) => name).filter((name) => name.toLowerCase().includes(text.toLowerCase()));
  const search = (text: string): void => {
    const names = text === '' ? [] : matching(text);
    if (names.length > 0) onFind(names.includes(text) ? text : names[0]);
  };
  return (
    <>
      <input
        type="search"
        list="node-names"
        aria-label="Find a node"
        placeholder="Find a node"
        spellcheck={false}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onChange={(event) => search(event.currentTarget.value)}
      />
      <datalist id="node-names">
        {typed !== '' &&
          matching(typed)
            .slice(0, SUGGESTIONS)
            .map((name) => <option key={name} value={name} />)}
      </datalist>
    </>
  );
}
