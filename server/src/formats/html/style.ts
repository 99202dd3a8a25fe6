import { DARK, LIGHT, type Palette } from '../../drawing';

const variables = (palette: Palette): string =>
  Object.entries(palette)
    .map(([name, colour]) => `--${name}: ${colour};`)
    .join(' ');

export const STYLE = `
:root { ${variables(LIGHT)} }
@media screen and (prefers-color-scheme: dark) { :root { color-scheme: dark; ${variables(DARK)} } }
body { max-width: 56rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word;
  font: 15px/1.5 system-ui, sans-serif; color: var(--ink); background: var(--paper); }
h1 { font-size: 1.5rem; margin-bottom: 0; }
h2 { font-size: 1.15rem; margin-top: 2rem; border-bottom: 1px solid var(--grid); break-after: avoid; }
figure { margin: 1rem 0; break-inside: avoid; }
svg { display: block; max-width: 100%; height: auto; }
.fitted svg { margin: auto; }
.scrolled { overflow: auto; max-height: 80vh; border: 1px solid var(--grid); }
.scrolled svg { max-width: none; }
li { margin-bottom: 1rem; break-inside: avoid; }
summary { color: var(--accent); cursor: pointer; }
table { border-collapse: collapse; margin: 0.5rem 0; }
th, td { padding: 0.2rem 1.2rem 0.2rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid var(--grid); }
@media (min-width: 760px) { th, td .formula { white-space: nowrap; } }
th, .muted { color: var(--muted); font-weight: normal; }
.answer { font-size: 1.2rem; font-weight: 600; margin-top: 0.25rem; }
.stopped { padding: 0.4rem 0.8rem; border-left: 4px solid var(--bad); background: var(--surface); }
.total { margin-right: 1.2em; }
.total .formula { font-weight: 600; }
.name { display: inline-block; margin: 1px 0; padding: 0 0.4em; font-size: 0.9em; overflow-wrap: anywhere;
  border: 1px solid var(--grid); border-radius: 3px; }
.name.telling { border-color: var(--muted); background: var(--surface); }
`;
