/** The file is not a tree that can be imported. The message names the cause, and the line if there is one. */
export class ImportError extends Error {}

export interface SourceLine {
  readonly line: number;
}

export function refuse({ line }: SourceLine, cause: string): never {
  throw new ImportError(`Line ${line}: ${cause}.`);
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
