import { MATRIX_STYLE } from './plots/matrix';

/** The style of blocks, for any page that defines the palette's colours. */
export const TEXT_STYLE = `
table { border-collapse: collapse; margin: 0.5em 0; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2em 1em 0.2em 0; text-align: left; vertical-align: baseline; border-bottom: 1px solid var(--grid); }
th:last-child, td:last-child { padding-right: 0; }
th, .muted, .about, .note { color: var(--muted); font-weight: normal; }
td > .formula { display: inline-block; vertical-align: top; width: max-content; max-width: min(14em, 30vw); }
td > .formula:not(:only-child) { max-width: 70vw; }
td:first-child:has(+ td:last-child > .formula ~ .formula) { width: 1%; white-space: nowrap; }
summary { color: var(--accent); cursor: pointer; }
.lead { font-size: 1.15em; }
.note, .about { font-size: 0.92em; }
.bullets { margin: 0.3em 0; padding-left: 1.3em; }
.warning { padding: 0.4em 0.8em; border-left: 4px solid var(--bad); background: var(--surface); }
.total { display: inline-block; max-width: 100%; margin-right: 0.9em; }
.total .formula { font-weight: 600; }
.items { margin: 0.3em 0; padding: 0; list-style: none; }
.items > li { border-top: 1px solid var(--grid); border-left: 3px solid transparent; }
.items > .alone { border-top: none; border-left-color: var(--grid); }
.items > .lit { border-left-color: var(--accent); }
.row { display: flex; align-items: baseline; gap: 8px; padding: 3px 6px 4px 4px; }
.row > div { min-width: 0; }
.rank { min-width: 1.4em; text-align: right; }
.opened { padding: 4px 0 6px 32px; }
caption { caption-side: bottom; text-align: left; }
.name { display: inline-block; margin: 1px 0; padding: 0 0.3em; font-size: 0.92em; line-height: 1.35;
  overflow-wrap: anywhere; border: 1px solid color-mix(in srgb, var(--ink) 22%, transparent); border-radius: 3px; }
.name.telling { border-color: var(--muted); }
.rest, .share { white-space: nowrap; }
.share svg { display: inline; }
.user { overflow-wrap: anywhere; }
td:has(+ td:last-child > .user) { width: 30%; }
.user a { color: var(--accent); text-decoration: underline; }
.better { color: var(--good); }
.worse { color: var(--bad); font-weight: 600; }
${MATRIX_STYLE}`;
