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
    paths: /^(code|output\.diagnostics)/,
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
    last: '1821923',
    command: /^synth .*shared-12.dft --limit 2 --schedule$/,
    paths: /^output\.scenarios\.\d\.schedule\.leaves$/,
  },
  {
    why: 'A dependent could not be forced after its own duration, so late triggers were missed',
    last: '1821923',
    command: /^synth .*(gate-fdep|fdep-over-vote)\.dft/,
    paths: /^output\.(count|scenarios$|scenarios\.0\.(forced|time|regions))/,
  },
  {
    why: 'The misspelt `lamda` and `cots` were skipped, and the answer was of another model',
    last: '1821923',
    command: /^(synth|pareto|defend) .*field\/absurd-values\.dft/,
    paths: /^(code|output)$/,
  },
  {
    why: 'A `dorm` above 1, and an attribute of a construct that is refused anyway, got needless warnings',
    last: '1821923',
    command: /^check .*field\/(absurd-values|dialect-gates)\.dft/,
    paths: /^output\.diagnostics/,
  },
  {
    why: 'A mission time of 1 was invented for models whose steps take longer than that',
    last: '1821923',
    command: /^(risk|pareto|defend) .*risk\/attack-0[13579]\.dft(?! --time)/,
    paths: /^(code|output)$/,
  },
  {
    why: 'The plans went by cost, and the recommendation beside them by probability',
    last: '1821923',
    command: /^defend .*pumping-station\.dft --budget 2000$/,
    paths: /^output\.(?!recommendation|question|complete)/,
  },
  {
    why: 'An accident passed for an attack of cost 0, which beat every attack and which no defense could make dearer',
    last: '1821923',
    command: /^(pareto|defend) .*pumping-station\.dft$/,
    paths: /^output\.(points\.0\.|undefended|baseline|plans|neverHelp|ranking|cut)/,
  },
  {
    why: 'An accident passed for the cheapest and the fastest attack, before and after',
    last: '1821923',
    command: /^defend .*pumping-station\.dft (--by probability )?--budget 2000$/,
    paths: /^output\.recommendation\.(before|after)\.(cheapest|fastest|steps)/,
  },
];
