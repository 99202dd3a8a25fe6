import type { Problem } from '../engine';
import { Constraint, Linear, type Point, Polyhedron, type Rational } from '../geometry';
import {
  applyDefenses,
  assumptionsOf,
  Budget,
  deployedIn,
  folded,
  hasZeroRate,
  measureNames,
  type Model,
  type ModelNode,
  totalOf,
  untilStopped,
  withBlocked,
  zeroTotals,
} from '../model';
import type { SearchResult } from './answers';
import { checkAssumptions, checkBound, checkBoundsCanHold, checkRatedBound, checkValues } from './checks';
import { ofKindAtTop } from './kinds';
import { attackerNamed, defenseNamed, listed, nodesToBlock } from './names';
import { type Question, QuestionError, RefusalError } from './question';
import { checkUncertainBlocks } from './uncertain-blocks';

/** Puts a question to a model and runs a search for scenarios, both within the question's limits. */
export function answering(
  model: Model,
  question: Question,
  search: (problem: Problem, budget: Budget) => void,
): SearchResult {
  const budget = new Budget(question.limits);
  let assumptions = Polyhedron.universe;
  const stopped = untilStopped(budget, () => {
    const problem = problemAtTop(model, question);
    assumptions = problem.assumptions;
    search(problem, budget);
  });
  return stopped ? { assumptions, stopped } : { assumptions };
}

/** What the scenario engine is given for a question about the model's top. */
export function problemAtTop(model: Model, question: Question): Problem {
  const problem = problemOf(folded(model), question);
  checkUncertainBlocks(problem.model, problem.model.applied ?? []);
  return ofKindAtTop(problem, question);
}

export function problemOf(source: Model, question: Question): Problem {
  const model = applyQuestion(source, question);
  const values = new Map<string, Linear | Rational>([...zeroTotals(model), ...(question.set ?? [])]);
  const bounds = boundsOf(model, question).map((bound) => bound.substitute(values));
  return narrowed(
    { model, assumptions: assumptionsOf(model), narrowing: Polyhedron.universe, filters: [] },
    bounds,
  );
}

export function narrowed(problem: Problem, bounds: readonly Constraint[]): Problem {
  const totals = new Set(measureNames(problem.model).map(totalOf));
  const namesTotal = ({ variables }: Constraint): boolean => variables.some((name) => totals.has(name));
  return {
    ...problem,
    narrowing: problem.narrowing.and(bounds.filter((bound) => !namesTotal(bound))),
    filters: [...problem.filters, ...bounds.filter(namesTotal).flatMap((bound) => bound.inequalities())],
  };
}

/** The model with the question's parameters fixed, its defenses deployed and, if it says so, zero rates skipped. */
export function applyQuestion(model: Model, question: Question): Model {
  const { set, deploy, block, skipZeroRates } = question;
  const [refusal] = model.refusals;
  if (refusal) throw new RefusalError(refusal.message, refusal.origin);
  checkAssumptions(model);
  const defenses = deployedIn(model, deploy).map((name) => defenseNamed(model, name));
  if (set) checkValues(model, set, question.defaults);
  const where = boundsOf(model, question);
  for (const bound of where) checkBound(model, bound.substitute(zeroTotals(model)));
  for (const bound of where) checkRatedBound(model, set ? bound.substitute(set) : bound);
  checkBoundsCanHold(model, { ...question, where });
  const deployed = withBlocked(
    applyDefenses(set ? withValues(model, set) : model, defenses),
    nodesToBlock(model, block),
  );
  return skipZeroRates ? withoutZeroRates(deployed) : deployed;
}

/** The question's own bounds, and those of its attacker. */
export function boundsOf(model: Model, { where = [], attacker }: Question): readonly Constraint[] {
  const own = where.map((bound) => withLevels(model, bound));
  return attacker === undefined ? own : [...own, ...attackerNamed(model, attacker).bounds];
}

/** Puts in the points of each level that a bound on a rating names. */
function withLevels(model: Model, bound: Constraint): Constraint {
  const rating = model.ratings?.find(({ name }) => bound.variables.includes(totalOf(name)));
  if (!rating) return bound;
  const { name, levels } = rating;
  const known = [...measureNames(model).map(totalOf), ...model.parameters.map((each) => each.name)];
  const unknown = bound.variables.find((each) => !levels.has(each) && !known.includes(each));
  if (unknown === undefined) return bound.substitute(levels);
  throw new QuestionError(`${name} has no level "${unknown}". It has: ${listed([...levels.keys()])}.`);
}

export function withoutZeroRates(model: Model): Model {
  const nodes = model.nodes.map((node) => (hasZeroRate(node) ? { ...node, onlyForced: true } : node));
  return { ...model, nodes };
}

export function withValues(model: Model, values: Point): Model {
  if (values.size === 0) return model;
  const fix = (node: ModelNode): ModelNode => {
    const weights = new Map([...node.weights].map(([name, amount]) => [name, amount.substitute(values)]));
    if (node.kind !== 'leaf') return { ...node, weights };
    const [minTime, maxTime] = [node.minTime.substitute(values), node.maxTime?.substitute(values) ?? null];
    return { ...node, weights, minTime, maxTime };
  };
  const parameters = model.parameters.map((parameter) => {
    const value = values.get(parameter.name);
    return value ? { ...parameter, low: value, high: value } : parameter;
  });
  return { ...model, nodes: model.nodes.map(fix), parameters };
}
