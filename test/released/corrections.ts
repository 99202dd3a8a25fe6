/** The commits that were released, oldest first. */
export const RELEASES = ['30936d0', '1821923'];

/** Recorded results that were wrong, and one choice among equals. Every other recorded field and value still holds. */
export const CORRECTIONS: readonly {
  /** Why the recorded result does not hold. */
  why: string;
  /** The last release that gave it. */
  last: string;
  /** Matches the command line. */
  command: RegExp;
  /** Matches the paths that differ, such as `code` and `output.points.0.cost`. */
  paths: RegExp;
}[] = [
  {
    why: "Other tools' values and gates were syntax errors",
    last: '30936d0',
    command: /^check .*field\/(call-value|dialect-gates|old-storm-gates)\.dft/,
    paths: /^(code|output\.diagnostics)$/,
  },
  {
    why: "A call as the value of another tool's attribute was a syntax error",
    last: '30936d0',
    command: /^(synth|pareto|defend) .*field\/call-value\.dft/,
    paths: /^(code|output)$/,
  },
  {
    why: 'Absurd values, and a `seq` that Storm reads differently, passed without a word',
    last: '30936d0',
    command: /^check .*field\/(absurd-values|seq-as-input)\.dft/,
    paths: /^output\.diagnostics$/,
  },
  {
    why: 'The point (10, 1000) took its cost and its damage at different values of `size`, and no attack reaches it.',
    last: '30936d0',
    command: /^pareto .*unreachable-point.dft --axes cost,damage$/,
    paths: /^output\.points$/,
  },
  {
    why: 'A schedule is any one run with the recorded steps, values and time. Here it is another, as legal as the recorded one.',
    last: '30936d0',
    command: /^synth .*shared-12.dft --limit 2 --schedule$/,
    paths: /^output\.scenarios\.\d\.schedule\.leaves$/,
  },
];
