import { type Extended, Linear, negate } from '../geometry';
import { COST, type Model, TIME, totalOf, type Weights } from './model';

/** A measure is `time` or a weight. They go `cost`, `time`, and then the other weights. */
export function measuresOf(model: Model): string[] {
  return [COST, TIME, ...model.weights.filter((weight) => weight !== COST)];
}

/** The attacker wants cost and time low, and anything else high. */
export function wantsLow(measure: string): boolean {
  return measure === COST || measure === TIME;
}

/** The weight by which scenarios are ranked by probability. No file can declare a name with a space. */
export const LOG_CHANCE = 'log chance';

/** Whether a leaf adds a weight when it is forced. It is not paid for then, and owes nothing to its own chance. */
export function countsWhenForced(weight: string): boolean {
  return weight !== COST && weight !== LOG_CHANCE;
}

/** A score is a value turned so that lower is better for the attacker. Turning twice gives the value back. */
export function turned(measure: string, value: Extended): Extended {
  return wantsLow(measure) ? value : negate(value);
}

export function turnedLinear(measure: string, value: Linear): Linear {
  return wantsLow(measure) ? value : value.negated();
}

/** The score of a measure's total. */
export function turnedTotal(measure: string): Linear {
  return turnedLinear(measure, Linear.variable(totalOf(measure)));
}

/** For the totals of two scenarios of one model. The first has every weight. */
export function sameTotals(a: Weights, b: Weights): boolean {
  return [...a].every(([weight, total]) => total.equals(b.get(weight) ?? Linear.zero));
}
