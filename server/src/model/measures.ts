import { remembered } from '../common';
import { type Extended, Linear, negate } from '../geometry';
import { parametersOf } from './chances';
import { COST, type Model, type ModelNode, TIME, totalOf, type Weights } from './model';

/** A measure is `time` or a weight. They go `cost`, `time`, and then the other weights. */
export function measuresOf(model: Model): string[] {
  return [COST, TIME, ...model.weights.filter((weight) => weight !== COST)];
}

/** What a model says anything about. The rest is the same in every answer, and is not shown to people. */
export interface Measured {
  readonly cost: boolean;
  readonly time: boolean;
  readonly probability: boolean;
  /** Those of `measuresOf` that some node has a value other than 0 for, in the same order. */
  readonly measures: readonly string[];
}

// Each hover asks, several times.
const measuredOf = new WeakMap<Model, Measured>();

export function measuredBy(model: Model): Measured {
  return remembered(measuredOf, model, () => {
    const measures = measuresOf(model).filter((each) => model.nodes.some((node) => hasSome(node, each)));
    const [cost, time] = [measures.includes(COST), measures.includes(TIME)];
    return { cost, time, probability: hasProbabilities(model), measures };
  });
}

/** It has chances, and nobody pays for anything. */
export function isFaultTree({ cost, probability }: Measured): boolean {
  return probability && !cost;
}

/** Its scenarios have no totals to compare, so its defenses go by probability alone. */
export function hasOnlyChances({ measures, probability }: Measured): boolean {
  return probability && measures.length === 0;
}

function hasSome(node: ModelNode, measure: string): boolean {
  const amounts =
    measure !== TIME ? [node.weights.get(measure)] : node.kind === 'leaf' ? [node.minTime, node.maxTime] : [];
  return amounts.some((amount) => amount && !amount.isZero);
}

/** Whether the model has probabilities that change with the time. */
export function isTimed(model: Model): boolean {
  const { probability, time } = measuredBy(model);
  return probability && (time || model.nodes.some(hasRandomTime));
}

/** The parameters that stand in rates and chances, in file order. */
export function chanceParametersOf({ nodes, parameters }: Model): string[] {
  const used = new Set(nodes.flatMap((node) => (node.kind === 'leaf' ? parametersOf(node.chances) : [])));
  return parameters.map(({ name }) => name).filter((name) => used.has(name));
}

export function hasRandomTime(node: ModelNode): boolean {
  const { lambda, shape, mean } = (node.kind === 'leaf' && node.chances) || {};
  return (lambda ?? shape ?? mean) !== undefined;
}

/** Whether chance plays any part in the node itself. */
export function isUncertain(node: ModelNode): boolean {
  if (node.kind === 'dependency') return node.chance !== undefined;
  return node.kind === 'leaf' && (node.chances?.prob !== undefined || hasRandomTime(node));
}

export function hasProbabilities({ nodes, badValues = [] }: Model): boolean {
  return badValues.length > 0 || nodes.some(isUncertain);
}

/** The attacker wants cost and time low, and anything else high. */
export function wantsLow(measure: string): boolean {
  return measure === COST || measure === TIME;
}

/** The weight by which scenarios are ranked by probability. No file can declare a name with a space. */
export const LOG_CHANCE = 'log chance';

/** The weight by which scenarios are narrowed: 1 on each step that they must use, and -1 on each that they must avoid. */
export const STEPS_WANTED = 'steps wanted';

/** Whether a leaf adds a weight when it is forced. It is no step then: not paid for, and owing nothing to its chance. */
export function countsWhenForced(weight: string): boolean {
  return weight !== COST && weight !== LOG_CHANCE && weight !== STEPS_WANTED;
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
