import {
  type Answer,
  type Controls,
  FLAGS,
  type RecommendationQuestion,
  type SynthesisQuestion,
  undefended,
} from '../analysis';
import type { Constraint, Extended, Point, Polyhedron, Rational } from '../geometry';
import {
  hasZeroRate,
  leftOutBefore,
  type Measured,
  measuredBy,
  type Model,
  type NodeId,
  relevantNodes,
} from '../model';
import { namesOf } from './names';

/** A question, put to a model that was read with a top of the user's choice if `top` is set. */
export interface Asked extends SynthesisQuestion, RecommendationQuestion {
  readonly top?: string;
  /** The identity of a scenario, which a report lights. */
  readonly selected?: string;
  /** The defenses that plans and the recommendation come on top of. Those of `deploy` when absent. */
  readonly owned?: readonly string[];
}

/** The question that defenses are bought for. */
export function buying(asked: Asked): Asked {
  return { ...asked, deploy: asked.owned ?? asked.deploy };
}

/** All that an answer rests on, which is shown with it so that it can be read on its own. */
export interface Premises {
  readonly top: string;
  readonly isTopChosen: boolean;
  /** What comes before a chosen top in a sequence of the whole tree, and plays no part in this answer. */
  readonly leftOut: readonly string[];
  readonly measured: Measured;
  readonly hasDefenses: boolean;
  readonly deployed: readonly string[];
  /** The cheapest attack with no defense, null if there is none. Absent when none is deployed, or when too costly. */
  readonly undefended?: Extended | null;
  readonly set: Point;
  readonly where: readonly Constraint[];
  /** The parameters in use that are not set. */
  readonly open: readonly string[];
  readonly assumptions: Polyhedron;
  /** The leaves of rate zero that can affect the top. */
  readonly zeroRates: readonly NodeId[];
  readonly skipZeroRates: boolean;
  readonly controls: Controls;
}

/** Where defenses are deployed, this searches for the attack without them, within the question's limits. */
export function premisesOf(model: Model, asked: Asked, { assumptions }: Answer): Premises {
  const { set = new Map<string, Rational>(), where = [], deploy = [], skipZeroRates = false } = asked;
  return {
    top: model.nodes[model.top].name,
    isTopChosen: asked.top !== undefined,
    leftOut: asked.top === undefined ? [] : namesOf(model, leftOutBefore(model)),
    measured: measuredBy(model),
    hasDefenses: model.defenses.length > 0,
    deployed: deploy,
    undefended: deploy.length > 0 && asked.semantics !== 'paper' ? undefended(model, asked) : undefined,
    set,
    where,
    open: model.parameters
      .filter(({ name, role }) => role !== 'unused' && !set.has(name))
      .map(({ name }) => name),
    assumptions,
    zeroRates: zeroRatesOf(model),
    skipZeroRates,
    controls: asked.controls ?? FLAGS,
  };
}

export function zeroRatesOf(model: Model): NodeId[] {
  const isOne = (id: NodeId): boolean => hasZeroRate(model.nodes[id]);
  return model.nodes.some(hasZeroRate)
    ? relevantNodes(model)
        .filter(isOne)
        .sort((a, b) => a - b)
    : [];
}
