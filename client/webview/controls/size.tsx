import type { RefObject, VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Size } from '../../../server/src/drawing/live';

const UNMEASURED: Size = { width: 480, height: 400 };
const WIDEST_PLOT = 760;

/** The size of an element, which must exist for as long as the component does. */
export function useSize(element: RefObject<HTMLElement | null>): Size {
  const [size, setSize] = useState(UNMEASURED);
  useLayoutEffect(() => {
    const measured = element.current!;
    const observer = new ResizeObserver(() => {
      const { clientWidth: width, clientHeight: height } = measured;
      if (width > 0) setSize({ width, height });
    });
    observer.observe(measured);
    return () => observer.disconnect();
  }, [element]);
  return size;
}

/** Draws a plot at the width that there is, so that its text keeps its size. */
export function Figure({ draw }: { readonly draw: (width: number) => VNode }): VNode {
  const element = useRef<HTMLElement>(null);
  return <figure ref={element}>{draw(Math.min(useSize(element).width, WIDEST_PLOT))}</figure>;
}
