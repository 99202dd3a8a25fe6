// Other tools' attributes: what each means there, and what it stops here.

/** `repair` is `probabilities`, unless they are asked for as if nothing were ever repaired. */
export type Stops = 'everything' | 'probabilities' | 'repair';

interface Foreign {
  readonly stops: Stops;
  /** The end of a sentence that starts with the attribute, and what to write instead. */
  readonly why: string;
  /** The value with which it changes nothing. */
  readonly neutral?: 0 | 1;
}

const upkeep = (meaning: string, advice: string, neutral?: 0 | 1): Foreign => ({
  stops: 'repair',
  why: `is ${meaning}, which is not supported. ${advice}`,
  neutral,
});
const otherLaw = (meaning: string): Foreign => ({
  stops: 'probabilities',
  why: `names ${meaning}, which is not supported. Use \`lambda\`, \`phases\` and \`dorm\`.`,
});

/** By the attribute in lower case. */
export const FOREIGN: ReadonlyMap<string, Foreign> = new Map(
  Object.entries({
    repl: {
      stops: 'everything',
      why: 'makes it several leaves in Galileo, which is not supported. Write each copy out.',
      neutral: 1,
    },
    cov: {
      stops: 'probabilities',
      why: 'is a coverage, which is not supported. Give the failures that are not covered a leaf of their own.',
      neutral: 1,
    },
    aph: otherLaw('a phase-type law'),
    ext_failpdf: otherLaw("another tool's law"),
    ext_dormpdf: otherLaw("another tool's law"),
    ext_repairpdf: upkeep('a law of repair', 'Write `repair` or `mttr`, for an exponential time.'),
    maintain: upkeep(
      'a rate of maintenance',
      'Write `repair` for a rate of repair, or add an inspection.',
      0,
    ),
  } satisfies Record<string, Foreign>),
);
