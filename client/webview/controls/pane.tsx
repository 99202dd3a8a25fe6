import { select } from 'd3-selection';
import { type D3ZoomEvent, zoom as zoomBehaviour, zoomIdentity } from 'd3-zoom';
import type { ComponentChildren, RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { FONT, type Size } from '../../../server/src/drawing/live';
import { fitted, isInSight, scaled, SCALES, type Zoom } from '../state/viewport';
import { useSize } from './size';

const STEP = 1.3;
const PAN = 60;
const FAR = 0.4;

interface Viewport {
  readonly element: RefObject<HTMLDivElement | null>;
  readonly content: Size;
  readonly pane: Size;
  readonly zoom: Zoom;
  readonly setZoom: (zoom: Zoom) => void;
}

/** A picture that can be dragged and zoomed. Until it is, or when it is lost from sight, it is at `unchosen`. */
export function useViewport(
  content: Size,
  unchosen: (pane: Size) => Zoom,
  chosen: Zoom | null,
  setZoom: (zoom: Zoom) => void,
): Viewport {
  const element = useRef<HTMLDivElement>(null);
  const pane = useSize(element);
  const [dragged, setDragged] = useState<Zoom>();
  const zoom = dragged ?? (chosen && isInSight(chosen, content, pane) ? chosen : unchosen(pane));
  const latest = useRef(setZoom);
  latest.current = setZoom;

  useLayoutEffect(() => {
    let moved: Zoom | undefined;
    const behaviour = zoomBehaviour<HTMLDivElement, unknown>()
      .scaleExtent(SCALES)
      .clickDistance(4)
      // The plain wheel is left to scroll the page. A pinch arrives as the wheel with Ctrl.
      .filter((event: MouseEvent) =>
        event.type === 'wheel' ? event.ctrlKey || event.metaKey : !event.button,
      )
      .wheelDelta(({ deltaY }: WheelEvent) => Math.max(-0.3, Math.min(0.3, -deltaY / 60)))
      .on('zoom', ({ transform: { x, y, k } }: D3ZoomEvent<HTMLDivElement, unknown>) =>
        setDragged((moved = { x, y, k })),
      )
      .on('end', () => {
        if (moved) latest.current(moved);
        setDragged((moved = undefined));
      });
    select(element.current!).call(behaviour).on('dblclick.zoom', null);
  }, []);
  useLayoutEffect(() => {
    // The next gesture starts from this property.
    if (!dragged)
      select(element.current).property('__zoom', zoomIdentity.translate(zoom.x, zoom.y).scale(zoom.k));
  });
  return { element, content, pane, zoom, setZoom };
}

function zoomForKey({ content, pane, zoom }: Viewport, key: string): Zoom | undefined {
  const moved = (x: number, y: number): Zoom => ({ ...zoom, x: zoom.x + x * PAN, y: zoom.y + y * PAN });
  const [closer, further] = [scaled(zoom, STEP, pane), scaled(zoom, 1 / STEP, pane)];
  const arrows = {
    ArrowLeft: moved(1, 0),
    ArrowRight: moved(-1, 0),
    ArrowUp: moved(0, 1),
    ArrowDown: moved(0, -1),
  };
  return new Map(
    Object.entries({ ...arrows, '+': closer, '=': closer, '-': further, 0: fitted(content, pane) }),
  ).get(key);
}

interface PaneProps {
  readonly viewport: Viewport;
  readonly label: string;
  readonly children: ComponentChildren;
}

export function Pane({ viewport, label, children }: PaneProps): VNode {
  const { x, y, k } = viewport.zoom;
  const press = (key: string): boolean => {
    const zoom = zoomForKey(viewport, key);
    if (zoom) viewport.setZoom(zoom);
    return zoom !== undefined;
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (press(event.key)) event.preventDefault();
  };
  return (
    <div class="viewport">
      <div
        class="pane"
        ref={viewport.element}
        tabIndex={0}
        role="img"
        aria-label={label}
        onKeyDown={onKeyDown}
      >
        <svg role="none" font-family={FONT}>
          <g
            transform={`translate(${x} ${y}) scale(${k})`}
            class={k < FAR ? 'far' : undefined}
            data-testid="zoom"
          >
            {children}
          </g>
        </svg>
      </div>
      <div class="zoom">
        <button aria-label="Zoom in" title="Zoom in (+, or Ctrl and the wheel)" onClick={() => press('+')}>
          +
        </button>
        <button aria-label="Zoom out" title="Zoom out (-)" onClick={() => press('-')}>
          −
        </button>
        <button title="Fit the whole picture (0)" onClick={() => press('0')}>
          Fit
        </button>
      </div>
    </div>
  );
}
