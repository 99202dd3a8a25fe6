import { distance } from 'fastest-levenshtein';

const LONGEST_SHOWN = 80;

/** Names that look the same are the same: a no-break space is a space, and an accent joins its letter. */
export function canonicalName(name: string): string {
  return /[\u00a0-\uffff]/.test(name) ? name.replace(/[\u00a0\u2007\u202f]/g, ' ').normalize('NFC') : name;
}

/** The user's text, short and on one line, with no control character that a terminal would obey. */
function printable(text: string): string {
  const short =
    text.length > LONGEST_SHOWN ? `${text.slice(0, LONGEST_SHOWN).replace(/[\ud800-\udbff]$/, '')}…` : text;
  return short.replace(/[^ -~\u00a0-\u2027\u202f-\uffff]/g, (char) => `\\u${hexOf(char)}`);
}

export function hexOf(char: string): string {
  return (char.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}

/** A node's or a defense's name, for a message. */
export function named(name: string): string {
  return `"${printable(name)}"`;
}

/** Any other piece of the text, for a message. */
export function code(text: string): string {
  return `\`${printable(text)}\``;
}

/** The candidate that `word` is most likely a misspelling of. By default it must be a near one. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  tolerance = Math.floor(word.length / 3),
): string | undefined {
  if (word.length > 4 * LONGEST_SHOWN) return undefined;
  const lower = word.toLowerCase();
  let best: string | undefined;
  let least = tolerance + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= least) continue;
    const other = candidate.toLowerCase();
    const edits = distance(lower, other);
    const cost = edits === 2 && isTransposition(lower, other) ? 1 : edits;
    if (cost < least) [best, least] = [candidate, cost];
  }
  return best;
}

function isTransposition(a: string, b: string): boolean {
  let at = 0;
  while (a[at] === b[at]) at++;
  return a[at] === b[at + 1] && a[at + 1] === b[at] && a.slice(at + 2) === b.slice(at + 2);
}
