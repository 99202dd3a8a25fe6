import type { SVGAttributes, VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Tree } from '../../../server/src/drawing/data';
import {
  describeNode,
  extent,
  type Placed,
  type Roles,
  rolesIn,
  type Size,
  TreeShapes,
} from '../../../server/src/drawing/live';
import { Pane, useViewport } from '../controls/pane';
import { isFresh, selectedRow, troubleOf } from '../state/asking';
import type { Zoom } from '../state/choices';
import { choicesOf } from '../state/session';
import { homeOf, layoutOf, neighbourOf, toggled } from '../state/tree';
import { centred, legible, showing } from '../state/viewport';
import type { ViewProps } from '../store';

/** A node, and which of its places, since the places themselves are made anew with each layout. */
export interface Cursor {
  readonly name: string | null;
  readonly nth: number;
}

interface TreePaneProps extends ViewProps {
  readonly uri: string;
  readonly tree: Tree;
  readonly cursor?: Cursor;
  readonly setCursor: (cursor: Cursor) => void;
}

export function TreePane({ session, actions, uri, tree, cursor, setCursor }: TreePaneProps): VNode {
  const { shown, unfolded, found, zoom } = choicesOf(session);
  const row = selectedRow(session);
  const roles = useMemo(() => row && rolesIn(tree, row), [tree, row]);
  const layout = useMemo(
    () => layoutOf(tree, { shown, unfolded, found }, roles),
    [tree, shown, unfolded, found, roles],
  );
  const steps = layout.placed.filter(({ slot }) => slot.kind === 'node' && roles?.get(slot.node!) === 'step');
  const home = homeOf(tree, layout, found);
  // A picture that is too wide is cropped around the scenario, and not around the top.
  const [left, right] = extent((steps.length > 0 ? steps : layout.placed.slice(0, 1)).map(({ x }) => x));
  const unchosen = (pane: Size): Zoom =>
    home ? centred(home, 1, pane) : showing(legible(layout, pane, (left + right) / 2), steps, pane);
  const viewport = useViewport(layout, unchosen, zoom, (next) => actions.choose({ zoom: next }));
  const shapes = useMemo(
    () => (
      <TreeShapes
        tree={tree}
        layout={layout}
        roles={roles}
        attributesOf={(placed, index) => attributesOf(tree, placed, index, roles)}
      />
    ),
    [tree, layout, roles],
  );

  const nameAt = ({ slot }: Placed): string | null =>
    slot.node === null ? null : tree.nodes[slot.node].name;
  const placesOf = (name: string | null): Placed[] =>
    layout.placed.filter((placed) => nameAt(placed) === name);
  const active = cursor && placesOf(cursor.name).at(cursor.nth);
  const moveTo = (placed: Placed): void => {
    const name = nameAt(placed);
    setCursor({ name, nth: placesOf(name).indexOf(placed) });
  };

  const toggle = (placed: Placed): void => {
    if (placed.slot.hidden === 0 && placed.children.length === 0) return;
    const next = toggled(tree, shown, placed);
    const name = nameAt(placed);
    const [from, to] = [layout, layoutOf(tree, { shown: next, unfolded, found }, roles)].map(
      (each) => homeOf(tree, each, name) ?? each.placed[0],
    );
    // The gate stays where it is on the screen.
    const { x, y, k } = viewport.zoom;
    actions.choose({ shown: next, zoom: { k, x: x + (from.x - to.x) * k, y: y + (from.y - to.y) * k } });
  };
  const open = (placed: Placed): void => {
    if (placed.slot.kind === 'more') return toggle(placed);
    moveTo(placed);
    actions.post({ type: 'reveal', uri, line: tree.nodes[placed.slot.node!].line });
  };
  const onClick = ({ target }: MouseEvent): void => {
    const index = (target as Element).closest('[data-place]')?.getAttribute('data-place');
    if (index) ((target as Element).closest('[data-fold]') ? toggle : open)(layout.placed[Number(index)]);
  };
  const onKey = ({ key, shiftKey }: KeyboardEvent): boolean => {
    if (shiftKey) return false;
    const from = active ?? layout.placed[0];
    if (key === 'Enter') open(from);
    else if (key === ' ') toggle(from);
    else if (key === 'a') actions.amend({ automaton: nameAt(from) });
    else if (key === 'Home' || key.startsWith('Arrow')) {
      const to = (active && neighbourOf(layout, active, key)) ?? from;
      moveTo(to);
      viewport.setZoom(showing(viewport.zoom, [to], viewport.pane));
    } else return false;
    return true;
  };

  const stale = session.edited || (!isFresh(session, 'outline') && troubleOf(session));
  return (
    <div class={stale ? 'result stale' : 'result'}>
      <Pane
        viewport={viewport}
        role="tree"
        label="The tree. Arrows move, Enter shows the line, Space folds, A shows the automaton."
        activeId={active && `place-${layout.placed.indexOf(active)}`}
        onKey={onKey}
        onClick={onClick}
      >
        {shapes}
        {active && (
          <rect
            class="cursor"
            x={active.x - active.width / 2 - 4}
            y={active.y - 4}
            width={active.width + 8}
            height={active.height + 8}
            rx={6}
          />
        )}
      </Pane>
    </div>
  );
}

function attributesOf(tree: Tree, placed: Placed, index: number, roles?: Roles): SVGAttributes<SVGGElement> {
  const { slot, depth, children } = placed;
  const node = slot.kind === 'more' ? undefined : tree.nodes[slot.node!];
  const part = node && roles?.has(slot.node!) ? ['in the scenario'] : [];
  const hooks = { 'data-place': index, 'data-node': node?.name };
  return {
    ...hooks,
    id: `place-${index}`,
    role: 'treeitem',
    'aria-level': depth + 1,
    'aria-label': node ? [...describeNode(node), ...part].join(', ') : placed.name.join(' '),
    'aria-expanded': slot.hidden > 0 ? false : children.length > 0 || undefined,
  };
}
