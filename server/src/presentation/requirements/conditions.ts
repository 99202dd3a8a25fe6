// Sets of parameter values, as the end of a sentence: "price is at least €100, and either ... or ...".
import { series } from '../../common';
import {
  compareExtended,
  type Constraint,
  type Extended,
  gcd,
  Linear,
  printLinear,
  rational,
  type Side,
  sign,
  type Union,
  ZERO,
} from '../../geometry';
import { notationOf, type Operator, quantityOf, unitOf, type WithUnits, wordAmount } from '../../model';
import type { Margin } from '../../questions';

export const COMPARISONS: Readonly<Record<Operator, string>> = {
  '>=': 'at least',
  '>': 'above',
  '<=': 'at most',
  '<': 'below',
};

/** One constraint, solved for the parameters that stand on its left. */
interface Phrase {
  readonly subject: string;
  readonly operator: Operator | '=';
  readonly limit: string;
}

/**
 * What all pieces have in common is said once.
 * @param isSafe Whether the requirement holds in the union. A limit is rounded towards where it does.
 */
export function wordUnion(model: WithUnits, union: Union, isSafe: boolean): string {
  const word = (constraints: readonly Constraint[]): string => wordAll(model, constraints, isSafe);
  const [common, rests] = factored(union);
  if (union.length === 1) return word(common);
  const options = rests.map(word).sort((a, b) => a.length - b.length || (a < b ? -1 : 1));
  const choice = options.some((option) => option.includes(' and '))
    ? options.join(', or ')
    : series(options, 'or');
  return common.length === 0 ? choice : `${word(common)}, and either ${choice}`;
}

/** How many comparisons `wordUnion` takes. */
export function lengthOfUnion(union: Union): number {
  return factored(union).flat(2).length;
}

/**
 * `TI is at most 2 y`. Only the ends that lie inside the parameter's range are said.
 * @param isSafe As for `wordUnion`.
 */
export function wordMargin(model: WithUnits, margin: Margin, isSafe: boolean): string {
  const { parameter: subject, from, to, includesFrom, includesTo, endsBelow, endsAbove } = margin;
  const said = endsBelow === endsAbove ? [from, to] : undefined;
  const word = (end: Extended, safe?: Side): string =>
    wordAmount(model, quantityOf(model, subject), end, safe, said);
  if (compareExtended(from, to) === 0) return wordPhrases([{ subject, operator: '=', limit: word(from) }]);
  const ends: (Phrase | false)[] = [
    endsBelow && { subject, operator: includesFrom ? '>=' : '>', limit: word(from, isSafe ? 'up' : 'down') },
    endsAbove && { subject, operator: includesTo ? '<=' : '<', limit: word(to, isSafe ? 'down' : 'up') },
  ];
  return wordPhrases(ends.filter((end) => end !== false));
}

function factored(union: Union): [Constraint[], Constraint[][]] {
  const isCommon = ({ key }: Constraint): boolean =>
    union.every(({ constraints }) => constraints.some((each) => each.key === key));
  return [
    union[0].constraints.filter(isCommon),
    union.map(({ constraints }) => constraints.filter((each) => !isCommon(each))),
  ];
}

function wordAll(model: WithUnits, constraints: readonly Constraint[], isSafe: boolean): string {
  const phrases = constraints
    .toSorted((a, b) => a.variables.length - b.variables.length || (a.variables[0] < b.variables[0] ? -1 : 1))
    .map((constraint) => phraseOf(model, constraint, isSafe, constraints));
  const subjects = [...new Set(phrases.map(({ subject }) => subject))];
  return series(
    subjects.map((subject) => wordPhrases(phrases.filter((each) => each.subject === subject))),
    'and',
  );
}

/** They have one subject. */
function wordPhrases(phrases: readonly Phrase[]): string {
  const sorted = phrases.toSorted((a, b) => Number(b.operator[0] === '>') - Number(a.operator[0] === '>'));
  const [low, high] = sorted;
  if (sorted.length === 2 && low.operator === '>=' && high.operator === '<=')
    return `${low.subject} is from ${low.limit} to ${high.limit}`;
  const each = sorted.map(({ operator, limit }) =>
    operator === '=' ? limit : `${COMPARISONS[operator]} ${limit}`,
  );
  return `${low.subject} is ${each.join(' but ')}`;
}

/** Parameters that pull the same way stand together on the left, and what is on the right has no minus if it can. */
function phraseOf(
  model: WithUnits,
  constraint: Constraint,
  isSafe: boolean,
  all: readonly Constraint[],
): Phrase {
  const { variables, relation, constant } = constraint;
  const pulling = (way: bigint): string[] =>
    variables.filter((name) => constraint.coefficient(name) * way > 0n);
  const [rising, falling] = [pulling(1n), pulling(-1n)];
  const isRising =
    falling.length === 0 ||
    (rising.length > 0 && (constant === 0n ? rising.length <= falling.length : constant < 0n));
  const names = isRising ? rising : falling;
  const first = names.find((name) => unitOf(model, quantityOf(model, name))) ?? names[0];
  const divisor = constraint.coefficients.reduce(gcd, 0n) * (isRising ? 1n : -1n);
  const whole = constraint.expression.times(rational(1n, divisor));
  const left = Linear.of(
    ZERO,
    [...whole.terms].filter(([, factor]) => sign(factor) > 0),
  );
  const [right, quantity] = [left.minus(whole), quantityOf(model, first)];
  const notation = notationOf(model, quantity);
  const safe = relation === '=' ? undefined : isRising === isSafe ? 'up' : 'down';
  const ends = all
    .filter((each) => each.variables.length === 1 && each.variables[0] === first)
    .map((each) => each.limitOf(first).constant);
  return {
    subject: printLinear(left, notation),
    operator: relation === '=' || isRising ? relation : relation === '>' ? '<' : '<=',
    limit: right.isConstant
      ? wordAmount(model, quantity, right.constant, safe, variables.length === 1 ? ends : undefined)
      : printLinear(right, notation),
  };
}
