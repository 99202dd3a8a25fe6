import type { VNode } from 'preact';
import { renderToString } from 'preact-render-to-string';
import { Colours, DARK, LIGHT, type Theme } from './palette';

/** A drawing as an SVG file. No attribute may be empty: it would be written with no value, which is not XML. */
export function standalone(drawing: VNode, theme: Theme = 'light'): string {
  const palette = theme === 'dark' ? DARK : LIGHT;
  const svg = renderToString(<Colours.Provider value={palette}>{drawing}</Colours.Provider>);
  // Preact leaves `>` as it is, and XML forbids it in text after `]]`.
  return `${svg.replaceAll(']]>', ']]&gt;')}\n`;
}
