import type { AstNode } from 'langium';
import type { File } from '../generated/ast';
import { nearest } from '../names';
import { Report } from '../problem';
import { spanOf } from '../syntax/cst';
import type { Syntax } from '../syntax/parser';
import { Scope } from './scope';

/** A search for a near name reads every name, so only the first few errors get one. */
const MAX_SUGGESTIONS = 50;

/** What all the checks of one file share. */
export class Context {
  readonly file: File;
  readonly report: Report;
  readonly scope: Scope;
  private suggestions = 0;

  constructor(readonly syntax: Syntax) {
    this.file = syntax.value;
    this.report = new Report(syntax.lines);
    this.scope = new Scope(this.file, this.report);
  }

  /** Whether some of the statement could not be read. It has its error already. */
  isIncomplete(statement: AstNode): boolean {
    const { incomplete } = this.syntax;
    return incomplete.size > 0 && incomplete.has(spanOf(statement).offset);
  }

  /** Whether text that could not be read may define or use the name. */
  mayBeElsewhere(name: string): boolean {
    return this.syntax.isCutShort || this.syntax.skipped.has(name);
  }

  /** After an error, what is unused or out of reach is more likely its echo than a second mistake. */
  get isFaultless(): boolean {
    return this.report.errorCount === 0 && this.syntax.problems.length === 0;
  }

  suggest(word: string, candidates: Iterable<string>, tolerance?: number): string | undefined {
    return this.suggestions++ < MAX_SUGGESTIONS ? nearest(word, candidates, tolerance) : undefined;
  }
}
