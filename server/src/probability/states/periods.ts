// The tests of a mission repeat with a common period. The integral over one period is smooth in the number of that
// period, so a few periods can stand for many.
import { commonMultiple, compare, max, type Rational, toNumber } from '../../geometry';
import type { Round } from '../effort';
import type { Tests } from '../types';
import type { Stretch } from './integrals';
import { distinctTests, merged, stretchesOf, type Timeline, type Whole } from './timeline';

/** Chebyshev's points. The places of the periods that are read, as shares of a block. */
const PLACES = [0, 0.067, 0.25, 0.5, 0.75, 0.933, 1];
/** Those that the rougher rule reads. */
const ROUGHER = [0, 2, 3, 4, 6];
const FEWEST_PERIODS = 12;
/** A block ends at most so many times later than it starts, so that nothing can rise and fall unseen in it. */
const RATIO = 25;
const MOST_PERIODS = 100_000;

/**
 * Reads the stretches of a mission: first a few with weights, where it has many periods, and all if that gives undefined.
 * Throws `Stopped`.
 */
export function overPeriods<T>(
  timelines: readonly Timeline[],
  time: Rational,
  round: Round,
  read: (stretches: Iterable<Stretch>) => T | undefined,
): T | undefined {
  const tests = distinctTests(timelines.flatMap((timeline) => timeline.tests));
  const fixed = timelines.flatMap((timeline) => timeline.fixedTimes(time, round)).sort(compare);
  const isSmooth = timelines.every(({ wholes }) => [...wholes.values()].every(bendsOnlyAtInstants));
  const few = isSmooth && tests.length > 0 ? fewStretches(tests, fixed, time) : undefined;
  return (few && read(few)) ?? read(stretchesOf(merged(tests, fixed, time), time));
}

export function commonPeriodOf(tests: readonly Tests[]): Rational {
  return commonMultiple(tests.map(({ period }) => period));
}

/** The tests as they would come if they had always run. */
export function phasesOf(tests: readonly Tests[]): Tests[] {
  return tests.map(({ first, period }) => ({
    period,
    first: first.sub(first.div(period).floor().mul(period)),
  }));
}

function bendsOnlyAtInstants({ laws, isRepaired, isStepwise }: Whole): boolean {
  const isMemoryless = laws.every(({ law, forcedUntil }) =>
    law.kind === 'fixed'
      ? law.time.equals(0)
      : law.kind === 'exponential' && law.phases === 1 && !forcedUntil,
  );
  return isStepwise || (!isRepaired && isMemoryless);
}

/** Undefined where the mission has too few periods after its last fixed time. */
function fewStretches(
  tests: readonly Tests[],
  fixed: readonly Rational[],
  time: Rational,
): Stretch[] | undefined {
  const period = commonPeriodOf(tests);
  const settled = [...tests.map(({ first }) => first), ...fixed.filter((each) => each.lt(time))].reduce(
    max,
    period,
  );
  const first = toNumber(settled.div(period).ceil());
  const end = toNumber(time.div(period).floor());
  if (end - first < FEWEST_PERIODS || end > MOST_PERIODS) return undefined;
  const within = (length: Rational): Stretch[] => [
    ...stretchesOf(merged(phasesOf(tests), [], length), length),
  ];
  const shape = within(period);
  const at = (
    count: number,
    stretches: Stretch[],
    weights?: Pick<Stretch, 'weight' | 'surplus'>,
  ): Stretch[] => {
    const offset = toNumber(period.mul(BigInt(count)));
    return stretches.map(({ start, length }) => ({ start: offset + start, length, ...weights }));
  };
  const lead = period.mul(BigInt(first));
  const parts = [[...stretchesOf(merged(tests, fixed, lead), lead)]];
  for (let from = first; from < end; from *= RATIO) {
    for (const { count, ...weights } of ruleOver(Math.min(end, from * RATIO) - from))
      parts.push(at(from + count, shape, weights));
  }
  const rest = time.sub(period.mul(BigInt(end)));
  return [...parts.flat(), ...(rest.gt(0) ? at(end, within(rest)) : [])];
}

/** A rule for the sum over so many periods. Its weights are positive. */
function ruleOver(periods: number): ({ count: number } & Pick<Stretch, 'weight' | 'surplus'>)[] {
  const counts = PLACES.map((place) => Math.round(place * (periods - 1)));
  const rougher = ROUGHER.map((at) => counts[at]);
  /** The sum of Lagrange's polynomial. */
  const weightOf = (count: number, among: readonly number[]): number => {
    const others = among.filter((other) => other !== count);
    let sum = 0;
    for (let at = 0; at < periods; at++)
      sum += others.reduce((product, other) => (product * (at - other)) / (count - other), 1);
    return sum;
  };
  const rule = counts.map((count) => {
    const weight = weightOf(count, counts);
    return { count, weight, surplus: weight - (rougher.includes(count) ? weightOf(count, rougher) : 0) };
  });
  return periods >= FEWEST_PERIODS && rule.every(({ weight }) => weight > 0)
    ? rule
    : Array.from({ length: periods }, (_, count) => ({ count }));
}
