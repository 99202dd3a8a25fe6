import { type Extended, Linear, negate, type Polyhedron } from '../geometry';
import { COST, TIME, totalOf, type Weights } from '../model';

/** A measure is `time` or a weight. The attacker wants cost and time low, and anything else high. */
export function wantsLow(measure: string): boolean {
  return measure === COST || measure === TIME;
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

/** For the totals of two scenarios of one model. */
export function sameTotals(a: Weights, b: Weights): boolean {
  return [...a].every(([weight, total]) => total.equals(b.get(weight)!));
}

/** The infimum over a set that is not empty. */
export function lowest(value: Linear, domain: Polyhedron): Extended {
  return value.isConstant ? value.constant : domain.infimum(value)!.value;
}
