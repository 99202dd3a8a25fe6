import { Constraint, Linear, Polyhedron } from '../geometry';
import type { Model } from './model';

/** Dropping what is redundant among more constraints that tie parameters together would hold up every answer. */
const MOST_TIES_SIMPLIFIED = 50;

const known = new WeakMap<Model, Polyhedron>();

/** Every parameter is in its range, and `0 <= mintime <= maxtime` on every leaf. */
export function assumptionsOf(model: Model): Polyhedron {
  if (!known.has(model)) known.set(model, findAssumptions(model));
  return known.get(model)!;
}

function findAssumptions(model: Model): Polyhedron {
  const constraints: Constraint[] = [];
  for (const { name, low, high } of model.parameters) {
    if (low) constraints.push(Constraint.of(Linear.variable(name), '>=', Linear.of(low)));
    if (high) constraints.push(Constraint.of(Linear.variable(name), '<=', Linear.of(high)));
  }
  for (const node of model.nodes) {
    if (node.kind !== 'leaf') continue;
    const { minTime, maxTime } = node;
    // The language has already checked bounds that hold no parameter.
    if (!minTime.isConstant) constraints.push(Constraint.of(minTime, '>='));
    if (maxTime && !(minTime.isConstant && maxTime.isConstant)) {
      constraints.push(Constraint.of(minTime, '<=', maxTime));
    }
  }
  const all = Polyhedron.of(constraints);
  const ties = all.constraints.filter(({ variables }) => variables.length > 1);
  return ties.length > MOST_TIES_SIMPLIFIED ? all : all.simplified();
}
