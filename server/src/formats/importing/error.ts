/** The file is not a tree that can be imported. The message names the cause, and the line if there is one. */
export class ImportError extends Error {}

export interface Place {
  readonly line: number;
}

export function refuse({ line }: Place, cause: string): never {
  throw new ImportError(`Line ${line}: ${cause}.`);
}
