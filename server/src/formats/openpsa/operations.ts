import { max, min, numerator, ONE, type Rational, rational, rounded, toNumber, ZERO } from '../../geometry';

interface Operation {
  /** The fewest and the most operands. */
  readonly arity: readonly [number, number];
  /**
   * Throws a `RangeError` where there is no result that a float can hold.
   * Absent where `Arithmetic` does the work, which keeps parameters.
   */
  readonly apply?: (operands: readonly Rational[]) => Rational;
  /** Set on a random deviate: what its operands must be, in words and as a test. */
  readonly needs?: readonly [words: string, holds: (operands: readonly Rational[]) => boolean];
}

/** A fraction with a longer numerator or denominator is rounded to a float, or squaring could go on to fill the memory. */
const LONGEST = 10n ** 100n;

const FLOAT_FUNCTIONS = [
  'acos',
  'asin',
  'atan',
  'cos',
  'cosh',
  'exp',
  'log',
  'log10',
  'sin',
  'sinh',
  'sqrt',
  'tan',
  'tanh',
] as const;

const POSITIVE: Operation['needs'] = [
  'arguments above 0',
  (operands) => operands.every((each) => each.gt(0)),
];

const ANY_NUMBER = [1, Infinity] as const;

/** Open-PSA's arithmetic, exact where that is possible, and the mean of each of its random deviates. */
export const OPERATIONS: ReadonlyMap<string, Operation> = new Map<string, Operation>([
  ...['add', 'sub', 'mul', 'div'].map((name) => [name, { arity: ANY_NUMBER }] as const),
  ['neg', { arity: [1, 1] }],
  ['min', folding(min)],
  ['max', folding(max)],
  [
    'mean',
    { arity: ANY_NUMBER, apply: (all) => all.reduce((a, b) => shortened(a.add(b))).div(BigInt(all.length)) },
  ],
  ['abs', taking(1, (a) => a.abs())],
  ['ceil', taking(1, (a) => a.ceil())],
  ['floor', taking(1, (a) => a.floor())],
  ['mod', taking(2, (a, b) => rational(wholePart(a) % wholePart(b)))],
  ['pow', taking(2, power)],
  ['pi', taking(0, () => rounded(Math.PI))],
  ...FLOAT_FUNCTIONS.map((name) => [name, taking(1, (a) => rounded(Math[name](toNumber(a))))] as const),

  [
    'uniform-deviate',
    {
      ...taking(2, (low, high) => low.add(high).div(2n)),
      needs: ['its low end below its high end', ([low, high]) => low.lt(high)],
    },
  ],
  [
    'normal-deviate',
    { ...taking(2, (mean) => mean), needs: ['a deviation above 0', ([, deviation]) => deviation.gt(0)] },
  ],
  [
    'lognormal-deviate',
    {
      arity: [2, 3],
      apply: lognormalMean,
      needs: [
        'a deviation above 0, or else a mean above 0, an error factor above 1 and a level between 0 and 1',
        isLognormal,
      ],
    },
  ],
  ['gamma-deviate', { ...taking(2, (shape, scale) => shape.mul(scale)), needs: POSITIVE }],
  ['beta-deviate', { ...taking(2, (alpha, beta) => quotient(alpha, alpha.add(beta))), needs: POSITIVE }],
  [
    'histogram',
    {
      arity: [2, Infinity],
      apply: histogramMean,
      needs: ['rising bounds, and weights of 0 or more', isHistogram],
    },
  ],
]);

export function shortened(value: Rational): Rational {
  if (value.n < LONGEST && value.d < LONGEST) return value;
  const float = toNumber(value);
  if (float === 0) throw new RangeError('Too small for a float');
  return rounded(float);
}

function folding(combine: (a: Rational, b: Rational) => Rational): Operation {
  return { arity: ANY_NUMBER, apply: (operands) => operands.reduce((a, b) => shortened(combine(a, b))) };
}

function taking(count: number, apply: (...operands: Rational[]) => Rational): Operation {
  return { arity: [count, count], apply: (operands) => apply(...operands) };
}

export function quotient(a: Rational, b: Rational): Rational {
  if (b.equals(0)) throw new RangeError('Division by zero');
  return a.div(b);
}

function power(base: Rational, exponent: Rational): Rational {
  const LARGEST_EXACT = 100n;
  if (exponent.d !== 1n || exponent.n > LARGEST_EXACT) return rounded(toNumber(base) ** toNumber(exponent));
  const raised = rational(numerator(base) ** exponent.n, base.d ** exponent.n);
  return exponent.lt(0) ? quotient(ONE, raised) : raised;
}

function wholePart({ s, n, d }: Rational): bigint {
  return (s * n) / d;
}

/** Three operands are the mean, an error factor and its level. Two are the mean and deviation of the logarithm. */
function lognormalMean([first, second, level]: readonly Rational[]): Rational {
  return level ? first : rounded(Math.exp(toNumber(first.add(second.mul(second).div(2n)))));
}

function isLognormal(operands: readonly Rational[]): boolean {
  const [[first, second], level] = [operands, operands.at(2)];
  return level ? first.gt(0) && second.gt(1) && level.gt(0) && level.lt(1) : second.gt(0);
}

function isHistogram([lowest, ...bins]: readonly Rational[]): boolean {
  return bins.every((value, at) =>
    at % 2 === 1 ? !value.lt(0) : value.gt(at === 0 ? lowest : bins[at - 2]),
  );
}

/** The operands are the lowest bound, then the upper bound and the weight of each bin. */
function histogramMean([lowest, ...bins]: readonly Rational[]): Rational {
  let [from, weights, moments] = [lowest, ZERO, ZERO];
  for (let index = 0; index < bins.length; index += 2) {
    const [to, weight] = [bins[index], bins[index + 1]];
    weights = shortened(weights.add(weight));
    moments = shortened(moments.add(from.add(to).div(2n).mul(weight)));
    from = to;
  }
  return quotient(moments, weights);
}
