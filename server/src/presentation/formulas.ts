// Formulas for people. Large numbers are grouped, so text that is read back asks for another notation.
import {
  compareExtended,
  type Constraint,
  type Extended,
  type Formula,
  type Interval,
  Linear,
  type Notation,
  type Polyhedron,
  printConstraint,
  printFormula,
  printLinear,
  printNumber,
} from '../geometry';
import { notationOf, quantityOf, TIME, TOTAL_TIME, totalOf, type WithUnits, wordAmount } from '../model';
import type { Stretch, TimeRange } from '../questions';
import { NO_ATTACK } from './words';

/**
 * `11.5`, `2 or more`, `11.5 to 1.5 + t when t >= 10`
 * @param said Conditions to leave out.
 */
export function wordTimeRange(
  model: WithUnits,
  range: TimeRange,
  notation: Notation = 'grouped',
  said: readonly string[] = [],
): string {
  const when = conditionsOf(model, range, notation).filter((condition) => !said.includes(condition));
  return wordTime(model, range, notation) + (when.length === 0 ? '' : ` when ${when.join(' and ')}`);
}

/** What a scenario needs of the parameters, whichever of its times it takes. */
export function commonConditions(model: WithUnits, ranges: readonly TimeRange[]): string[] {
  const [first = [], ...others] = ranges.map((range) => conditionsOf(model, range, 'grouped'));
  return first.filter((condition) => others.every((each) => each.includes(condition)));
}

function conditionsOf(model: WithUnits, { when }: TimeRange, notation: Notation): string[] {
  return when.constraints
    .filter((constraint) => !isOnTime(constraint))
    .map((constraint) => wordBound(model, constraint, notation))
    .sort();
}

/** For a CSV. Leaves out `p >= 0`, which holds of every parameter that is given no range. */
export function wordAssumptions({ constraints }: Polyhedron): string[] {
  const isDefault = ({ coefficients, constant, relation }: Constraint): boolean =>
    coefficients.length === 1 && coefficients[0] > 0n && constant === 0n && relation === '>=';
  return constraints.filter((bound) => !isDefault(bound)).map((bound) => printConstraint(bound, 'readable'));
}

/** A constraint, solved for a total if it names one. */
export function wordBound(model: WithUnits, bound: Constraint, notation: Notation = 'grouped'): string {
  const subject = bound.variables.find((name) => name.startsWith(totalOf(''))) ?? bound.variables.at(0);
  return printConstraint(bound, notationOf(model, subject && quantityOf(model, subject), notation), subject);
}

/** `0 <= p <= 52`, `p > 52` */
export function wordRange(
  model: WithUnits,
  parameter: string,
  { from, to, includesFrom, includesTo }: Interval,
): string {
  const notation = notationOf(model, quantityOf(model, parameter), 'grouped', [from, to]);
  const word = (end: Extended): string => printNumber(end, notation);
  if (compareExtended(from, to) === 0) return `${parameter} = ${word(from)}`;
  const below = `${parameter} ${includesTo ? '<=' : '<'} ${word(to)}`;
  if (from === '-inf') return to === 'inf' ? `any ${parameter}` : below;
  if (to === 'inf') return `${parameter} ${includesFrom ? '>=' : '>'} ${word(from)}`;
  return `${word(from)} ${includesFrom ? '<=' : '<'} ${below}`;
}

/** The best value within a stretch: `180 + p`. */
export function wordBest(parameter: string, best: Stretch['best'], notation: Notation = 'grouped'): string {
  if (!best) return NO_ATTACK;
  const { slope, intercept } = best;
  return typeof intercept === 'string'
    ? intercept
    : printLinear(Linear.of(intercept, [[parameter, slope]]), notation);
}

export function wordLinear(model: WithUnits, measure: string, value: Linear): string {
  return printLinear(value, notationOf(model, measure));
}

function isOnTime({ variables }: Constraint): boolean {
  return variables.includes(TOTAL_TIME);
}

function wordTime(model: WithUnits, { from, to, when }: TimeRange, bare: Notation): string {
  const ends = [from, to].flatMap((end) => (end instanceof Linear ? end.constant : []));
  const among = ends.length === 2 ? ends : undefined;
  const notation = notationOf(model, TIME, bare, among);
  const word = (end: Formula): string =>
    end instanceof Linear && end.isConstant && bare === 'grouped'
      ? wordAmount(model, TIME, end.constant, undefined, among)
      : printFormula(end, notation);
  const [least, most] = [word(from), to && word(to)];
  const strict = when.constraints.filter(isOnTime);
  if (strict.length === 0)
    return !to ? `${least} or more` : from.key === to.key ? least : `${least} to ${most}`;
  const phrases = (side: bigint, words: string): string[] =>
    strict
      .filter((bound) => bound.coefficient(TOTAL_TIME) * side > 0n)
      .map((bound) => `${words} ${printLinear(bound.limitOf(TOTAL_TIME), notation)}`);
  return [
    ...(from.key === Linear.zero.key ? [] : [`at least ${least}`]),
    ...phrases(1n, 'more than'),
    ...(most ? [`at most ${most}`] : []),
    ...phrases(-1n, 'less than'),
  ].join(' and ');
}
