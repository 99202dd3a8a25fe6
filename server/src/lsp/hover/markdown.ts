// Users' names go into a hover as code, in which nothing is markup, and their text with its markup escaped.
import { grouped } from '../../common';
import { shorten } from '../../drawing';
import { codeSpan, ticksFor } from '../../formats/markdown';
import { linksIn } from '../../presentation/links';

const NAME_EMS = 30;
const TEXT_EMS = 500;
const MOST_LISTED = 5;

export function codeName(name: string): string {
  return codeSpan(shorten(name, NAME_EMS, 1));
}

/** With its links, and no others: Markdown would also make one of `http://`, `www.` and an e-mail address. */
export function userText(text: string): string {
  const escaped = (plain: string): string => plain.replace(/[\\`*_[\]<>&~$@|!]|:(?=\S)|(?<=www)\./gi, '\\$&');
  return linksIn(shorten(text, TEXT_EMS, 1))
    .map((piece) =>
      piece.href ? `[${escaped(piece.text)}](<${piece.href.replaceAll('&', '\\&')}>)` : escaped(piece.text),
    )
    .join('');
}

export function fenced(text: string): string {
  const fence = ticksFor(text, 3);
  return `${fence}text\n${text}\n${fence}`;
}

/** The first few in words, and then how many more there are. */
export function fewOf<T>(items: readonly T[], word: (item: T) => string): string[] {
  if (items.length <= MOST_LISTED) return items.map(word);
  return [...items.slice(0, MOST_LISTED - 1).map(word), `${grouped(items.length - MOST_LISTED + 1)} more`];
}
