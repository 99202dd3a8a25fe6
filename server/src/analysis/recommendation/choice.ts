// Picks from the best plans for each price.
import { Engine } from '../../engine';
import { type Extended, ONE } from '../../geometry';
import {
  blocker,
  COST,
  countdown,
  type Model,
  type NodeId,
  onOfferIn,
  priceOf,
  type StopReason,
} from '../../model';
import type { Advice } from '../answers';
import { byHarm } from '../defenses/blocking';
import { defend } from '../defenses/defend';
import { smallestCut } from '../defenses/smallest-cut';
import { answering } from '../problem';
import { type Method, riskAdvice } from '../risk';
import type { Aim, Choice, KnownPlans, Exposure, Purchase, RecommendationQuestion } from './answers';

export interface Chosen {
  readonly choice: Choice;
  readonly stopped?: StopReason;
  readonly method?: Method;
  /** What the search for plans says of the attacks before and after. */
  readonly before: Exposure;
  readonly after?: Exposure;
}

/** The plan that does most within the budget, at the lowest price for that. */
export function choosePlan(
  model: Model,
  aim: Aim,
  question: RecommendationQuestion,
  known: KnownPlans,
): Chosen {
  const { plans, before, stopped, method } = plansFor(model, aim, question, known);
  const best = plans.at(-1);
  if (!best?.deploy.length) return { choice: noChoice(stopped), before, stopped, method };
  return { choice: { kind: 'buy', ...best }, before, after: leaving(aim, best.best), stopped, method };
}

/** For a model with no defense: the leaf whose blocking does most. */
export function chooseStep(
  model: Model,
  aim: Aim,
  question: RecommendationQuestion,
  known: KnownPlans,
  now: Exposure,
): Chosen {
  if (aim === 'cost') {
    const left = countdown(question.limits);
    const step = known.advice
      ? onlyStepOf(known.advice.cut)
      : decisiveStep(model, { ...question, limits: left(1 / 2) });
    if (step !== undefined)
      return { choice: { kind: 'block', step }, before: {}, after: { cheapest: null, fastest: null } };
    return firstRanked(known.advice ?? defend(model, { ...question, limits: left() }), now);
  }
  const leaves = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'leaf');
  const chosen = choosePlan(guarding(model, leaves), aim, { ...question, maxPrice: ONE }, {});
  if (chosen.choice.kind !== 'buy') return chosen;
  const [name] = chosen.choice.deploy;
  return { ...chosen, choice: { kind: 'block', step: leaves.find((id) => model.nodes[id].name === name)! } };
}

/** A step whose blocking leaves no attack. Nothing beats it, which spares the ranking of all the others. */
function decisiveStep(model: Model, question: RecommendationQuestion): NodeId | undefined {
  let cut: readonly NodeId[] | undefined;
  answering(model, question, (problem, budget) => void (cut = smallestCut(new Engine(problem, budget))));
  return onlyStepOf(cut);
}

function onlyStepOf(cut?: readonly NodeId[]): NodeId | undefined {
  return cut?.length === 1 ? cut[0] : undefined;
}

/** The model with a defense of price 1 for each of these leaves, under the leaf's name. */
export function guarding(model: Model, leaves: readonly NodeId[]): Model {
  return {
    ...model,
    defenses: leaves.map((id) => blocker(model.nodes[id].name, ONE, [id])),
  };
}

/** As `Recommended.next`. */
export function nextPlan(
  model: Model,
  aim: Aim,
  question: RecommendationQuestion,
): Purchase | null | undefined {
  const { maxPrice, deploy } = question;
  const onOffer = onOfferIn(model, deploy);
  if (!maxPrice?.lt(priceOf(onOffer))) return null;
  const { plans, stopped } = plansFor(model, aim, { ...question, maxPrice: undefined }, {});
  return stopped ? undefined : (plans.find(({ price }) => price.gt(maxPrice)) ?? null);
}

function plansFor(
  model: Model,
  aim: Aim,
  question: RecommendationQuestion,
  known: KnownPlans,
): Omit<Chosen, 'choice'> & { readonly plans: readonly Purchase[] } {
  if (aim === 'probability') return { ...(known.riskAdvice ?? riskAdvice(model, question)), before: {} };
  const { plans, baseline, stopped } = known.advice ?? defend(model, { ...question, extraWork: 0 }, aim);
  return { plans, stopped, before: leaving(aim, baseline) };
}

function leaving(aim: Aim, best?: Extended | null): Exposure {
  if (aim === 'probability') return {};
  return aim === COST ? { cheapest: best } : { best, ...(best === null && { cheapest: null }) };
}

/** A step that leaves the cost as it is still helps if the fastest attack gets slower. */
function firstRanked({ baseline, ranking, stopped }: Advice, now: Exposure): Chosen {
  const first = ranking?.at(0);
  const before = { cheapest: baseline };
  const slows = first && now.fastest !== undefined ? byHarm(first.fastest, now.fastest) : 0;
  if (!first || (byHarm(first.cheapest, baseline!) || slows) >= 0)
    return { choice: noChoice(stopped), before, stopped };
  const { step, ...after } = first;
  return { choice: { kind: 'block', step }, before, after, stopped };
}

function noChoice(stopped?: StopReason): Choice {
  return { kind: stopped ? 'unknown' : 'nothing' };
}
