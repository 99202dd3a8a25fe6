import { appendTo, ascending, lastPassing, remembered } from '../common';
import { Constraint, Linear, Polyhedron, type Rational, sign } from '../geometry';
import type { Model, NodeId, WrittenModel } from './model';
import { Wiring } from './wiring';

/** With more constraints that tie parameters together, simplifying them would hold up every answer. */
const MOST_TIES_SIMPLIFIED = 50;

const known = new WeakMap<Model, Polyhedron>();

/** Every parameter is in its range, and `0 <= mintime <= maxtime` on every leaf that can affect the top. */
export function assumptionsOf(model: Model): Polyhedron {
  return remembered(known, model, () => findAssumptions(model));
}

export function defaultsOf({ parameters }: WrittenModel): Map<string, Rational> {
  return new Map(parameters.flatMap(({ name, default: value }) => (value ? [[name, value]] : [])));
}

/** The first leaf whose times, with those of the leaves before it, leave no value of the parameters. */
export function firstContradiction(model: Model): NodeId | undefined {
  const slacks = slacksOf(model);
  // Large values meet all of these. A leaf that the ranges alone rule out has an error of its own.
  const grows = ({ slack }: Slack): boolean => [...slack.terms.values()].every((value) => sign(value) > 0);
  const allows = (length: number): boolean => !within(model, slacks.slice(0, length)).isEmpty();
  if (slacks.every(grows) || allows(slacks.length)) return undefined;
  return slacks[lastPassing(slacks.length, allows)].id;
}

/**
 * Tells whether a node, taken as the top, may allow values that the model's own top does not. That is so when a leaf
 * that cannot affect the node narrows one of the node's parameters, or one of `bounded`.
 */
export function assumesLess(model: Model, bounded: ReadonlySet<string>): (root: NodeId) => boolean {
  const ranges = within(model, []);
  const users = new Map<string, NodeId[]>();
  const slacks = slacksOf(model);
  for (const { id, slack } of slacks) for (const name of slack.terms.keys()) appendTo(users, name, id);
  const isUsed = ({ slack }: Slack, counts: (user: NodeId) => boolean): boolean =>
    [...slack.terms.keys()].some((name) => bounded.has(name) || users.get(name)!.some(counts));
  const narrowing = slacks.filter(
    (each) => isUsed(each, (user) => user !== each.id) && !ranges.implies(Constraint.of(each.slack, '>=')),
  );
  return (root) => {
    if (narrowing.length === 0) return false;
    const own = new Set(new Wiring(model, root).nodes);
    return narrowing.some((each) => !own.has(each.id) && isUsed(each, (user) => own.has(user)));
  };
}

/** What must not be negative, for the times of a leaf to make sense. */
interface Slack {
  readonly id: NodeId;
  readonly slack: Linear;
}

/** Of the leaves that can affect the top, in file order. The language has already checked those with no parameter. */
function slacksOf(model: Model): Slack[] {
  if (model.parameters.length === 0) return [];
  return ascending(new Wiring(model, model.top, model.running).nodes).flatMap((id) => {
    const leaf = model.nodes[id];
    if (leaf.kind !== 'leaf' || (leaf.minTime.isConstant && leaf.maxTime?.isConstant !== false)) return [];
    const slacks = [leaf.minTime, leaf.maxTime?.minus(leaf.minTime) ?? Linear.zero];
    return slacks.filter((slack) => !slack.isConstant).map((slack) => ({ id, slack }));
  });
}

/** The values in the parameters' ranges that leave no slack negative. */
function within({ parameters }: Model, slacks: readonly Slack[]): Polyhedron {
  const constraints: Constraint[] = [];
  for (const { name, low, high } of parameters) {
    if (low) constraints.push(Constraint.on(name, '>=', low));
    if (high) constraints.push(Constraint.on(name, '<=', high));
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
