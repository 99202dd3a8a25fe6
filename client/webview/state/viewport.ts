import type { Size } from '../../../server/src/drawing/live';

export interface Zoom {
  readonly x: number;
  readonly y: number;
  readonly k: number;
}

export const SCALES: [number, number] = [0.005, 4];
/** A picture that would be smaller than this is cropped instead, until the analyst asks to fit it. */
const LEGIBLE = 0.75;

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
