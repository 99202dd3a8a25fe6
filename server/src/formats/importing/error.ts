/** The file is not a tree that can be imported. The message names the cause, and the line if there is one. */
export class ImportError extends Error {}

export interface SourceLine {
  readonly line: number;
  /** Absent in the one file that the user named. */
  readonly file?: string;
}

/** `3`, or `3 of pumps.xml` */
export function lineOf({ line, file }: SourceLine): string {
  return file === undefined ? `${line}` : `${line} of ${file}`;
}

export function refuse(place: SourceLine, cause: string): never {
  throw new ImportError(`Line ${lineOf(place)}: ${cause}.`);
}

/** The file does not say which node is the top, or the one that was asked for cannot be. */
export class TopError extends ImportError {
  constructor(
    message: string,
    /** The gates that no other uses. */
    readonly candidates: readonly string[] = [],
  ) {
    super(message);
  }
}
