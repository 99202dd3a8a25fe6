// What becomes a link in a property: the identifiers of four public catalogues, and https addresses.

export interface Piece {
  readonly text: string;
  readonly href?: string;
}

const ATTACK = 'https://attack.mitre.org';
const digitsOf = (id: string): string => id.replace(/\D/g, '');

const KINDS: readonly (readonly [pattern: string, href: (text: string) => string | undefined])[] = [
  // Only ASCII, so that no letter passes for another. The punctuation that follows an address is no part of it.
  [String.raw`https://[!#-&(-;=?-[\]_a-z~]{0,2000}[\w/=#)~-](?![^\s!-~])`, addressOf],
  [String.raw`CAPEC-\d{1,4}`, (id) => `https://capec.mitre.org/data/definitions/${digitsOf(id)}.html`],
  [String.raw`CWE-\d{1,4}`, (id) => `https://cwe.mitre.org/data/definitions/${digitsOf(id)}.html`],
  [String.raw`CVE-\d{4}-\d{4,19}`, (id) => `https://www.cve.org/CVERecord?id=${id}`],
  [String.raw`T(?:1\d|0[89])\d\d(?:\.\d{3})?`, (id) => `${ATTACK}/techniques/${id.replace('.', '/')}/`],
  [String.raw`TA0[01]\d\d`, (id) => `${ATTACK}/tactics/${id}/`],
  [String.raw`M(?:10|0[89])\d\d`, (id) => `${ATTACK}/mitigations/${id}/`],
];
const LINK = new RegExp(
  `(?<![\\w-])(?:${KINDS.map(([pattern]) => `(${pattern})`).join('|')})(?!\\w|[-.]\\d)`,
  'g',
);

/** The pieces make up the whole text. */
export function linksIn(text: string): Piece[] {
  const pieces: Piece[] = [];
  let done = 0;
  for (const { 0: found, index, ...groups } of text.matchAll(LINK)) {
    const linked = balanced(found);
    const href = KINDS.find((_, at) => groups[at + 1] !== undefined)![1](linked);
    if (!href) continue;
    pieces.push({ text: text.slice(done, index) }, { text: linked, href });
    done = index + linked.length;
  }
  return [...pieces, { text: text.slice(done) }].filter((piece) => piece.text !== '');
}

/** Without a closing bracket that belongs to the sentence around it. */
function balanced(text: string): string {
  return text.includes('(') ? text : text.replace(/\).*/, '');
}

/** None with a user's name before the host, which can pass for another host. */
function addressOf(text: string): string | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && !url.username && !url.password ? url.href : undefined;
}
