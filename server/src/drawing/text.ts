/** The widths below are those of this font, which most systems have or have a twin of. */
export const FONT = 'Arial, Helvetica, "Liberation Sans", sans-serif';

// XML forbids most controls, lone surrogates and two non-characters. Direction overrides would reorder a label.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\uFFFE\uFFFF\u202A-\u202E\u2066-\u2069]/gu;

/** The text on one line, with a stand-in for each character that a picture cannot hold. */
export function printable(text: string): string {
  return text.replace(/[\t\n\r]/g, ' ').replace(UNPRINTABLE, '\uFFFD');
}

/** In ems; the first that matches. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/[ijl'|]/, 0.24],
  [/[ ft.,:;!I/\\[\]]/, 0.29],
  [/[r()`"*·-]/, 0.36],
  [/[mwMW%@&]/, 0.86],
  [/[A-Z]/, 0.71],
  [/[cksvxyz]/, 0.51],
  [/[ -~≤≥−]/, 0.57],
  [/\p{M}/u, 0],
  [/[\u0080-\u1FFF]/, 0.68],
];
const widths = new Map<string, number>();

function widthOf(character: string): number {
  let width = widths.get(character);
  if (width === undefined) {
    width = WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? (character.length > 1 ? 1.3 : 1);
    widths.set(character, width);
  }
  return width;
}

/** An estimate in pixels, since there may be no browser to ask. */
export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) ems += widthOf(character);
  return ems * fontSize;
}

export function widest(lines: readonly string[], fontSize: number): number {
  return lines.reduce((most, line) => Math.max(most, textWidth(line, fontSize)), 0);
}

/** How many of the characters fit, from the first. */
function fitting(characters: readonly string[], width: number, fontSize: number): number {
  let count = 0;
  while (count < characters.length && (width -= widthOf(characters[count]) * fontSize) >= 0) count++;
  return count;
}

/** Cuts out the middle, because generated names often differ only in their ends. */
export function shorten(text: string, width: number, fontSize: number): string {
  const clean = printable(text);
  if (textWidth(clean, fontSize) <= width) return clean;
  const characters = [...clean];
  const room = width - fontSize;
  const head = characters.slice(0, fitting(characters, room * 0.55, fontSize));
  const tail = characters.slice(characters.length - fitting(characters.toReversed(), room * 0.45, fontSize));
  return `${head.join('')}…${tail.join('')}`;
}

/** Where a line may end, best first: after a space, after a joining mark, or within camel case. */
const BREAKS = [/^.{3,} /u, /^.{3,}[_/-]/u, /^.{2,}\p{Ll}(?=\p{Lu})/u];

export function wrap(text: string, width: number, fontSize: number, maxLines: number): string[] {
  const lines: string[] = [];
  let rest = printable(text);
  while (lines.length < maxLines - 1 && textWidth(rest, fontSize) > width) {
    const characters = [...rest];
    const most = characters.slice(0, Math.max(1, fitting(characters, width, fontSize))).join('');
    const line = BREAKS.map((pattern) => pattern.exec(most)?.[0]).find(Boolean) ?? most;
    lines.push(line.trimEnd());
    rest = rest.slice(line.length);
  }
  return [...lines, shorten(rest, width, fontSize)];
}

const SIGNS = new Map([
  ['<=', '≤'],
  ['>=', '≥'],
  ['*', '·'],
  ['-', '−'],
  ['inf', '∞'],
]);

/** A formula with the signs of print in place of those of the keyboard. */
export function typeset(formula: string): string {
  const signs = /<=|>=|\*|(?<![^ (])-|(?<![^ (-])inf(?![^ ,;)])/g;
  return formula.replace(signs, (sign) => SIGNS.get(sign) ?? sign);
}

/** Only all is 100%, and only nothing is 0%. */
export function percentOf(share: number): string {
  if (share > 0 && share < 0.01) return '<1%';
  return share > 0.99 && share < 1 ? '>99%' : `${Math.round(share * 100)}%`;
}
