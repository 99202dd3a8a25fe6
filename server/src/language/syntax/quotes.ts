import { named, quoteName, unescapeName } from '../names';
import { inserting, replacing } from '../problem';
import { constructOf } from '../vocabulary';
import { isBoundary, isLineEnd, isSpace } from './characters';
import type { Lexeme } from './lexeme';

export const TYPOGRAPHIC_QUOTES = '“”„‟«»‘’‚″＂';

/** How far a search for a name's lost quote goes, so that a file on one line stays linear. */
const REACH = 400;

/** The names of nodes that a file with errors defines and uses. */
export interface KnownNames {
  readonly definitions: { has(name: string): boolean };
  readonly uses: { has(name: string): boolean };
}

/**
 * The name that opens with the straight quote at `offset`.
 * @param known Given when the file has errors: `"A or "B"` is then better read as a lost quote than as written.
 */
export function quotedName(text: string, offset: number, known?: KnownNames): Lexeme {
  if (text[offset + 1] === '"') return afterTwoQuotes(text, offset);
  const close = closingQuote(text, offset + 1);
  if (close === undefined || (known && opensNextName(text, close))) {
    return unclosedName(text, offset, close, known);
  }
  const content = text.slice(offset + 1, close);
  const value = isEscaped(text, close) ? content : unescapeName(content);
  if (text[close + 1] === '"' && isBoundary(text, close + 2)) return doubled(value, offset, close + 2);
  return { type: 'quoted', value, offset, end: close + 1 };
}

/** The name that opens with the typographic quote at `offset`, if its line closes it. */
export function typographicName(text: string, offset: number): Lexeme | undefined {
  const rest = restOfLine(text, offset + 1);
  const close = typographicClose(rest, `"${TYPOGRAPHIC_QUOTES}`);
  return close > 0 ? typographic(rest.slice(0, close), offset) : undefined;
}

/** The name from `offset` to a closing quote that nothing has opened, if there is one. */
export function unopenedName(text: string, offset: number): Lexeme | undefined {
  const rest = restOfLine(text, offset);
  const close = rest.search(/["=;]|\/[/*]/);
  if (close < 1 || rest[close] !== '"') return undefined;
  if (isSpace(rest.charCodeAt(close - 1)) || !isBoundary(rest, close + 1)) return undefined;
  const value = rest.slice(0, close);
  const typo = {
    message: `The opening quote of ${named(value)} is missing.`,
    fix: inserting('Add the opening quote', offset, '"'),
  };
  return { type: 'quoted', value, offset, end: offset + close + 1, typo };
}

function closingQuote(text: string, from: number): number | undefined {
  let firstEscaped: number | undefined;
  for (let at = from; at < text.length && !isLineEnd(text[at]); at++) {
    if (text[at] !== '"') continue;
    if (!isEscaped(text, at)) return isBoundary(text, at + 1) ? at : (firstEscaped ?? at);
    // Other tools have no escapes, and `"C:\" "D:\"` from one of them can only be two names.
    if (isBoundary(text, at + 1)) firstEscaped ??= at;
    if (firstEscaped !== undefined && at - firstEscaped > 100 * REACH) break;
  }
  return firstEscaped;
}

function isEscaped(text: string, quote: number): boolean {
  let at = quote;
  while (text[at - 1] === '\\') at--;
  return (quote - at) % 2 === 1;
}

function opensNextName(text: string, quote: number): boolean {
  return (isSpace(text.charCodeAt(quote - 1)) || text[quote - 1] === ';') && !isBoundary(text, quote + 1);
}

function restOfLine(text: string, from: number): string {
  return text.slice(from, from + REACH).split(/[\r\n]/, 1)[0];
}

function typographicClose(content: string, quotes: string): number {
  for (let at = 0; at < content.length; at++) {
    if (quotes.includes(content[at]) && isBoundary(content, at + 1)) return at;
  }
  return -1;
}

function afterTwoQuotes(text: string, offset: number): Lexeme {
  let start = offset;
  while (text[start] === '"') start++;
  const close = isBoundary(text, start) ? undefined : closingQuote(text, start);
  if (close === undefined) {
    return { type: 'quoted', value: '', offset, end: start, typo: { message: 'A name cannot be empty.' } };
  }
  let end = close;
  while (text[end] === '"') end++;
  return doubled(unescapeName(text.slice(start, close)), offset, end);
}

function unclosedName(text: string, offset: number, nextQuote?: number, known?: KnownNames): Lexeme {
  const content = nextQuote === undefined ? restOfLine(text, offset + 1) : text.slice(offset + 1, nextQuote);
  const close = typographicClose(content, TYPOGRAPHIC_QUOTES);
  if (close > 0) return typographic(content.slice(0, close), offset);
  const value = likelyName(content.slice(0, REACH), startsStatement(text, offset), known);
  const end = offset + 1 + value.length;
  const typo = value
    ? {
        message: `The closing quote of ${named(value)} is missing.`,
        fix: inserting('Add the closing quote', end, '"'),
      }
    : { message: 'This quote opens no name.', fix: replacing('Remove the quote', { offset, end }, '') };
  return { type: 'quoted', value, offset, end, typo };
}

function startsStatement(text: string, offset: number): boolean {
  let at = offset;
  while (text[at - 1] === ' ' || text[at - 1] === '\t') at--;
  return at === 0 || text[at - 1] === ';' || isLineEnd(text[at - 1]);
}

/** The longest known name that `content` starts with; else what stands before a gate, an attribute or the `;`. */
function likelyName(content: string, isDefinition: boolean, known?: KnownNames): string {
  const names = isDefinition ? known?.uses : known?.definitions;
  const prefixes = [...content.matchAll(/[\s;]|$/g)].map(({ index }) => content.slice(0, index));
  const name = prefixes.findLast((prefix) => names?.has(prefix));
  if (name !== undefined) return name;
  const before = content.split(/;|\s[^\s=]+\s*=|\s\/[/*]|\sblocks\s/i, 1)[0].trimEnd();
  if (!isDefinition) return before;
  const gates = [...before.matchAll(/\s+(\S+)/g)].filter((word) => constructOf(word[1]));
  return before.slice(0, gates.at(-1)?.index);
}

function doubled(value: string, offset: number, end: number): Lexeme {
  const typo = {
    message: `A quote of ${named(value)} is doubled.`,
    fix: replacing('Remove the doubled quote', { offset, end }, quoteName(value)),
  };
  return { type: 'quoted', value, offset, end, typo };
}

function typographic(value: string, offset: number): Lexeme {
  const end = offset + value.length + 2;
  const typo = {
    message: `${named(value)} is written with typographic quotes. Use straight ones.`,
    fix: replacing('Use straight quotes', { offset, end }, quoteName(value)),
  };
  return { type: 'quoted', value, offset, end, typo };
}
