// From an `attacker` statement to its bounds. What is wrong is left out here, and reported by the checks in validation/.
import { Constraint, Linear } from '../../geometry';
import { type AttackerProfile, POTENTIAL, TIME, totalOf } from '../../model';
import type * as ast from '../generated/ast';
import type { Attributes } from './attributes';

/** What a bound can be on. */
export function boundableIn({ weightNames, scales }: Attributes): string[] {
  const ratings = [...scales.ratings.values()].map(({ name }) => name);
  return [...weightNames.values(), TIME, ...ratings, ...(ratings.length > 0 ? [POTENTIAL] : [])];
}

/** The measure that a bound is on, as it is declared. */
export function measureOfBound({ key }: ast.Bound, attributes: Attributes): string | undefined {
  return boundableIn(attributes).find((name) => name.toLowerCase() === key.toLowerCase());
}

export function lowerAttacker({ name, bounds }: ast.Attacker, attributes: Attributes): AttackerProfile {
  const lowered = bounds.flatMap((bound) => {
    const [measure, limit] = [measureOfBound(bound, attributes), attributes.scales.pointsOf(bound)];
    return measure && limit
      ? Constraint.of(Linear.variable(totalOf(measure)), bound.operator, Linear.of(limit))
      : [];
  });
  return { name, bounds: lowered };
}
