import type { Extended, Point, Rational } from '../../geometry';
import type { NodeId } from '../../model';
import type { Advice, SearchResult, Basis, Synthesis } from '../answers';
import type { ChanceQuestion } from '../question';
import type { Figure, Method, RiskAdvice } from '../risk';

/** What defenses are chosen for: `probability`, to lower it, or a measure, to make the attacker's best value worst. */
export type Aim = string;

export interface RecommendationQuestion extends ChanceQuestion {
  /** The most that the defenses may cost, on top of those deployed. No limit when absent. */
  readonly maxPrice?: Rational;
  /** When absent, or not allowed by the model, the aim for which there is something to do. */
  readonly aim?: Aim;
}

/** Answers to the same question that the caller has already, and that need no second search. */
export interface KnownPlans {
  readonly advice?: Advice;
  readonly riskAdvice?: RiskAdvice;
}

/** Of the cheapest attacks, the most damaging. */
export interface CheapestAttack {
  readonly steps: readonly NodeId[];
  /** The highest total of each weight but `cost`, where the attack is at its cheapest. */
  readonly weights: ReadonlyMap<string, Extended>;
  /** The open parameters in its cost, at the values that make it cheapest. */
  readonly values: Point;
}

/** What the attacker can do against one set of defenses. Null is no attack, and what is absent is not known. */
export interface Exposure {
  readonly cheapest?: Extended | null;
  readonly attack?: CheapestAttack | null;
  /** Of all attacks, not only the cheapest. */
  readonly fastest?: Extended | null;
  /** The lowest of all attacks, where the model has ratings. */
  readonly potential?: Extended;
  /** Set where the other fields are of attacks alone. */
  readonly accidents?: Synthesis;
  /** The attacker's best value of the aim, where that is a measure other than cost. */
  readonly best?: Extended | null;
  readonly figure?: Figure;
}

/** A set of defenses, with what it leaves of the aim. */
export interface Purchase {
  readonly deploy: readonly string[];
  readonly price: Rational;
  readonly best?: Extended | null;
  readonly probability?: number;
}

export type Choice =
  | ({ readonly kind: 'buy' } & Purchase)
  /** The model declares no defense, and blocking this leaf does most. */
  | { readonly kind: 'block'; readonly step: NodeId }
  /** Nothing within the budget helps, as where only accidents are left. With no defense declared, no single leaf does. */
  | { readonly kind: 'nothing' }
  /** There is no attack, or the probability is 0, before anything is bought. */
  | { readonly kind: 'safe' }
  /** The search stopped before it found anything that helps, or it takes a probability that cannot be given. */
  | { readonly kind: 'unknown' };

/** `stopped` is of the search for the choice: a better one may then be missing. */
export interface Recommended extends SearchResult {
  readonly aim: Aim;
  readonly choice: Choice;
  /** The lowest-priced plan over the budget that does better. Null when none does, absent when that is not known. */
  readonly next?: Purchase | null;
  readonly before: Exposure;
  /** Set when something is to be bought or blocked. */
  readonly after?: Exposure;
  /** Set when probabilities are given. */
  readonly basis?: Basis;
  /** The least certain among the probabilities that were compared for the choice. */
  readonly method?: Method;
  /** Why a model that has probabilities gets none. */
  readonly noProbability?: string;
  /** Why a model gets probabilities only. */
  readonly noScenarios?: string;
}
