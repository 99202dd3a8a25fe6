import { remembered } from '../common';
import { type Extended, Linear, negate, rational } from '../geometry';
import { parametersOf } from './chances';
import { hardeningsOf } from './defenses';
import { hasRandomTime, isUncertain } from './faults';
import {
  COST,
  type Measure,
  type Model,
  type ModelNode,
  type NodeId,
  TIME,
  totalOf,
  type Weights,
  type WrittenModel,
} from './model';
import { pointsOf, POTENTIAL, ratedMeasures } from './ratings';

/** Nobody pays for a leaf that is forced. */
export const COST_MEASURE: Measure = { name: COST, direction: 'low', countsWhenForced: false };

export const TIME_MEASURE: Measure = { name: TIME, direction: 'low', countsWhenForced: false };

/** They go `cost`, `time`, the other weights, and then the potential and the ratings. */
export function measuresOf(model: Model): Measure[] {
  const [cost, ...others] = model.weights;
  return [cost, TIME_MEASURE, ...others, ...ratedMeasures(model).map(ratedMeasure)];
}

function ratedMeasure(name: string): Measure {
  return { name, direction: 'low', countsWhenForced: false };
}

export function measureNames(model: Model): string[] {
  return measuresOf(model).map(({ name }) => name);
}

/** Of the weights that answers show. */
export function weightNames({ weights }: WrittenModel): string[] {
  return weights.filter(({ onlyPicks }) => !onlyPicks).map(({ name }) => name);
}

/** The measures that a scenario has one total of: all that answers show but the time. */
export function totalledNames(model: WrittenModel): string[] {
  return [...weightNames(model), ...ratedMeasures(model)];
}

/** The name must be that of one of the model's measures. */
export function measureNamed({ weights }: Model, name: string): Measure {
  return name === TIME
    ? TIME_MEASURE
    : (weights.find((weight) => weight.name === name) ?? ratedMeasure(name));
}

/**
 * The model with one more weight, by which a search ranks or picks scenarios.
 * Its name should have a space, which no name in a file has.
 */
export function withWeight(model: Model, weight: Measure, amountOf: (id: NodeId) => number | bigint): Model {
  const nodes = model.nodes.map((node, id) => {
    const amount = amountOf(id);
    if (!amount) return node;
    return { ...node, weights: new Map(node.weights).set(weight.name, Linear.of(rational(amount))) };
  });
  return { ...model, nodes, weights: [...model.weights, weight] };
}

/** What a model says anything about. The rest is the same in every answer, and is not shown to people. */
export interface Measured {
  readonly cost: boolean;
  readonly time: boolean;
  readonly probability: boolean;
  /** Those of `measureNames` that some node has a value other than 0 for, or that a defense adds to, in the same order. */
  readonly measures: readonly string[];
  readonly units?: Model['units'];
}

// Cached, as each hover asks for it several times.
const measuredOf = new WeakMap<Model, Measured>();

export function measuredBy(model: Model): Measured {
  return remembered(measuredOf, model, () => {
    const hardenings = model.defenses.flatMap(hardeningsOf);
    const added = new Set(
      hardenings.filter(({ kind }) => kind !== 'scale').map(({ attribute }) => attribute),
    );
    const isUsed = (measure: string): boolean =>
      added.has(measure) || model.nodes.some((node) => hasSome(node, measure));
    const isRated = model.ratings?.some(({ name }) => isUsed(name));
    const measures = measureNames(model).filter((each) => (each === POTENTIAL && isRated) || isUsed(each));
    const [cost, time] = [measures.includes(COST), measures.includes(TIME)];
    return { cost, time, probability: hasProbabilities(model), measures, units: model.units };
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
  return amounts.some((amount) => amount && !amount.isZero) || pointsOf(node, measure).gt(0);
}

/** Whether the model has probabilities that change with the time. */
export function isTimed(model: Model): boolean {
  const { probability, time } = measuredBy(model);
  return probability && (time || model.nodes.some(hasRandomTime));
}

/** The parameters that stand in rates, chances and the mission time, in file order. */
export function chanceParametersOf({ nodes, parameters, mission }: Model): string[] {
  const used = new Set(nodes.flatMap((node) => chanceParametersIn(node)));
  for (const name of missionParametersOf({ mission })) used.add(name);
  return parameters.map(({ name }) => name).filter((name) => used.has(name));
}

/** Those of a leaf's law, or of the factor of an `rdep`. */
export function chanceParametersIn(node: ModelNode): string[] {
  return parametersOf(
    node.kind === 'leaf'
      ? node.chances
      : node.kind === 'annotation' && node.factor
        ? { lambda: node.factor }
        : {},
  );
}

export function missionParametersOf({ mission }: Pick<Model, 'mission'>): readonly string[] {
  return typeof mission === 'object' && 'parameters' in mission ? mission.parameters : [];
}

export function hasProbabilities(model: WrittenModel): boolean {
  const { nodes, defenses, badValues = [] } = model;
  const scalesProb = defenses.flatMap(hardeningsOf).some(({ attribute }) => attribute === 'prob');
  return (
    badValues.length > 0 ||
    nodes.some(isUncertain) ||
    defenses.some(({ chance }) => chance) ||
    (scalesProb && !weightNames(model).includes('prob'))
  );
}

export function wantsLow({ direction }: Measure): boolean {
  return direction === 'low';
}

/** A score is a value turned so that lower is better for the attacker. Turning twice gives the value back. */
export function turned(measure: Measure, value: Extended): Extended {
  return wantsLow(measure) ? value : negate(value);
}

export function turnedLinear(measure: Measure, value: Linear): Linear {
  return wantsLow(measure) ? value : value.negated();
}

/** The score of a measure's total. */
export function turnedTotal(measure: Measure): Linear {
  return turnedLinear(measure, Linear.variable(totalOf(measure.name)));
}

/** For the totals of two scenarios of one model. The first has every weight. */
export function sameTotals(a: Weights, b: Weights): boolean {
  return [...a].every(([weight, total]) => total.equals(b.get(weight) ?? Linear.zero));
}
