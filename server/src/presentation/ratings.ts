// Ratings and grades, in words.
import { type Constraint, type Extended, type Rational, sign } from '../geometry';
import { type Model, ratedMeasureIn, totalOf, wordAmount } from '../model';
import { type Graded, isGrade } from '../questions';
import { wordNumber } from './numbers';
import { NO_ATTACK, STOPPED } from './words';

/** The name of the level with these points, if the rating has one. */
function levelNamed({ ratings }: Model, rating: string, points: Rational): string | undefined {
  const levels = ratings?.find(({ name }) => name === rating)?.levels ?? [];
  return [...levels].find(([, each]) => each.equals(points))?.[0];
}

/** `expert`, or a number that is no level. */
export function wordPoints(model: Model, rating: string, points: Rational): string {
  return levelNamed(model, rating, points) ?? wordNumber(points);
}

/** A rating by its level, and any other measure with its unit. */
export function wordTotal(model: Model, measure: string, value: Extended): string {
  return (
    (typeof value === 'object' && levelNamed(model, measure, value)) || wordAmount(model, measure, value)
  );
}

/** `expertise <= proficient`, as an attacker has it. Undefined where the bound is on no rating, nor on the potential. */
export function wordRatedBound(model: Model, bound: Constraint): string | undefined {
  const rating = bound.variables.length === 1 ? ratedMeasureIn(model, bound) : undefined;
  if (!rating) return undefined;
  const level = wordPoints(model, rating, bound.limitOf(totalOf(rating)).constant);
  return `${rating} ${bound.relation === '>' ? '<' : '<='} ${level}`;
}

/** `expertise expert`, for each rating above 0, in the order of their declarations. */
export function wordRatings(model: Model, pointsOf: (rating: string) => Rational | undefined): string[] {
  return (model.ratings ?? []).flatMap(({ name }) => {
    const points = pointsOf(name);
    return points && sign(points) > 0 ? `${name} ${wordPoints(model, name, points)}` : [];
  });
}

/** `feasibility high, risk 5`, or why that is not known. */
export function wordGrade(graded: Graded, { withPotential = false } = {}): string {
  if (!isGrade(graded))
    return typeof graded === 'string' ? `risk not known: ${STOPPED[graded]}` : 'risk not analysed';
  const { potential, feasibility, risk } = graded;
  if (!potential) return `${NO_ATTACK}, risk ${risk}`;
  return `${withPotential ? `potential ${wordNumber(potential)}, ` : ''}feasibility ${feasibility}, risk ${risk}`;
}
