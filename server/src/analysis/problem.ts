import { canonicalName, named, nearest } from '../common';
import type { Problem } from '../engine';
import {
  Constraint,
  Linear,
  type Point,
  Polyhedron,
  printConstraint,
  type Rational,
  ZERO,
} from '../geometry';
import {
  applyDefenses,
  assumptionsOf,
  type AttackerProfile,
  Budget,
  type Defense,
  deployedIn,
  firstContradiction,
  folded,
  hasZeroRate,
  type Measure,
  measureNamed,
  measureNames,
  type Model,
  type ModelNode,
  type NodeId,
  nodeNamed,
  notationOf,
  type Parameter,
  quantityOf,
  ratedMeasureIn,
  totalOf,
  untilStopped,
  withBlocked,
  wordValueOf,
  zeroTotals,
} from '../model';
import type { SearchResult } from './answers';
import { ofKindAtTop } from './kinds';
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

/** The measure that a question names. */
export function checkMeasure(model: Model, measure: string): Measure {
  if (measureNames(model).includes(measure)) return measureNamed(model, measure);
  throw new QuestionError(
    `"${measure}" is not a measure of this model. It has: ${listed(measureNames(model))}.`,
  );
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

export function attackerNamed({ attackers = [] }: Model, name: string): AttackerProfile {
  const attacker = attackers.find((each) => each.name === canonicalName(name));
  if (attacker) return attacker;
  const known = listed(attackers.map((each) => named(each.name)));
  throw new QuestionError(`There is no attacker ${named(name)}. The model has: ${known}.`);
}

export function defenseNamed({ defenses }: Model, name: string): Defense {
  const defense = defenses.find((each) => each.name === name);
  if (defense) return defense;
  const known = listed(defenses.map((each) => `"${each.name}"`));
  throw new QuestionError(`There is no defense "${name}". The model has: ${known}.`);
}

export function nodesToBlock(model: Model, names: readonly string[] = []): NodeId[] {
  return names.map((name) => {
    const id = nodeNamed(model, name);
    if (id === undefined) {
      const near = nearest(
        name,
        model.nodes.map((node) => node.name),
      );
      throw new QuestionError(
        `No node is named ${named(name)}.${near ? ` Did you mean ${named(near)}?` : ''}`,
      );
    }
    if (['leaf', 'gate'].includes(model.nodes[id].kind)) return id;
    throw new QuestionError(
      `${named(name)} is no gate of the tree, so it cannot be blocked. Block one of its inputs.`,
    );
  });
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

/** Contradictory assumptions would otherwise read as "no attack". */
function checkAssumptions(model: Model): void {
  const id = firstContradiction(model);
  if (id === undefined) return;
  const { name, origin } = model.nodes[id];
  throw new RefusalError(
    `No parameter values give 0 <= mintime <= maxtime both on "${name}" and on the leaves before it.`,
    origin,
  );
}

export function parameterNamed({ parameters }: Model, name: string): Parameter {
  const parameter = parameters.find((each) => each.name === name);
  if (parameter) return parameter;
  const known = listed(parameters.map((each) => each.name));
  throw new QuestionError(`There is no parameter "${name}". The model has: ${known}.`);
}

function checkValues(model: Model, values: Point, defaults?: Point): void {
  let allowed = assumptionsOf(model);
  for (const name of values.keys()) if (!defaults?.has(name)) parameterNamed(model, name);
  if (!allowed.substitute(values).isEmpty()) return;
  for (const [name, value] of values) {
    const fixed = allowed.and([fixing(name, value)]);
    if (fixed.isEmpty()) {
      const needs = wordNeeds(model, allowed, [name]);
      const verb = defaults?.has(name) ? 'keep its default of' : 'be';
      throw new QuestionError(
        `${name} cannot ${verb} ${wordValueOf(model, name, value)}: the model needs ${needs}.`,
      );
    }
    allowed = fixed;
  }
}

/** Refuses bounds that can never hold. They would give "no attack" for any tree, so a typo would pass a check. */
function checkBoundsCanHold(model: Model, { set = new Map(), defaults, where = [] }: Question): void {
  if (where.length === 0) return;
  const bounds = Polyhedron.of(where);
  if (bounds.isEmpty()) throw new QuestionError('The bounds contradict each other, so no value meets them.');
  const names = [...bounds.variables];
  const allowed = assumptionsOf(model).and([...set].map(([name, value]) => fixing(name, value)));
  if (!allowed.about(names).and(bounds).isEmpty()) return;
  const source = set.size > 0 ? 'with the values that are set, the model' : 'the model';
  const held = names.find((name) => defaults?.has(name));
  const advice = held === undefined ? '' : ` ${held} keeps its default until it is set or opened.`;
  throw new QuestionError(
    `No value of the parameters meets the bounds: ${source} needs ${wordNeeds(model, allowed, names)}.${advice}`,
  );
}

function fixing(name: string, value: Rational): Constraint {
  return Constraint.of(Linear.variable(name), '=', Linear.of(value));
}

/** What `allowed` requires of these parameters. */
function wordNeeds(model: Model, allowed: Polyhedron, names: readonly string[]): string {
  const about = allowed.about(names);
  const range = about.eliminate([...about.variables].filter((other) => !names.includes(other))).simplified();
  return range.constraints
    .map((bound) =>
      printConstraint(bound, notationOf(model, quantityOf(model, bound.variables[0]), 'readable')),
    )
    .join(' and ');
}

function checkBound(model: Model, bound: Constraint): void {
  const known = [...measureNames(model).map(totalOf), ...model.parameters.map(({ name }) => name)];
  const unknown = bound.variables.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new QuestionError(
    `"${unknown}" is neither a total nor a parameter. The model has: ${listed(known)}.`,
  );
}

function checkRatedBound(model: Model, bound: Constraint): void {
  const measure = ratedMeasureIn(model, bound);
  if (measure === undefined) return;
  const total = totalOf(measure);
  if (bound.variables.length > 1 || bound.relation === '=' || bound.coefficient(total) > 0n)
    throw new QuestionError(
      `Ratings do not add up along an attack, so a bound on ${total} must be an upper bound that stands alone, as in '${total} <= 10'.`,
    );
  if (!bound.holdsAt(new Map([[total, ZERO]])))
    throw new QuestionError(`No attack can meet the bound on ${total}, as it is never below 0.`);
}

export function listed(names: readonly string[]): string {
  const shown = names.slice(0, 12).join(', ');
  return names.length === 0 ? 'none' : names.length > 12 ? `${shown}, ...` : shown;
}
