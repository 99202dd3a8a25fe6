import * as v from 'valibot';
import { type Entry, FIRST_QUESTION, ViewQuestion } from '../../../server/src/lsp/protocol';

const finite = v.pipe(v.number(), v.finite());

export const Zoom = v.object({ x: finite, y: finite, k: v.pipe(finite, v.gtValue(0)) });
export type Zoom = v.InferOutput<typeof Zoom>;

const SectionName = v.picklist(['whatIf', 'scenarios', 'tree', 'schedule', 'front', 'thresholds', 'advice']);
export type SectionName = v.InferOutput<typeof SectionName>;

/** What the view keeps for each file. */
const Choices = v.object({
  question: ViewQuestion,
  closed: v.array(SectionName),
  /** How many inputs to show of a gate, or roots for null. */
  shown: v.array(v.tuple([v.nullable(v.string()), v.number()])),
  unfolded: v.boolean(),
  /** The node that was last searched for. */
  found: v.nullable(v.string()),
  /** Null while the tree fits itself to its pane. */
  zoom: v.nullable(Zoom),
});
export type Choices = v.InferOutput<typeof Choices>;

export const FIRST_CHOICES: Choices = {
  question: FIRST_QUESTION,
  closed: [],
  shown: [],
  unfolded: false,
  found: null,
  zoom: null,
};

const FILES_KEPT = 50;
const Saved = v.array(v.tuple([v.string(), Choices]));

/** What another version saved, and this one cannot read, is dropped. */
export function restore(saved: unknown): Map<string, Choices> {
  return new Map(v.parse(v.fallback(Saved, []), saved));
}

/** The file chosen for longest ago is the first to be forgotten. */
export function remember(
  all: ReadonlyMap<string, Choices>,
  uri: string,
  choices: Choices,
): Map<string, Choices> {
  const others = [...all].filter(([other]) => other !== uri);
  return new Map([...others.slice(1 - FILES_KEPT), [uri, choices]]);
}

export function textOf(entries: readonly Entry[], name: string): string {
  return entries.find((entry) => entry.name === name)?.text ?? '';
}

export function withText(entries: readonly Entry[], name: string, text: string): Entry[] {
  const others = entries.filter((entry) => entry.name !== name);
  return text === '' ? others : [...others, { name, text }];
}
