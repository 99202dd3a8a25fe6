// What a picture says of each node, besides its name and its kind.
import { postOrder } from '../common';
import { type Linear, printLinear, Rational } from '../geometry';
import {
  ALL_CHANCE_KEYS,
  type ChanceKey,
  DIMENSIONS,
  isSharedSpare,
  isSpareGate,
  type Leaf,
  measuredBy,
  type Model,
  type ModelNode,
  type NodeId,
  notationOf,
  type OpenValue,
  pointsOf,
  TIME,
} from '../model';
import { wordLinear } from './formulas';
import { wordValue } from './numbers';
import { wordRatings } from './ratings';

const CHANCE_WORDS: Record<ChanceKey, string> = {
  lambda: 'failure rate',
  phases: 'phases',
  shape: 'Weibull shape',
  rate: 'Weibull scale',
  mean: 'log mean',
  stddev: 'log deviation',
  prob: 'probability',
  dorm: 'dormancy',
  repair: 'repair rate',
  mttr: 'time to repair',
  test: 'tested every',
  first_test: 'first tested at',
  dc: 'diagnostic coverage',
  test_coverage: 'test coverage',
  res: 'undone at once',
  interval: 'signals after phase',
  beta: 'beta',
  beta_d: 'beta if noticed',
};

/** For each node. What is zero, or has no effect where it stands, is left out. */
export function factsOf(model: Model): string[][] {
  const timed = measuredBy(model).time;
  const spares = sparesOf(model);
  return model.nodes.map((node, id) => {
    if (node.kind === 'annotation')
      return [node.inspection || node.factor ? 'for probabilities only' : 'not analysed'];
    const weights = [...node.weights].filter(([, amount]) => !amount.isZero);
    return [
      ...tiesOf(model, id),
      ...assessedOf(model, node),
      ...(node.kind === 'leaf' && node.onlyForced ? ['cannot be taken'] : []),
      ...(node.kind === 'leaf' && node.isCommonCause ? ['takes the share beta'] : []),
      ...(node.kind === 'leaf' && node.neverFails ? ['never fails'] : []),
      ...(node.kind === 'leaf' && timed ? durationOf(model, node) : []),
      ...weights.map(([name, amount]) => `${name} ${wordLinear(model, name, amount)}`),
      ...(node.kind === 'leaf' ? chancesOf(model, node, spares.has(id)) : []),
    ];
  });
}

/** Its impact and its ratings. */
function assessedOf(model: Model, node: ModelNode): string[] {
  return [
    ...(node.impact ? [`impact ${node.impact}`] : []),
    ...wordRatings(model, (rating) => pointsOf(node, rating)),
  ];
}

/** What the symbol leaves unsaid about how a node acts on others. */
function tiesOf(model: Model, id: NodeId): string[] {
  const node = model.nodes[id];
  if (node.kind === 'dependency' && node.chance)
    return [`probability ${wordChance(model, 'prob', node.chance)}`];
  if (node.kind === 'constraint') return [node.type === 'seq' ? 'in this order' : 'at most one'];
  return isSharedSpare(model, id) ? ['shared spare'] : [];
}

export function durationOf(model: Model, { minTime, maxTime }: Leaf): string[] {
  const notation = notationOf(model, TIME, 'grouped', [minTime.constant, maxTime?.constant ?? 'inf']);
  const word = (time: Linear): string => printLinear(time, notation);
  if (!maxTime) return minTime.isZero ? [] : [`time ${word(minTime)} or more`];
  return [`time ${word(minTime)}${minTime.equals(maxTime) ? '' : ` to ${word(maxTime)}`}`];
}

/** The inputs of spare gates but the first, with all below them. */
function sparesOf({ nodes }: Model): Set<NodeId> {
  const spares = nodes.filter(isSpareGate).flatMap(({ inputs }) => inputs.slice(1));
  return new Set(postOrder(spares, (id) => nodes[id].inputs));
}

export function chancesOf(model: Model, { chances = {} }: Leaf, withDormancy = true): string[] {
  return ALL_CHANCE_KEYS.flatMap((key) => {
    const value = chances[key];
    return value && (key !== 'dorm' || withDormancy)
      ? `${CHANCE_WORDS[key]} ${wordChance(model, key, value)}`
      : [];
  });
}

function wordChance(model: Model, key: ChanceKey, value: Rational | OpenValue): string {
  return value instanceof Rational ? wordValue(model, DIMENSIONS.get(key), value) : value.text;
}
