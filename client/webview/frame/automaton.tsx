import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Diagram } from '../../../server/src/drawing/automaton/diagram';
import { AutomatonShapes, printable } from '../../../server/src/drawing/live';
import { Select } from '../controls/fields';
import { Pane, useViewport } from '../controls/pane';
import { resultClass } from '../pages/section';
import { isStale, workingOn } from '../state/asking';
import { legible, type Zoom } from '../state/viewport';
import type { ViewProps } from '../store';

export function AutomatonDialog({ session, actions, node }: ViewProps & { readonly node: string }): VNode {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => element.current!.showModal(), []);
  const part = session.parts.automaton?.node === node ? session.parts.automaton : undefined;
  const names = session.parts.outline?.tree.nodes.map(({ name }) => name) ?? [];
  const stale = isStale(session, 'automaton');
  const missing = workingOn(session) ? 'Working…' : 'There is no automaton for the present text.';
  return (
    <dialog
      ref={element}
      aria-label={`Automaton of ${node}`}
      data-testid="automaton"
      onClose={() => actions.amend({ automaton: null })}
    >
      <div class="bar">
        <h2>
          Automaton of{' '}
          <Select
            label="Node"
            options={[...new Set([...names, node])]}
            wordOf={printable}
            value={node}
            onChange={(automaton) => actions.amend({ automaton })}
          />
        </h2>
        <button onClick={() => element.current!.close()}>Close</button>
      </div>
      <p class="muted">{part && !stale ? part.summary : missing}</p>
      {part?.diagram && (
        <div class={resultClass(stale)}>
          <AutomatonPane key={node} diagram={part.diagram} />
        </div>
      )}
    </dialog>
  );
}

function AutomatonPane({ diagram }: { readonly diagram: Diagram }): VNode {
  const [zoom, setZoom] = useState<Zoom | null>(null);
  const middle = diagram.locations.at(0)?.x ?? 0;
  const viewport = useViewport(diagram, (pane) => legible(diagram, pane, middle), zoom, setZoom);
  return (
    <Pane viewport={viewport} label={`The automaton of ${diagram.title}`}>
      <AutomatonShapes diagram={diagram} />
    </Pane>
  );
}
