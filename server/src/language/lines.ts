/** Counted from 0, as in LSP. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

export interface Range {
  readonly start: Position;
  readonly end: Position;
}

/** The last index at which `isAtOrBefore` holds, or -1. It must hold for a prefix of the items. */
export function lastIndexWhere<T>(items: readonly T[], isAtOrBefore: (item: T) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (isAtOrBefore(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Turns offsets into lines and columns. A line ends in LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0];

  constructor(readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  /** The line end that the text uses, for edits to match. */
  get lineEnd(): string {
    const next = this.starts.at(1);
    if (next === undefined) return '\n';
    return this.text.endsWith('\r\n', next) ? '\r\n' : this.text[next - 1];
  }

  lineAt(offset: number): number {
    return lastIndexWhere(this.starts, (start) => start <= offset);
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: offset - this.starts[line] };
  }

  rangeOf(span: { readonly offset: number; readonly end: number }): Range {
    return { start: this.positionAt(span.offset), end: this.positionAt(span.end) };
  }

  /** Where the line that holds `offset` ends, before its line end. */
  endOfLineAt(offset: number): number {
    const next = this.starts.at(this.lineAt(offset) + 1);
    if (next === undefined) return this.text.length;
    return next - (this.text.endsWith('\r\n', next) ? 2 : 1);
  }
}
