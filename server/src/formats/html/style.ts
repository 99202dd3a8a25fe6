import { DARK, LIGHT, type Palette } from '../../drawing';
import { TEXT_STYLE } from '../../drawing/live';

/** Of the pictures. It is what A4 paper holds between its margins. */
export const WIDTH = 680;

const theme = (scheme: string, palette: Palette): string =>
  [
    `color-scheme: ${scheme};`,
    ...Object.entries(palette).map(([name, colour]) => `--${name}: ${colour};`),
  ].join(' ');

/**
 * In the editor, a class on `body` names the theme. Paper is always light.
 * @param footer For each printed page. It is not escaped, so it must hold no text of the user's.
 */
export const styleOf = (footer: string): string => `
:root { ${theme('light', LIGHT)} background: var(--paper); }
@media screen and (prefers-color-scheme: dark) { :root:not(:has(.vscode-light, .vscode-high-contrast-light)) { ${theme('dark', DARK)} } }
@media screen { :root:has(.vscode-dark, .vscode-high-contrast:not(.vscode-high-contrast-light)) { ${theme('dark', DARK)} } }
body { max-width: ${WIDTH}px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word;
  font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
h1 { font-size: 1.7em; line-height: 1.2; margin: 0; }
h2 { font-size: 1.25em; margin: 1.6em 0 0.5em; border-bottom: 1px solid var(--grid); }
h3 { font-size: 1.1em; margin: 1.3em 0 0.3em; }
h4 { font-size: 1em; margin: 1em 0 0.2em; }
p { margin: 0.5em 0; }
svg { display: block; max-width: 100%; height: auto; }
code { font: 0.9em ui-monospace, monospace; color: inherit; background: var(--surface); }
${TEXT_STYLE}
.record td > code { background: none; font-size: 0.85em; overflow-wrap: anywhere; }
.record td:first-child > .muted { white-space: nowrap; }
.signatures table { width: 100%; }
.signatures th[scope='row'] { width: 7.5em; height: 3em; vertical-align: middle; }
.signatures tbody :is(th, td) { border-bottom-color: var(--muted); }
.signatures td { border-left: 1px solid var(--grid); }
.signatures td:nth-child(3) { width: 18%; }
@page { size: A4; margin: 16mm 15mm;
  @bottom-left { content: "${footer}"; font: 8pt system-ui, sans-serif; }
  @bottom-right { content: "Page " counter(page) " of " counter(pages); font: 8pt system-ui, sans-serif; } }
@media print {
  body { margin: 0 auto; padding: 0; font-size: 9.5pt; print-color-adjust: exact; }
  h2, h3, h4, h2 + .lead, .about, .about + div > svg:first-of-type, summary { break-after: avoid; }
  p:has(+ .about + svg), .lead:has(+ p + .about + svg) { break-after: avoid; }
  table:not(:has(tr:nth-child(13))) { break-inside: avoid; }
  p, li, tr, svg, .warning, .record, .signatures { break-inside: avoid; }
  details:not([open]) { display: none; }
  summary { color: var(--muted); list-style: none; }
}
`;
