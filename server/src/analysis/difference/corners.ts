// Where a parameter decides no race, the best total of a weight is the least of linear functions, and so concave.
// An attack then reaches into a convex set only if one does so at a corner.
import { beforeRedundancy, type Engine } from '../../engine';
import {
  commonDenominator,
  Constraint,
  Linear,
  ONE,
  type Point,
  type Polyhedron,
  rational,
  type Rational,
} from '../../geometry';
import type { Leaf } from '../../model';
import { Shape, timeParametersOf } from './shape';
import { Terms } from './terms';

/** Whether each attack can happen at all values of the parameters. */
export function isUnconditional(engine: Engine): boolean {
  const { filters, narrowing, model } = engine.problem;
  if (beforeRedundancy(model, filters).length > 0 || narrowing.constraints.length > 0) return false;
  const shape = new Shape(
    filters.length > 0 ? engine.with({ filters: [], uncoveredWithin: undefined }) : engine,
    new Terms(),
  );
  return [...shape.leaves.values()].every(
    (id) => !shape.isTimed(id) || timeParametersOf(model.nodes[id] as Leaf).length === 0,
  );
}

/**
 * A size within which any set that is bounded by sums of these numbers has a point, by Cramer's rule.
 * Beyond it, nothing new can happen.
 */
export function horizonOf(numbers: readonly Rational[], dimension: number): Rational {
  const sum = numbers.reduce((total, each) => total.add(each.abs()), ONE);
  const largest = sum.mul(commonDenominator(numbers)).ceil().n * BigInt(dimension + 1);
  return rational(largest ** BigInt(dimension + 1));
}

/** Points of the set's closure within the horizon, among which are all its corners. */
export function cornersOf(set: Polyhedron, variables: readonly string[], horizon: Rational): Point[] {
  const box = variables.flatMap((name) => [
    Constraint.of(Linear.variable(name), '<=', Linear.of(horizon)),
    Constraint.of(Linear.variable(name), '>=', Linear.of(horizon.neg())),
  ]);
  const whole = set.closure().and(box).simplified();
  const sides = whole.constraints;
  const within = (face: Polyhedron, next: number, free: number): Point[] => {
    if (face.isEmpty()) return [];
    if (free === 0) return [face.point()!];
    return sides
      .slice(next)
      .flatMap((side, at) => within(face.and([side.withRelation('=')]), next + at + 1, free - 1));
  };
  return within(whole, 0, variables.length);
}
