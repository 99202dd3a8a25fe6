// Open-PSA's laws of failure over time, as the attributes of a leaf.
import { ONE, type Rational, toNumber, ZERO } from '../../geometry';
import type { Amount } from './amounts';

export const LAW_KEYS = ['lambda', 'shape', 'rate', 'test', 'first_test', 'repair'] as const;

/** The power of time in each attribute. */
export const POWERS: Record<(typeof LAW_KEYS)[number], number> = {
  lambda: -1,
  shape: 0,
  rate: 1,
  test: 1,
  first_test: 1,
  repair: -1,
};

/** The chance that a leaf with these attributes is down at a time. */
export type Law = { readonly [Key in (typeof LAW_KEYS)[number]]?: Amount };

/** An argument before the time: the attribute that it becomes, or what it means if it can only be 0. */
type Argument = keyof Law | { readonly mustBeZero: string };

/** By the element and the number of its arguments. */
export const LAWS: ReadonlyMap<string, readonly Argument[]> = new Map<string, readonly Argument[]>([
  ['exponential 2', ['lambda']],
  ['GLM 4', [{ mustBeZero: 'a γ above 0, the chance of being down at the start' }, 'lambda', 'repair']],
  ['Weibull 4', ['rate', 'shape', { mustBeZero: 'a time shift above 0' }]],
  ['periodic-test 4', ['lambda', 'test', 'first_test']],
  ['periodic-test 5', ['lambda', 'repair', 'test', 'first_test']],
]);

/** These must be above 0, and the others 0 or more. */
export const POSITIVE: readonly (keyof Law)[] = ['shape', 'rate', 'test'];

/**
 * Without what the language writes by leaving it out: a repair of rate 0 never ends, and a test at time 0 finds nothing.
 * @param fix Gives the number of an amount that decides this.
 */
export function plainLaw(law: Law, fix: (amount: Amount) => Rational): Law {
  const isZero = (amount?: Amount): boolean => amount?.value.equals(0) === true && fix(amount).equals(0);
  if (isZero(law.repair)) return { lambda: law.lambda };
  return isZero(law.first_test) ? { ...law, first_test: undefined } : law;
}

export function isRepaired({ test, repair }: Law): boolean {
  return (test ?? repair) !== undefined;
}

/** The law's figure at time 1, before a test that falls on it. */
export function chanceAtOne(law: Law, fix: (amount: Amount) => Rational): number {
  const [lambda, shape, rate, test, first = test, repair] = LAW_KEYS.map((key) => law[key] && fix(law[key]));
  const float = (value: Rational = ZERO): number => toNumber(value);
  if (shape) return -Math.expm1(-(float(rate) ** -float(shape)));
  const [l, m] = [float(lambda), float(repair)];
  const failed = (time: number): number => -Math.expm1(-l * time);
  if (!test || !first) return l === 0 ? 0 : (-Math.expm1(-(l + m)) * l) / (l + m);
  if (!first.lt(ONE)) return failed(1);
  const periods = ONE.sub(first).div(test).ceil().sub(ONE);
  const since = float(ONE.sub(first).sub(periods.mul(test)));
  if (!repair) return failed(since);
  // How much likelier it is to be down after this time if it was down at the last test.
  const carried = (time: number): number =>
    l === m
      ? Math.exp(-l * time) * (1 - l * time)
      : (m * Math.exp(-m * time) - l * Math.exp(-l * time)) / (m - l);
  const [ratio, steady] = [carried(float(test)), failed(float(test)) / (1 - carried(float(test)))];
  const atTest = l === 0 ? 0 : steady + (failed(float(first)) - steady) * ratio ** float(periods);
  return failed(since) + atTest * carried(since);
}
