import { appendTo, quoteName } from '../../common';
import { isOwnWord, looksNumeric } from '../../language/vocabulary';
import { oneLine } from './notes';

const MAX_NAME = 40;

/** A label, a comment or an attribute, as the file has it. */
export type Remark = readonly [key: string, text: string];

/** The letters and digits of a title, with `_` for all else. */
export function identifierOf(title: string): string {
  const words = title.normalize('NFC').match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['unnamed'];
  return [...words.join('_').replace(/^\p{N}/u, '_$&')].slice(0, MAX_NAME).join('');
}

/**
 * `label="Stuck closed"`, for each key. A key that the language reads gets another name, and a number gets brackets.
 * @param declared The ratings of the model.
 */
export function propertyWords(remarks: Iterable<Remark>, declared: readonly string[] = []): string[] {
  const spellings = new Map<string, string>();
  const texts = new Map<string, string[]>();
  for (const [written, text] of remarks) {
    const wanted = identifierOf(written);
    const key = isOwnWord(wanted) || declared.includes(wanted.toLowerCase()) ? `${wanted}_note` : wanted;
    if (!spellings.has(key.toLowerCase())) spellings.set(key.toLowerCase(), key);
    appendTo(texts, spellings.get(key.toLowerCase())!, oneLine(text));
  }
  return [...texts].map(([key, all]) => {
    const text = [...new Set(all)].join('; ');
    return `${key}=${quoteName(looksNumeric(text) ? `(${text})` : text)}`;
  });
}
