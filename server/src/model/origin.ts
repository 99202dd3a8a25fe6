/** Where something is written. Lines and columns count from 1, and the end is not part of it. */
export interface Origin {
  /** As the reader of the text named it. */
  readonly file: string;
  /** Set when that is not the model's own file, but one that it includes or uses. */
  readonly isElsewhere?: boolean;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** For a node that a solver makes up. */
export const NOWHERE: Origin = { file: '', line: 0, column: 0, endLine: 0, endColumn: 0 };

/** One of the files of a model. */
export interface Source {
  /** As in `Origin.file`: a path on the command line, and a URI in the editor. */
  readonly name: string;
  readonly text: string;
}

/** The name of a source without its folders, for a message. */
export function shortName(name: string): string {
  const last = name.slice(name.search(/[^/\\]*$/));
  return /^[a-z][\w+.-]+:\//i.test(name) ? decodeURIComponent(last) : last;
}

/** As in "Line 3", or "Line 3 of common.dft" for a line in another file than the model's own. */
export function lineLabel(line: number, otherFile?: string): string {
  return otherFile === undefined ? `Line ${line}` : `Line ${line} of ${shortName(otherFile)}`;
}

export function otherFileOf({ file, isElsewhere }: Origin): string | undefined {
  return isElsewhere ? file : undefined;
}
