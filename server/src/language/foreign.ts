// Other tools' attributes: what each means there, and what it stops here.

/** `repair` is `probabilities`, unless they are asked for as if nothing were ever repaired. */
export type Stops = 'everything' | 'probabilities' | 'repair';

export interface Foreign {
  readonly stops: Stops;
  /** The end of a sentence that starts with the attribute, and what to write instead. */
  readonly why: string;
  /** The value with which it changes nothing. */
  readonly neutral?: 0 | 1;
}

const upkeep = (meaning: string, neutral?: 0 | 1): Foreign => ({
  stops: 'repair',
  why: `is ${meaning}, which is not supported.`,
  neutral,
});
const otherLaw = (meaning: string): Foreign => ({
  stops: 'probabilities',
  why: `names ${meaning}, which is not supported. Use \`lambda\`, \`phases\` and \`dorm\`.`,
});
const COMMON_CAUSE: Foreign = {
  stops: 'everything',
  why: 'is the share of a common cause, which is not supported. Give that share of the rate to a leaf of its own, under an `or` with this gate.',
  neutral: 0,
};

/** By the attribute in lower case. */
export const FOREIGN: ReadonlyMap<string, Foreign> = new Map(
  Object.entries({
    repl: {
      stops: 'everything',
      why: 'makes it several leaves in Galileo, which is not supported. Write each copy out.',
      neutral: 1,
    },
    beta: COMMON_CAUSE,
    beta_d: COMMON_CAUSE,
    res: {
      stops: 'probabilities',
      why: 'undoes a share of the failures. It must be a number from 0 to 1, beside a `lambda` with no `phases` or `prob`.',
      neutral: 0,
    },
    cov: {
      stops: 'probabilities',
      why: 'is a coverage, which is not supported. Give the failures that are not covered a leaf of their own.',
      neutral: 1,
    },
    aph: otherLaw('a phase-type law'),
    ext_failpdf: otherLaw("another tool's law"),
    ext_dormpdf: otherLaw("another tool's law"),
    ext_repairpdf: upkeep('a law of repair'),
    mttr: upkeep('a time to repair'),
    maintain: upkeep('a rate of maintenance', 0),
    interval: {
      stops: 'repair',
      why: 'names a phase in DFTCalc, but the leaf has no such phase. A time between tests is not supported.',
      neutral: 0,
    },
    test: upkeep('a time between proof tests'),
    first_test: upkeep('the time of a proof test'),
    test_coverage: upkeep('the coverage of a proof test', 1),
    dc: upkeep('the coverage of diagnostics', 0),
  } satisfies Record<string, Foreign>),
);
