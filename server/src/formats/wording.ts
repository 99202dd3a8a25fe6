import type { Stretch, Synthesis } from '../analysis';
import {
  compareExtended,
  type Constraint,
  type Extended,
  Linear,
  type Notation,
  type Polyhedron,
  printConstraint,
  printLinear,
  printNumber,
} from '../geometry';
import { TOTAL_TIME, totalOf } from '../model';

interface RegionWording {
  /** `11.5`, `11.5 to 1.5 + t`, `2 or more`. */
  readonly time: string;
  /** What the parameters must meet, beyond the assumptions, for there to be such a time: `t >= 10`. */
  readonly when: readonly string[];
}

export function wordRegion(region: Polyhedron, assumptions: Polyhedron): RegionWording {
  const when = region.eliminate([TOTAL_TIME]).simplified(assumptions).constraints.map(wordConstraint);
  return { time: wordTime(region), when: when.sort() };
}

/** `11.5 to 1.5 + t when t >= 10` */
export function wordTimeWhen(region: Polyhedron, assumptions: Polyhedron): string {
  const { time, when } = wordRegion(region, assumptions);
  return when.length === 0 ? time : `${time} when ${when.join(' and ')}`;
}

export function regionLine(region: Polyhedron, assumptions: Polyhedron): string {
  return `time ${wordTimeWhen(region, assumptions)}`;
}

/** Leaves out `p >= 0`, which holds of every parameter that is given no range. */
export function wordAssumptions({ constraints }: Polyhedron): string[] {
  const isDefault = ({ coefficients, constant, relation }: Constraint): boolean =>
    coefficients.length === 1 && coefficients[0] > 0n && constant === 0n && relation === '>=';
  return constraints.filter((constraint) => !isDefault(constraint)).map(wordConstraint);
}

/** A bound that was asked for, solved for a total if it names one. */
export function wordBound(bound: Constraint, notation: Notation = 'readable'): string {
  return printConstraint(
    bound,
    notation,
    bound.variables.find((name) => name.startsWith(totalOf(''))),
  );
}

/** `0 <= p <= 52`, `p > 52` */
export function wordRange(
  parameter: string,
  { from, to, includesFrom, includesTo }: Omit<Stretch, 'best'>,
): string {
  if (compareExtended(from, to) === 0) return `${parameter} = ${wordNumber(from)}`;
  const below = `${parameter} ${includesTo ? '<=' : '<'} ${wordNumber(to)}`;
  if (from === '-inf') return to === 'inf' ? `any ${parameter}` : below;
  if (to === 'inf') return `${parameter} ${includesFrom ? '>=' : '>'} ${wordNumber(from)}`;
  return `${wordNumber(from)} ${includesFrom ? '<=' : '<'} ${below}`;
}

/** The best value within a stretch: `180 + p`. */
export function wordBest(parameter: string, best: Stretch['best'], notation: Notation = 'readable'): string {
  if (!best) return 'no attack';
  const { slope, intercept } = best;
  return typeof intercept === 'string'
    ? intercept
    : printLinear(Linear.of(intercept, [[parameter, slope]]), notation);
}

/**
 * How many scenarios there are, or are at least. `count` is of sets of steps, and a heading must agree with a list in
 * which two scenarios have the same steps. Null when they were not counted.
 */
export function scenarioCount({
  count,
  scenarios,
  more,
  stepsMayRepeat,
}: Synthesis): { count: bigint; atLeast: boolean } | null {
  if (count === null) return null;
  const repeats = scenarios.length - new Set(scenarios.map(({ steps }) => steps.join())).size;
  return { count: count + BigInt(repeats), atLeast: more && stepsMayRepeat };
}

export function wordNumber(value: Extended): string {
  return printNumber(value, 'readable');
}

export function wordLinear(value: Linear): string {
  return printLinear(value, 'readable');
}

function wordConstraint(constraint: Constraint): string {
  return printConstraint(constraint, 'readable');
}

function wordTime({ constraints }: Polyhedron): string {
  const bounds = constraints.filter(({ variables }) => variables.includes(TOTAL_TIME));
  const equality = bounds.find(({ relation }) => relation === '=');
  if (equality) return wordLinear(equality.limitOf(TOTAL_TIME));
  const lowers = bounds.filter((bound) => bound.coefficient(TOTAL_TIME) > 0n);
  const uppers = bounds.filter((bound) => bound.coefficient(TOTAL_TIME) < 0n);
  if (bounds.some(({ relation }) => relation === '>')) {
    return [...phrases(lowers, 'at least', 'more than'), ...phrases(uppers, 'at most', 'less than')].join(
      ' and ',
    );
  }
  const from = lowers.length === 0 ? '0' : extreme('max', lowers);
  return uppers.length === 0 ? `${from} or more` : `${from} to ${extreme('min', uppers)}`;
}

function phrases(bounds: readonly Constraint[], closed: string, strict: string): string[] {
  return bounds.map(
    (bound) => `${bound.relation === '>' ? strict : closed} ${wordLinear(bound.limitOf(TOTAL_TIME))}`,
  );
}

function extreme(name: 'min' | 'max', bounds: readonly Constraint[]): string {
  const limits = bounds.map((bound) => wordLinear(bound.limitOf(TOTAL_TIME)));
  return limits.length === 1 ? limits[0] : `${name}(${limits.join(', ')})`;
}
