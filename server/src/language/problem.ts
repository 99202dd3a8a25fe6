import { grouped, MAX_PROBLEMS } from './limits';
import type { Lines } from './lines';

/** A stretch of the text, in UTF-16 code units from 0. The end is not part of it. */
export interface Span {
  readonly offset: number;
  readonly end: number;
}

interface Edit extends Span {
  readonly text: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

export type Severity = 'error' | 'warning' | 'note';

export interface Problem extends Span {
  readonly severity: Severity;
  readonly message: string;
  /** Counted from 1. */
  readonly line: number;
  /** Counted from 1. */
  readonly column: number;
  /** The likeliest first. */
  readonly fixes: readonly Fix[];
}

export function replacing(title: string, { offset, end }: Span, text: string): Fix {
  return { title, edits: [{ offset, end, text }] };
}

export function inserting(title: string, offset: number, text: string): Fix {
  return replacing(title, { offset, end: offset }, text);
}

export function point(offset: number): Span {
  return { offset, end: offset };
}

/** Collects the problems of one text. */
export class Report {
  readonly problems: Problem[] = [];
  private readonly counts = { error: 0, warning: 0, note: 0 };

  constructor(readonly lines: Lines) {}

  get errorCount(): number {
    return this.counts.error;
  }

  error(span: Span, message: string, ...fixes: (Fix | undefined)[]): void {
    this.add('error', span, message, fixes);
  }

  warning(span: Span, message: string, ...fixes: (Fix | undefined)[]): void {
    this.add('warning', span, message, fixes);
  }

  note(span: Span, message: string): void {
    this.add('note', span, message, []);
  }

  lineOf(span: Span): number {
    return this.lines.lineAt(span.offset) + 1;
  }

  private add(severity: Severity, { offset, end }: Span, message: string, fixes: (Fix | undefined)[]): void {
    const excess = ++this.counts[severity] - MAX_PROBLEMS;
    if (excess > 0) return;
    const { line, character } = this.lines.positionAt(offset);
    this.problems.push({
      severity,
      message:
        excess === 0
          ? `${message} No more ${severity}s are listed after these ${grouped(MAX_PROBLEMS)}.`
          : message,
      line: line + 1,
      column: character + 1,
      offset,
      end,
      fixes: fixes.filter((fix) => fix !== undefined),
    });
  }
}
