// A bound on a rating rules out the steps above it.
import { Constraint, Linear } from '../../geometry';
import {
  cannotFail,
  exceeding,
  type Measure,
  type NodeId,
  ratedMeasureIn,
  readsFailures,
  totalOf,
  withOnlyForced,
  withWeight,
  Wiring,
} from '../../model';
import type { Problem } from '../problem';

const RULED_OUT: Measure = {
  name: 'steps ruled out',
  direction: 'low',
  countsWhenForced: false,
  onlyPicks: true,
  isFlag: true,
};

/**
 * The problem with no bound on a rating or the potential, and with no step that breaks one by itself.
 *
 * Such a leaf may still succeed where it does not count. That can matter to a gate that reads failures, or where a leaf
 * cannot fail, so there the leaves are tallied. Elsewhere it is enough, and much quicker, that they cannot be taken.
 */
export function withStepsRuledOut(problem: Problem, root: NodeId, mustTally: boolean): Problem {
  const { model, filters, uncoveredWithin } = problem;
  const isPlain = (filter: Constraint): boolean => !ratedMeasureIn(model, filter);
  if (filters.every(isPlain)) return problem;
  const { nodes } = new Wiring(model, root);
  const ruledOut = exceeding(model, nodes, filters);
  const isTallied =
    ruledOut.size > 0 &&
    (mustTally || nodes.some((id) => readsFailures(model.nodes[id]) || cannotFail(model.nodes[id])));
  const untallied = { ...model, weights: model.weights.filter((weight) => weight !== RULED_OUT) };
  const tally = isTallied ? [Constraint.of(Linear.variable(totalOf(RULED_OUT.name)), '<=')] : [];
  const plain = [...filters.filter(isPlain), ...tally];
  return {
    ...problem,
    model: isTallied
      ? withWeight(untallied, RULED_OUT, (id) => Number(ruledOut.has(id)))
      : withOnlyForced(model, ruledOut),
    filters: plain,
    // A subset of an attack's steps meets every bound on ratings that the attack does.
    uncoveredWithin: uncoveredWithin && {
      ...uncoveredWithin,
      filters: uncoveredWithin.filters.filter(isPlain),
    },
  };
}
