// What an answer looks like to people, in no medium. Blocks are plain data, so they can be sent to the view.
import type { Picture, Tree } from './pictures';

/** In a plain string, backticks mark what is typed in a file or a command. */
export type Span = string | Styled | Names;

interface Styled {
  /** `user` is the text of a property, in which a page finds links. */
  readonly style: 'figure' | 'formula' | 'muted' | 'better' | 'worse' | 'user';
  readonly text: string;
}

/** A list of steps or defenses. A medium with little room may cut one that is not `whole`. */
export interface Names {
  readonly names: readonly string[];
  /** By place: what is said after a name, such as `(rate 0)`. */
  readonly marks?: readonly string[];
  readonly whole?: boolean;
  /** The list that this one is compared with. The names that it lacks stand out. */
  readonly against?: readonly string[];
}

export type Line = readonly Span[];

/**
 * A `lead` is the answer itself, and a `warning` must not be missed. A `note` says what the answer rests on, once in
 * a document. An `about` explains a page to a newcomer, and the terminal leaves it out.
 */
type Tone = 'lead' | 'plain' | 'warning' | 'note' | 'about';

/** What something stands for, where the medium lets the user try it. */
export type Option = { readonly selected: string } | { readonly deploy: readonly string[] };

export interface Sentence {
  readonly kind: 'sentence';
  readonly tone: Tone;
  readonly line: Line;
  readonly option?: Option;
}

export interface Row {
  readonly cells: readonly Line[];
  /** Goes under the last cell. */
  readonly below?: string;
  readonly option?: Option;
}

export interface Table {
  readonly kind: 'table';
  /** For those who cannot see it. */
  readonly label: string;
  readonly heads: readonly string[];
  readonly rows: readonly Row[];
  /** Set where a page must not leave out rows, however many there are. */
  readonly isWhole?: boolean;
}

/** All that it takes to select a scenario, and to light it in the tree and in the text. */
export interface ScenarioMark {
  readonly identity: string;
  readonly steps: readonly string[];
  readonly forced: readonly string[];
  readonly gates: readonly string[];
}

/** One entry of a list. Each is a block of its own, so that a long list can stream. */
export interface Item {
  readonly kind: 'item';
  /** Absent where it stands alone. */
  readonly number?: number;
  /** Short labelled figures, which a page sets side by side. */
  readonly figures: readonly Line[];
  readonly lines: readonly Line[];
  /** What a page shows once the item is opened. */
  readonly details: readonly Block[];
  /** Those of its steps, for a page. */
  readonly properties?: Table;
  readonly scenario: ScenarioMark;
}

export type Block =
  | { readonly kind: 'heading'; readonly text: string }
  | Sentence
  | Table
  | Item
  /** `table` has the same figures. A page folds it, and the terminal prints it in place of the plot. */
  | { readonly kind: 'plot'; readonly picture: Picture; readonly table?: Table }
  | { readonly kind: 'tree'; readonly tree: Tree };

export const heading = (text: string): Block => ({ kind: 'heading', text });

const toned =
  (tone: Tone) =>
  (...line: Line): Sentence => ({ kind: 'sentence', tone, line });

export const lead = toned('lead');
export const plain = toned('plain');
export const warning = toned('warning');
export const about = toned('about');

export const notes = (sentences: readonly string[]): Sentence[] =>
  sentences.map((sentence) => toned('note')(sentence));

export const figure = (text: string): Span => ({ style: 'figure', text });
export const formula = (text: string): Span => ({ style: 'formula', text });
export const muted = (text: string): Span => ({ style: 'muted', text });
export const userText = (text: string): Span => ({ style: 'user', text });

/** A cell of one span needs no brackets. */
export function row(cells: readonly (Span | Line)[], rest: Omit<Row, 'cells'> = {}): Row {
  return { cells: cells.map((cell) => [cell].flat()), ...rest };
}

export function table(label: string, heads: readonly string[], rows: readonly Row[]): Table {
  return { kind: 'table', label, heads, rows };
}

/** Gives a filter that lets each note through once. */
export function firstMentions(): (block: Block) => boolean {
  const said = new Set<string>();
  return (block) => {
    if (block.kind !== 'sentence' || block.tone !== 'note') return true;
    const words = JSON.stringify(block.line);
    return !said.has(words) && Boolean(said.add(words));
  };
}

export function scenariosIn(blocks: readonly Block[] = []): ScenarioMark[] {
  return blocks.flatMap((block) => (block.kind === 'item' ? block.scenario : []));
}

export function picturesIn<Type extends Picture['type']>(
  type: Type,
  blocks: readonly Block[] = [],
): Extract<Picture, { type: Type }>[] {
  return blocks
    .flatMap((block) => (block.kind === 'plot' ? block.picture : []))
    .filter((picture): picture is Extract<Picture, { type: Type }> => picture.type === type);
}
