import type { SVGAttributes, VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef } from 'preact/hooks';
import {
  FONT,
  type Placed,
  type Scene,
  type Size,
  spanOf,
  type TreeLayout,
  TreeShapes,
} from '../../../server/src/drawing/live';
import { type Cursor, cursorAt, moveOf, placeOf } from '../state/tree-cursor';

const KEYS = 'Arrows move, Enter shows the line, Space folds, A shows the automaton.';
/** Around what is scrolled into sight. */
const AIR = 3;
/** How far the picture may shrink to have the whole scenario in sight. */
export const LEAST_SCALE = 0.8;

interface PictureProps {
  readonly scene: Scene;
  readonly layout: TreeLayout;
  readonly space: Size;
  /** The identity of the lit scenario. */
  readonly selected: string | null;
  readonly cursor?: Cursor;
  readonly onCursor: (cursor: Cursor) => void;
  readonly onToggle: (placed: Placed) => void;
  readonly onReveal: (place: { line: number; file?: string }) => void;
  readonly onAutomaton: (name: string) => void;
}

/** The page scrolls to the lit scenario, and to the cursor when that moves. */
export function TreePicture(props: PictureProps): VNode {
  const { scene, layout, space, selected, cursor, onCursor, onToggle, onReveal, onAutomaton } = props;
  const { tree, roles } = scene;
  const active = cursor && placeOf(tree, layout, cursor);
  const shapes = useMemo(
    () => <TreeShapes scene={scene} layout={layout} attributesOf={attributesIn(scene, layout)} />,
    [scene, layout],
  );
  const lit = spanOf(
    layout,
    layout.placed.filter(({ slot }) => slot.kind !== 'more' && roles?.has(slot.node!)),
  );

  const needed = Math.min(1, space.height / (lit.height + 2 * AIR));
  const fits = needed >= LEAST_SCALE;
  const scale = fits ? needed : 1;

  const [litMark, cursorMark] = [useRef<SVGRectElement>(null), useRef<SVGRectElement>(null)];
  const show = (mark: Element | null): void => mark?.scrollIntoView({ block: 'nearest' });
  useLayoutEffect(() => show(litMark.current ?? cursorMark.current), [selected, space]);
  useLayoutEffect(() => show(cursorMark.current), [cursor]);

  const moveTo = (placed: Placed): void => onCursor(cursorAt(tree, layout, placed));
  const toggle = (placed: Placed): void => {
    const { slot, children } = placed;
    // The inputs that a `more` stands for come in after the row before it.
    moveTo(slot.kind === 'more' ? layout.placed[layout.placed.indexOf(placed) - 1] : placed);
    if (slot.hidden > 0 || children.length > 0) onToggle(placed);
  };
  const open = (placed: Placed): void => {
    if (placed.slot.kind === 'more') return toggle(placed);
    moveTo(placed);
    onReveal(tree.nodes[placed.slot.node!]);
  };
  const onClick = ({ target }: MouseEvent): void => {
    const index = (target as Element).closest('[data-place]')?.getAttribute('data-place');
    if (index) ((target as Element).closest('[data-fold]') ? toggle : open)(layout.placed[Number(index)]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const from = active ?? layout.placed[0];
    const move = moveOf(layout, from, key);
    if (key === 'Enter') open(from);
    else if (key.toLowerCase() === 'a' && from.slot.kind !== 'more')
      onAutomaton(tree.nodes[from.slot.node!].name);
    else if (!move) return;
    else if (!active && key.startsWith('Arrow')) moveTo(from);
    else if (move === 'toggle') toggle(from);
    else moveTo(move);
    event.preventDefault();
  };

  return (
    <div
      class="tree-picture"
      data-direction={layout.direction}
      tabIndex={0}
      role="tree"
      aria-label={`The tree. ${KEYS}`}
      aria-activedescendant={active && `place-${layout.placed.indexOf(active)}`}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <svg
        role="none"
        width={Math.ceil(layout.width * scale)}
        height={layout.height * scale}
        viewBox={`0 0 ${layout.width} ${layout.height}`}
        font-family={FONT}
      >
        {lit.height > 0 && (
          <rect
            ref={litMark}
            fill="none"
            y={lit.top - AIR}
            width={1}
            height={fits ? lit.height + 2 * AIR : space.height / 2}
          />
        )}
        {shapes}
        {active && (
          <rect
            ref={cursorMark}
            class="tree-cursor"
            x={active.x - AIR + 1}
            y={active.y - AIR + 1}
            width={active.width + 2 * AIR - 2}
            height={active.height + 2 * AIR - 2}
            rx={4}
          />
        )}
      </svg>
    </div>
  );
}

function attributesIn(
  scene: Scene,
  layout: TreeLayout,
): (placed: Placed, index: number) => SVGAttributes<SVGGElement> {
  // The items are not nested, so each must say where it is among its siblings. Its tooltip is its name.
  const roots = layout.placed.filter(({ parent }) => !parent);
  return (placed, index) => {
    const { slot, depth, children, parent } = placed;
    const siblings = parent?.children ?? roots;
    const hooks = {
      'data-place': index,
      'data-node': slot.kind === 'more' ? undefined : scene.tree.nodes[slot.node!].name,
    };
    return {
      ...hooks,
      id: `place-${index}`,
      role: 'treeitem',
      'aria-level': depth + 1,
      'aria-posinset': siblings.indexOf(placed) + 1,
      'aria-setsize': siblings.length,
      'aria-expanded': slot.hidden > 0 ? false : children.length > 0 || undefined,
    };
  };
}
