// What a file says about how likely its leaves are. Synthesis reads none of it.
import { type Point, Rational } from '../geometry';

export const CHANCE_KEYS = ['lambda', 'phases', 'shape', 'rate', 'mean', 'stddev', 'prob', 'dorm'] as const;

/** How a leaf's failures are found and undone. */
export const UPKEEP_KEYS = [
  'repair',
  'mttr',
  'test',
  'first_test',
  'dc',
  'test_coverage',
  'res',
  'interval',
] as const;

/** The shares of a common cause. They are written on a gate, and kept on its leaves. */
export const SHARE_KEYS = ['beta', 'beta_d'] as const;

export const ALL_CHANCE_KEYS = [...CHANCE_KEYS, ...UPKEEP_KEYS, ...SHARE_KEYS] as const;

export type ChanceKey = (typeof ALL_CHANCE_KEYS)[number];

/** A value that holds parameters. It need not be linear in them: `1/mttf`, `beta*lambda`. */
export interface OpenValue {
  /** As written, without its spaces. */
  readonly text: string;
  readonly parameters: readonly string[];
  /** Given all its parameters. Undefined where it divides by zero, or has too many digits. */
  readonly at: (values: Point) => Rational | undefined;
}

/** The probability attributes of a leaf, as docs/reference/probability.md defines them. */
export type ChanceValues = { readonly [Key in ChanceKey]?: Rational | OpenValue };

/** When an inspection comes: every so long, or after so many exponential stages, again and again. */
export type Inspection =
  | { readonly kind: 'periodic'; readonly period: Rational }
  | { readonly kind: 'staged'; readonly stages: number; readonly rate: number };

/** An attribute with which no probability can be computed. To synthesis it is only a warning. */
export interface BadValue {
  readonly node: number;
  /** A whole sentence that names the attribute and the node. */
  readonly message: string;
}

/** e^30 seconds are 300,000 years, so a greater `mean` is that of the time itself. */
export const GREATEST_LOG_MEAN = 30n;

type Range = readonly [holds: (value: Rational) => boolean, words: string];

const FRACTION: Range = [(value) => !value.lt(0) && !value.gt(1), 'from 0 to 1'];
const NOT_NEGATIVE: Range = [(value) => !value.lt(0), '0 or more'];
const POSITIVE: Range = [(value) => value.gt(0), 'above 0'];
const isWhole = (value: Rational): boolean => value.floor().equals(value);
const RANGES: Record<ChanceKey, Range> = {
  lambda: NOT_NEGATIVE,
  phases: [(value) => value.gt(0) && isWhole(value), 'a whole number, 1 or more'],
  shape: POSITIVE,
  rate: POSITIVE,
  mean: [
    (value) => !value.gt(GREATEST_LOG_MEAN),
    `${GREATEST_LOG_MEAN} or less, as it is the mean of the logarithm`,
  ],
  stddev: POSITIVE,
  prob: FRACTION,
  dorm: NOT_NEGATIVE,
  repair: NOT_NEGATIVE,
  mttr: POSITIVE,
  test: POSITIVE,
  first_test: NOT_NEGATIVE,
  dc: FRACTION,
  test_coverage: FRACTION,
  res: FRACTION,
  interval: [
    (value) => !value.lt(0) && isWhole(value),
    'a whole number, as it names a phase. The time between tests is `test`',
  ],
  beta: FRACTION,
  beta_d: FRACTION,
};

/** Probabilities are computed in doubles, which must hold products of these. */
const LARGEST = 10n ** 150n;

export function isChanceKey(key: string): key is ChanceKey {
  return Object.hasOwn(RANGES, key);
}

/** What the attribute must be, in words, when this value is not that. */
export function unmetRange(key: ChanceKey, value: Rational): string | undefined {
  const [holds, words] = RANGES[key];
  if (!holds(value)) return words;
  const { n, d } = value.abs();
  return n > LARGEST * d || (n > 0n && n * LARGEST < d) ? 'from 1e-150 to 1e150 in size' : undefined;
}

export function parametersOf(chances: ChanceValues = {}): string[] {
  return Object.values(chances).flatMap((value) => (value instanceof Rational ? [] : value.parameters));
}
