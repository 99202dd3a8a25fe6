import type { Place, Size } from '../../../server/src/drawing/live';
import type { Zoom } from './choices';

export const SCALES: [number, number] = [0.005, 4];
/** A picture that would be smaller than this is cropped instead, until the analyst asks to fit it. */
const LEGIBLE = 0.75;
const EDGE = 40;

export function fitted(content: Size, pane: Size): Zoom {
  const k = Math.max(SCALES[0], Math.min(1, pane.width / content.width, pane.height / content.height));
  return { k, x: (pane.width - content.width * k) / 2, y: (pane.height - content.height * k) / 2 };
}

/** As much as can be read, from the top, and around `middle` if it is too wide. */
export function legible(content: Size, pane: Size, middle: number): Zoom {
  const k = Math.max(fitted(content, pane).k, LEGIBLE);
  const spare = pane.width - content.width * k;
  const x = spare >= 0 ? spare / 2 : Math.min(0, Math.max(spare, pane.width / 2 - middle * k));
  return { k, x, y: Math.max(0, (pane.height - content.height * k) / 2) };
}

export function isInSight({ x, y, k }: Zoom, content: Size, pane: Size): boolean {
  return x < pane.width && y < pane.height && x + content.width * k > 0 && y + content.height * k > 0;
}

/** About the middle of the pane. */
export function scaled({ x, y, k }: Zoom, factor: number, pane: Size): Zoom {
  const ratio = Math.min(SCALES[1], Math.max(SCALES[0], k * factor)) / k;
  const [across, down] = [pane.width / 2, pane.height / 2];
  return { k: k * ratio, x: across - (across - x) * ratio, y: down - (down - y) * ratio };
}

export function centred(point: Place, k: number, pane: Size): Zoom {
  return { k, x: pane.width / 2 - point.x * k, y: pane.height / 2 - point.y * k };
}

/** Moves to the first of the points, but only if they are all out of sight, or nearly. */
export function showing(zoom: Zoom, points: readonly Place[], pane: Size): Zoom {
  const isInside = (point: Place): boolean => {
    const [x, y] = [zoom.x + point.x * zoom.k, zoom.y + point.y * zoom.k];
    return x > EDGE / 2 && x < pane.width - EDGE / 2 && y > 0 && y < pane.height - EDGE;
  };
  return points.length === 0 || points.some(isInside) ? zoom : centred(points[0], zoom.k, pane);
}
