// Checks that the values and bounds of a question fit the model.
import { Constraint, type Point, Polyhedron, printConstraint, ZERO } from '../geometry';
import {
  assumptionsOf,
  firstContradiction,
  measureNames,
  type Model,
  notationOf,
  quantityOf,
  ratedMeasureIn,
  totalOf,
  wordValueOf,
} from '../model';
import { listed, parameterNamed } from './names';
import { type Question, QuestionError, RefusalError } from './question';

/** Contradictory assumptions would otherwise read as "no attack". */
export function checkAssumptions(model: Model): void {
  const id = firstContradiction(model);
  if (id === undefined) return;
  const { name, origin } = model.nodes[id];
  throw new RefusalError(
    `No parameter values give 0 <= mintime <= maxtime both on "${name}" and on the leaves before it.`,
    origin,
  );
}

export function checkValues(model: Model, values: Point, defaults?: Point): void {
  let allowed = assumptionsOf(model);
  for (const name of values.keys()) if (!defaults?.has(name)) parameterNamed(model, name);
  if (!allowed.substitute(values).isEmpty()) return;
  for (const [name, value] of values) {
    const fixed = allowed.and([Constraint.on(name, '=', value)]);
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
export function checkBoundsCanHold(model: Model, { set = new Map(), defaults, where = [] }: Question): void {
  if (where.length === 0) return;
  const bounds = Polyhedron.of(where);
  if (bounds.isEmpty()) throw new QuestionError('The bounds contradict each other, so no value meets them.');
  const names = [...bounds.variables];
  const allowed = assumptionsOf(model).and([...set].map(([name, value]) => Constraint.on(name, '=', value)));
  if (!allowed.about(names).and(bounds).isEmpty()) return;
  const source = set.size > 0 ? 'with the values that are set, the model' : 'the model';
  const held = names.find((name) => defaults?.has(name));
  const advice = held === undefined ? '' : ` ${held} keeps its default until it is set or opened.`;
  throw new QuestionError(
    `No value of the parameters meets the bounds: ${source} needs ${wordNeeds(model, allowed, names)}.${advice}`,
  );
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

export function checkBound(model: Model, bound: Constraint): void {
  const known = [...measureNames(model).map(totalOf), ...model.parameters.map(({ name }) => name)];
  const unknown = bound.variables.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new QuestionError(
    `"${unknown}" is neither a total nor a parameter. The model has: ${listed(known)}.`,
  );
}

export function checkRatedBound(model: Model, bound: Constraint): void {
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
