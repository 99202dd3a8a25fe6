// Two versions of a model may count time in different units.
import { Constraint, type Extended, Linear, ONE, type Rational } from '../../geometry';
import { inHours, quantityOf, RATE, TIME, unitOf, type WithUnits } from '../../model';

/** What takes an amount from a model's own units to hours, or to a rate per hour. */
export function toHours(model: WithUnits, quantity?: string): Rational {
  const hours = inHours(model) ?? ONE;
  return quantity === TIME ? hours : quantity === RATE ? ONE.div(hours) : ONE;
}

/** The same for a sum, whose parameters are then in hours too. */
export function linearInHours(model: WithUnits, amount: Linear, quantity?: string): Linear {
  const terms = [...amount.terms].map(
    ([name, factor]) => [name, factor.div(toHours(model, quantityOf(model, name)))] as const,
  );
  return Linear.of(amount.constant, terms).times(toHours(model, quantity));
}

export function boundInHours(model: WithUnits, { expression, relation }: Constraint): Constraint {
  return Constraint.of(linearInHours(model, expression), relation);
}

/** What takes an amount from the units of one model to those of another. Undefined where nothing does. */
export function factorBetween(from: WithUnits, to: WithUnits, quantity?: string): Rational | undefined {
  const [a, b] = [from, to].map((model) => unitOf(model, quantity));
  const isTime = (quantity === TIME || quantity === RATE) && a !== undefined && b !== undefined;
  return a === b || isTime ? toHours(from, quantity).div(toHours(to, quantity)) : undefined;
}

export function times(value: Extended, factor: Rational): Extended {
  return typeof value === 'string' ? value : value.mul(factor);
}
