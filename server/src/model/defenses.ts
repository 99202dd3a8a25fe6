// What defenses do to a model.
import { appendTo, postOrder } from '../common';
import { Linear, max, ONE, Rational, sign, ZERO } from '../geometry';
import type { OpenValue } from './chances';
import { isFault } from './faults';
import { cannotFail, countingInputs } from './gates';
import {
  type Defense,
  type Hardening,
  type Leaf,
  type Measure,
  type Model,
  type ModelNode,
  type NodeId,
  TIME,
} from './model';
import { pointsOf } from './ratings';

/** A defense that does nothing but block these nodes. */
export function blocker(name: string, price: Rational, nodes: readonly NodeId[]): Defense {
  return { name, price, effects: nodes.map((node) => ({ kind: 'block', node })) };
}

/** The nodes that it changes in any way, each once. */
export function touchedBy({ effects }: Defense): NodeId[] {
  return [...new Set(effects.map(({ node }) => node))];
}

/** The nodes that it blocks if it works. */
export function guardedBy({ effects }: Defense): NodeId[] {
  return effects.filter(({ kind }) => kind === 'block').map(({ node }) => node);
}

/** The nodes that cannot succeed while it is deployed. */
export function blockedBy(defense: Defense): NodeId[] {
  return defense.chance ? [] : guardedBy(defense);
}

/** Of a defense that may not work: the leaves with `fails=never` that its blocked nodes need. Those can then fail. */
export function doubtedBy({ nodes }: Model, defense: Defense): NodeId[] {
  if (!defense.chance) return [];
  const needs = (id: NodeId): readonly NodeId[] => countingInputs(nodes[id]);
  return postOrder(guardedBy(defense), needs).filter((id) => cannotFail(nodes[id]));
}

export function hardeningsOf({ effects }: Defense): Hardening[] {
  return effects.filter((effect) => effect.kind !== 'block');
}

/** The leaves to which one of these adds time. */
export function slowedBy(defenses: readonly Defense[]): Set<NodeId> {
  const delays = defenses.flatMap(hardeningsOf).filter(({ attribute }) => attribute === TIME);
  return new Set(delays.map(({ node }) => node));
}

/**
 * The names of the defenses that are on: the chosen ones, if any were chosen. Otherwise they are those that are applied
 * to the model, or else those that the file calls `deployed`.
 */
export function deployedIn({ defenses, applied }: Model, chosen?: readonly string[]): readonly string[] {
  return chosen ?? (applied ?? defenses.filter(({ deployed }) => deployed)).map(({ name }) => name);
}

export function priceOf(defenses: readonly Defense[]): Rational {
  return defenses.reduce((sum, { price }) => sum.add(price), ZERO);
}

/** The defenses that are not on. */
export function onOfferIn(model: Model, chosen?: readonly string[]): Defense[] {
  const deployed = new Set(deployedIn(model, chosen));
  return model.defenses.filter(({ name }) => !deployed.has(name));
}

/** The applied defenses that may not work. An attack can get past them, so only probabilities feel them. */
export function uncertainDefensesOf({ applied = [] }: Model): Defense[] {
  return applied.filter(({ chance }) => chance);
}

/**
 * The model with the effects of these defenses written into its nodes. Factors apply before sums, those of earlier
 * calls included, so the order of the defenses does not matter. One that is applied already is passed over.
 */
export function applyDefenses(model: Model, defenses: readonly Defense[]): Model {
  const { applied = [] } = model;
  const fresh = defenses.filter(({ name }) => !applied.some((each) => each.name === name));
  if (fresh.length === 0)
    return model.applied || deployedIn(model).length === 0 ? model : { ...model, applied };
  const nodes = [...model.nodes];
  const earlier = new Map<NodeId, Hardening[]>();
  for (const each of applied.flatMap(hardeningsOf)) appendTo(earlier, each.node, each);
  for (const each of fresh.flatMap(hardeningsOf)) {
    nodes[each.node] = hardened(nodes[each.node], each, earlier.get(each.node) ?? [], model.weights);
    appendTo(earlier, each.node, each);
  }
  for (const id of fresh.flatMap((defense) => doubtedBy(model, defense)))
    nodes[id] = { ...(nodes[id] as Leaf), isDoubted: true };
  return withBlocked({ ...model, nodes, applied: [...applied, ...fresh] }, fresh.flatMap(blockedBy));
}

export function withBlocked(model: Model, blocked: readonly NodeId[]): Model {
  if (blocked.length === 0) return model;
  const nodes = [...model.nodes];
  for (const id of blocked) nodes[id] = { ...nodes[id], blocked: true };
  return { ...model, nodes };
}

/** These leaves can then fail, or be forced, but are never steps. */
export function withOnlyForced(model: Model, leaves: ReadonlySet<NodeId>): Model {
  if (leaves.size === 0) return model;
  return {
    ...model,
    nodes: model.nodes.map((node, id) => (leaves.has(id) ? { ...node, onlyForced: true } : node)),
  };
}

/** What these hardenings add to an attribute, all together. */
export function addedBy(hardenings: readonly Hardening[], attribute: string): Rational {
  return hardenings
    .filter((each) => each.kind === 'add' && each.attribute === attribute)
    .reduce((sum, { amount }) => sum.add(amount), ZERO);
}

function hardened(
  node: ModelNode,
  { kind, attribute, amount }: Hardening,
  earlier: readonly Hardening[],
  weights: readonly Measure[],
): ModelNode {
  if (kind === 'raise') {
    const points = max(pointsOf(node, attribute), amount);
    return { ...(node as Leaf), ratings: new Map((node as Leaf).ratings).set(attribute, points) };
  }
  if (weights.some(({ name }) => name === attribute)) {
    const value = node.weights.get(attribute) ?? Linear.zero;
    const added = Linear.of(kind === 'add' ? amount : addedBy(earlier, attribute));
    const changed = (kind === 'add' ? value : value.minus(added).times(amount)).plus(added);
    return { ...node, weights: new Map(node.weights).set(attribute, changed) };
  }
  const leaf = node as Leaf;
  if (attribute === TIME) {
    const delay = Linear.of(amount);
    return { ...leaf, minTime: leaf.minTime.plus(delay), maxTime: leaf.maxTime?.plus(delay) ?? null };
  }
  const key = attribute as 'prob' | 'lambda';
  const chances = { ...leaf.chances, [key]: scaled(leaf.chances?.[key] ?? ONE, amount) };
  const rates = [chances.lambda, chances.prob].filter((rate) => rate !== undefined);
  const zeroRate = rates.every((rate) => rate instanceof Rational && sign(rate) === 0);
  return { ...leaf, chances, zeroRate, isHardenedStep: !isFault(leaf) };
}

function scaled(value: Rational | OpenValue, factor: Rational): Rational | OpenValue {
  if (value instanceof Rational) return value.mul(factor);
  const text = `${factor.toFraction()}*(${value.text})`;
  return { ...value, text, at: (values) => value.at(values)?.mul(factor) };
}
