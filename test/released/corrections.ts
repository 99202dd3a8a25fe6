/** Recorded results that were wrong. Every other recorded field and value still holds. */
export const CORRECTIONS: readonly {
  /** Why the recorded result was wrong. */
  why: string;
  /** Matches the command line. */
  command: RegExp;
  /** Matches the paths that differ, such as `code` and `output.points.0.cost`. */
  paths: RegExp;
}[] = [];
