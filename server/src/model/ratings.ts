// Ratings, and the bands and impacts that turn an attack's potential into a risk.
import { compare, type Constraint, max, type Rational, ZERO } from '../geometry';
import { type Band, type ModelNode, type NodeId, totalOf, type WrittenModel } from './model';

/** The sum of an attack's ratings. It is a measure of every model that has a rating. */
export const POTENTIAL = 'potential';

/** The name of the risk as a defender's aim. If a file declares a weight of this name, it means that weight. */
export const RISK = 'risk';

/** The measures that follow from the steps alone: the potential, and then each rating. */
export function ratedMeasures({ ratings = [] }: WrittenModel): string[] {
  return ratings.length === 0 ? [] : [POTENTIAL, ...ratings.map(({ name }) => name)];
}

/** The rated measure that a bound names, if any. */
export function ratedMeasureIn(model: WrittenModel, { variables }: Constraint): string | undefined {
  return ratedMeasures(model).find((name) => variables.includes(totalOf(name)));
}

export function pointsOf(node: ModelNode, rating: string): Rational {
  return (node.kind === 'leaf' && node.ratings?.get(rating)) || ZERO;
}

/** An attack's value of each of the `ratedMeasures`. Each rating is the highest among its steps. */
export function ratingsOf(
  { nodes, ratings = [] }: WrittenModel,
  steps: readonly NodeId[],
): Map<string, Rational> {
  const highest = ratings.map(({ name }) => {
    return [name, steps.reduce((most, step) => max(most, pointsOf(nodes[step], name)), ZERO)] as const;
  });
  const potential = highest.reduce((sum, [, points]) => sum.add(points), ZERO);
  return new Map(ratings.length === 0 ? [] : [[POTENTIAL, potential], ...highest]);
}

/** Whether an attack with these steps meets those of the bounds that are on a rating or the potential. */
export function meetsRatedBounds(
  model: WrittenModel,
  steps: readonly NodeId[],
  bounds: readonly Constraint[],
): boolean {
  const rated = bounds.filter((bound) => ratedMeasureIn(model, bound));
  if (rated.length === 0) return true;
  const totals = new Map([...ratingsOf(model, steps)].map(([name, points]) => [totalOf(name), points]));
  return rated.every((bound) => bound.holdsAt(totals));
}

/** Those of the leaves whose own points break a bound on a rating or the potential, and so are steps of no attack. */
export function exceeding(
  model: WrittenModel,
  ids: readonly NodeId[],
  bounds: readonly Constraint[],
): Set<NodeId> {
  const leaves = ids.filter((id) => model.nodes[id].kind === 'leaf');
  return new Set(
    bounds.flatMap((bound) => {
      const measure = ratedMeasureIn(model, bound);
      if (!measure) return [];
      const limit = bound.limitOf(totalOf(measure)).constant;
      const own = (id: NodeId): Rational =>
        measure === POTENTIAL ? ratingsOf(model, [id]).get(measure)! : pointsOf(model.nodes[id], measure);
      return leaves.filter((id) => compare(own(id), limit) > (bound.relation === '>' ? -1 : 0));
    }),
  );
}

/** The nodes that have an impact, in file order. */
export function goalsOf({ nodes }: WrittenModel): NodeId[] {
  return nodes.flatMap(({ impact }, id) => (impact === undefined ? [] : [id]));
}

export function hasGoals(model: WrittenModel): boolean {
  return goalsOf(model).length > 0;
}

/** Only for a model with bands. */
export function bandOf({ bands }: WrittenModel, potential: Rational): Band {
  return bands!.findLast(({ from }) => !from.gt(potential))!;
}

/** Of a goal whose easiest attack has this potential. Null is no attack. */
export function riskOf(model: WrittenModel, goal: NodeId, potential: Rational | null): number {
  const impact = model.impacts!.find(({ name }) => name === model.nodes[goal].impact)!;
  return potential ? impact.risks.get(bandOf(model, potential).name)! : 0;
}
