import type { Problem } from '../engine';
import { Constraint, Linear } from '../geometry';
import { type Measure, type NodeId, totalOf, withWeight } from '../model';

const OTHER_STEPS: Measure = {
  name: 'steps beside these',
  direction: 'low',
  countsWhenForced: false,
  onlyPicks: true,
};

/** Keeps the scenarios whose steps are all allowed. Unlike a blocked leaf, the others still run, and can win a race. */
export function withOnlySteps(
  { model, filters }: Pick<Problem, 'model' | 'filters'>,
  isAllowed: (leaf: NodeId) => boolean,
): Pick<Problem, 'model' | 'filters'> {
  return {
    model: withWeight(model, OTHER_STEPS, (id) => Number(model.nodes[id].kind === 'leaf' && !isAllowed(id))),
    filters: [...filters, Constraint.of(Linear.variable(totalOf(OTHER_STEPS.name)), '<=')],
  };
}
