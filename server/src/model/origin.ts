/** Where something is written. Lines and columns count from 1, and the end is not part of it. */
export interface Origin {
  /** As the reader of the text named it. */
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** For a node that a solver makes up. */
export const NOWHERE: Origin = { file: '', line: 0, column: 0, endLine: 0, endColumn: 0 };
