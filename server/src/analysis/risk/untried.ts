import type { Problem } from '../../engine';
import { exceeding, POTENTIAL, ratedMeasureIn, withOnlyForced } from '../../model';

/** For probabilities, a step above a bound on a rating is never attempted. A bound on the potential stays a filter. */
export function withStepsUntried(problem: Problem): Problem {
  const { model, filters } = problem;
  const onRatings = filters.filter((filter) => (ratedMeasureIn(model, filter) ?? POTENTIAL) !== POTENTIAL);
  if (onRatings.length === 0) return problem;
  return {
    ...problem,
    model: withOnlyForced(model, exceeding(model, [...model.nodes.keys()], onRatings)),
    filters: filters.filter((filter) => !onRatings.includes(filter)),
  };
}
