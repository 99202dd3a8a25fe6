/** The style of the tables and sentences in this folder, for any page that defines the palette's colours. */
export const TEXT_STYLE = `
table { border-collapse: collapse; margin: 0.5em 0; font-variant-numeric: tabular-nums; }
th, td { padding: 0.2em 1em 0.2em 0; text-align: left; vertical-align: baseline; border-bottom: 1px solid var(--grid); }
th:last-child, td:last-child { padding-right: 0; }
th, .muted, .about { color: var(--muted); font-weight: normal; }
td > .formula { display: inline-block; vertical-align: top; width: max-content; max-width: min(14em, 30vw); }
summary { color: var(--accent); cursor: pointer; }
.lead { font-size: 1.15em; }
.warning { padding: 0.4em 0.8em; border-left: 4px solid var(--bad); background: var(--surface); }
.total { display: inline-block; max-width: 100%; margin-right: 0.9em; }
.total .formula { font-weight: 600; }
.name { display: inline-block; margin: 1px 0; padding: 0 0.3em; font-size: 0.92em; line-height: 1.35;
  overflow-wrap: anywhere; border: 1px solid color-mix(in srgb, var(--ink) 22%, transparent); border-radius: 3px; }
.name.telling { border-color: var(--muted); }
.rest, .share { white-space: nowrap; }
.share svg { display: inline; }
.recommendation ul { margin: 0.5em 0; padding-left: 1.3em; }
.changes :is(th, td) { padding: 0.25em 0 0.25em 1.2em; text-align: right; }
.changes th:first-child { padding-left: 0; text-align: left; }
.changes tbody th { color: inherit; }
.better { color: var(--good); }
.worse { color: var(--bad); font-weight: 600; }
`;
