import type { TextDocument } from 'langium';

/** A stretch of the text, in UTF-16 code units from 0. The end is not part of it. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

export interface Fix {
  readonly title: string;
  readonly edits: (Span & { readonly text: string })[];
  /** The name of the file that it edits, if that is not the one in which it is offered. */
  readonly file?: string;
  /** Set when it lets an analysis go on without some of the input. */
  readonly leavesOut?: true;
}

export type Severity = 'error' | 'warning' | 'note';

/** The code of a note that is true of scenarios, and not of probabilities. */
export const SCENARIOS_ONLY = 'scenarios-only';

/** The code of the error that a file has no top, which one that is included does not need. */
export const NO_TOP = 'missing-toplevel';

/** The same for a file that only declares, and so can serve only to be included. */
export const NO_NODES = 'no-nodes';

/** The code of a range that is typed like a difference. */
const RANGE = 'range';

/** The code of a `fails` that is wrong, and of what contradicts it. */
export const CANNOT_FAIL = 'cannot-fail';

/** The code of a figure that is written as text. */
export const QUOTED_FIGURE = 'quoted-figure';

/** The code of a unit that stops only probabilities. */
export const UNIT_OF_CHANCES = 'unit-of-chances';

/** Whether a problem with this code is an error only where it can affect the top. The model is still drawn then. */
export function isRefusingError(code?: string): boolean {
  return [RANGE, CANNOT_FAIL, QUOTED_FIGURE, UNIT_OF_CHANCES].some((each) => each === code);
}

export interface Problem extends Span {
  readonly severity: Severity;
  readonly message: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
  /** Its kind, when that kind has quick fixes. */
  readonly code?: string;
  /** The likeliest first. */
  readonly fixes: readonly Fix[];
  /** Set when it is not in the model's own file: the name of its file, and the path in the root that leads there. */
  readonly elsewhere?: { readonly file: string; readonly via: Span };
}

export function problemAt(
  lines: TextDocument,
  { offset, end }: Span,
  severity: Severity,
  message: string,
): Problem {
  const { line, character } = lines.positionAt(offset);
  return { severity, message, line: line + 1, column: character + 1, offset, end, fixes: [] };
}

export function replacing(title: string, { offset, end }: Span, text: string): Fix {
  return { title, edits: [{ offset, end, text }] };
}

export function inserting(title: string, offset: number, text: string): Fix {
  return replacing(title, point(offset), text);
}

export function point(offset: number): Span {
  return { offset, end: offset };
}

/** Text that cannot be read at all, or a value that is not an exact linear expression. */
export class TextError extends Error {
  constructor(
    message: string,
    readonly span: Span = point(0),
  ) {
    super(message);
  }
}
