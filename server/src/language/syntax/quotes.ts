// Names in quotes, and the ways in which quotes go wrong.
import { quoteName } from '../../common';
import { canonicalName, named, unescapeName } from '../names';
import { type Fix, inserting, replacing } from '../problem';
import { constructOf } from '../vocabulary';
import type { Census } from './census';
import { endOf, isBoundary, type Lexeme } from './lexeme';

const QUOTES = '"“”„‟«»‘’‚″＂';
const ODD_QUOTES = new RegExp(`^([${QUOTES}]+)([^"\\s][^"]*?)([${QUOTES}]+)(?![^\\s;/,])`);
/** How far a search for a name's lost quote goes, so that a file on one line stays linear. */
const REACH = 400;

/**
 * The name that opens with a quote at `offset`, if one does.
 * @param known Given when the file has errors: `"A or "B"` is then better read as a lost quote than as written.
 */
export function quotedName(text: string, offset: number, known?: Census): Lexeme | undefined {
  if (!QUOTES.includes(text[offset])) return undefined;
  const escaped = endOf('QUOTED', text, offset);
  const end = text[offset] === '"' ? endOfName(text, offset, escaped) : offset;
  const isDoubled = text[end] === '"' && isBoundary(text, end + 1);
  const opensNextName = known && /[\s;]/.test(text[end - 2]) && !isBoundary(text, end);
  if (end <= offset + 2 || isDoubled || opensNextName) return misquoted(text, offset, known);
  const content = text.slice(offset + 1, end - 1);
  return {
    type: 'quoted',
    value: canonicalName(end === escaped ? unescapeName(content) : content),
    offset,
    end,
  };
}

/** The name from `offset` to a closing quote that nothing has opened, if there is one. */
export function unopenedName(text: string, offset: number): Lexeme | undefined {
  const [whole, value] =
    /^((?:[^"=;/]|\/(?![/*]))+)(?<!\s)"(?![^\s;/,])/.exec(restOfLine(text, offset)) ?? [];
  const fix = inserting('Add the opening quote', offset, '"');
  return whole
    ? typo(value, offset, whole.length, `The opening quote of ${named(value)} is missing.`, fix)
    : undefined;
}

/** Other tools have no escapes, and `"C:\" "D:\"` from one of them can only be two names. */
function endOfName(text: string, open: number, escaped: number): number {
  if (escaped > open && isBoundary(text, escaped)) return escaped;
  for (let at = open + 1; at < text.length && at !== escaped && !'\r\n'.includes(text[at]); at++)
    if (text[at] === '"' && isBoundary(text, at + 1)) return at + 1;
  return escaped;
}

function misquoted(text: string, offset: number, known?: Census): Lexeme | undefined {
  const rest = restOfLine(text, offset);
  const [whole, open, value, close] = ODD_QUOTES.exec(rest) ?? [];
  if (whole) {
    const [title, message] = /^"+$/.test(open + close)
      ? ['Remove the doubled quote', `A quote of ${named(value)} is doubled.`]
      : ['Use straight quotes', `${named(value)} is written with typographic quotes. Use straight ones.`];
    const fix = replacing(title, { offset, end: offset + whole.length }, quoteName(unescapeName(value)));
    return typo(unescapeName(value), offset, whole.length, message, fix);
  }
  if (rest[0] !== '"') return undefined;
  // The text of a property may be empty.
  if (rest[1] === '"' && /=\s*$/.test(text.slice(Math.max(offset - REACH, 0), offset)))
    return { type: 'quoted', value: '', offset, end: offset + 2 };
  if (rest[1] === '"') return typo('""', offset, 2, 'A name cannot be empty.');
  const isDefinition = /(^|[;\r\n])[ \t]*$/.test(text.slice(Math.max(offset - REACH, 0), offset));
  const name = likelyName(rest.split('"')[1], isDefinition, known);
  const end = offset + 1 + name.length;
  if (!name)
    return typo(
      '"',
      offset,
      1,
      'This quote opens no name.',
      replacing('Remove the quote', { offset, end }, ''),
    );
  const fix = inserting('Add the closing quote', end, '"');
  return typo(name, offset, end - offset, `The closing quote of ${named(name)} is missing.`, fix);
}

/** The longest known name that `content` starts with; else what stands before a gate, an attribute or the `;`. */
function likelyName(content: string, isDefinition: boolean, known?: Census): string {
  const names = isDefinition ? known?.uses : known?.definitions;
  const prefixes = [...content.matchAll(/[\s;]|$/g)].map(({ index }) => content.slice(0, index));
  const before = content.split(/;|\s[^\s=]+\s*=|\s\/[/*]|\sblocks\s/i, 1)[0].trimEnd();
  const gate = [...before.matchAll(/\s+(\S+)/g)].findLast((word) => isDefinition && constructOf(word[1]));
  return prefixes.findLast((prefix) => names?.has(prefix)) ?? before.slice(0, gate?.index);
}

function typo(name: string, offset: number, length: number, message: string, fix?: Fix): Lexeme {
  return { type: 'quoted', value: canonicalName(name), offset, end: offset + length, typo: { message, fix } };
}

function restOfLine(text: string, from: number): string {
  return text.slice(from, from + REACH).split(/[\r\n]/, 1)[0];
}
