import { Constraint, Linear, Polyhedron, sign } from '../geometry';
import type { Model, NodeId } from './model';

/** Dropping what is redundant among more constraints that tie parameters together would hold up every answer. */
const MOST_TIES_SIMPLIFIED = 50;

const known = new WeakMap<Model, Polyhedron>();

/** Every parameter is in its range, and `0 <= mintime <= maxtime` on every leaf. */
export function assumptionsOf(model: Model): Polyhedron {
  if (!known.has(model)) known.set(model, findAssumptions(model));
  return known.get(model)!;
}

/** The first leaf whose times, with those of the leaves before it, leave no value of the parameters. */
export function firstContradiction(model: Model): NodeId | undefined {
  const slacks = slacksOf(model);
  // Large values meet all of these. A leaf that the ranges alone rule out has an error of its own.
  const grows = ({ slack }: Slack): boolean => [...slack.terms.values()].every((value) => sign(value) > 0);
  const allows = (length: number): boolean => !within(model, slacks.slice(0, length)).isEmpty();
  if (slacks.every(grows) || allows(slacks.length)) return undefined;
  let [fine, failing] = [0, slacks.length];
  while (failing - fine > 1) {
    const middle = (fine + failing) >>> 1;
    if (allows(middle)) fine = middle;
    else failing = middle;
  }
  return slacks[fine].id;
}

/** What must not be negative, for the times of a leaf to make sense. */
interface Slack {
  readonly id: NodeId;
  readonly slack: Linear;
}

/** The language has already checked those that hold no parameter. */
function slacksOf({ nodes }: Model): Slack[] {
  return nodes.flatMap((leaf, id) => {
    if (leaf.kind !== 'leaf' || (leaf.minTime.isConstant && leaf.maxTime?.isConstant !== false)) return [];
    const slacks = [leaf.minTime, leaf.maxTime?.minus(leaf.minTime) ?? Linear.zero];
    return slacks.filter((slack) => !slack.isConstant).map((slack) => ({ id, slack }));
  });
}

/** The values in the parameters' ranges that leave no slack negative. */
function within({ parameters }: Model, slacks: readonly Slack[]): Polyhedron {
  const constraints: Constraint[] = [];
  for (const { name, low, high } of parameters) {
    if (low) constraints.push(Constraint.of(Linear.variable(name), '>=', Linear.of(low)));
    if (high) constraints.push(Constraint.of(Linear.variable(name), '<=', Linear.of(high)));
  }
  // Of the slacks that differ in their constant alone, the least one implies the rest.
  const tightest = new Map<string, Linear>();
  for (const { slack } of slacks) {
    const least = tightest.get(slack.termsKey);
    if (!least || slack.constant.lt(least.constant)) tightest.set(slack.termsKey, slack);
  }
  for (const slack of tightest.values()) constraints.push(Constraint.of(slack, '>='));
  return Polyhedron.of(constraints);
}

function findAssumptions(model: Model): Polyhedron {
  const all = within(model, slacksOf(model));
  const ties = all.constraints.filter(({ variables }) => variables.length > 1);
  return ties.length > MOST_TIES_SIMPLIFIED ? all : all.simplified();
}
