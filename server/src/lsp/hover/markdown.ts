// Users' names go into a hover only as code, in which nothing is markup.
import { grouped } from '../../common';
import { shorten } from '../../drawing';

const NAME_EMS = 30;
const MOST_LISTED = 5;

export function codeName(name: string): string {
  const text = shorten(name, NAME_EMS, 1);
  const [ticks, gap] = [ticksFor(text, 1), text.includes('`') ? ' ' : ''];
  return ticks + gap + text + gap + ticks;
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

/** A run of backticks that is longer than any in the text. */
function ticksFor(text: string, least: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
