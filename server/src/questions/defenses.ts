import {
  type Advice,
  type Aim,
  checkMeasure,
  coverage,
  type Coverage,
  defend,
  type KnownPlans,
  orRefusal,
  PROBABILITY,
  recommend,
  type Recommended,
  type RiskAdvice,
  riskAdvice,
  type Synthesis,
} from '../analysis';
import { deployedIn, measuredBy, type Model, RISK } from '../model';
import { type Asked, forAdvice } from './asked';
import { type Change, changesOf } from './changes';
import { type Answer, Inquiry } from './inquiry';
import { againstAttacker } from './kinds';
import { REQUIREMENTS, type Unmet, unmetWith } from './requirements';

/** Beside the plans, which are the answer, the recommendation and what each defense stops are extras. */
const EXTRA_SHARE = 1 / 6;

export interface Recommendation extends Recommended, Answer {
  readonly changes: readonly Change[];
  /** The requirements once the advice is followed. */
  readonly unmet?: Unmet;
}

export type Plans = Answer & {
  /** The defenses of the plan to buy, where one is advised. */
  readonly advised?: readonly string[];
  /** Of plans against attacks alone: the accidents that remain under the last. */
  readonly accidentsLeft?: Synthesis;
} & (
    | (Advice & { readonly aim: Aim })
    | (RiskAdvice & { readonly aim: 'probability'; readonly coverage?: Coverage })
  );

export function isByProbability(plans: Plans): plans is Extract<Plans, { aim: 'probability' }> {
  return plans.aim === PROBABILITY;
}

/** The best plan for each price, and the one to buy. Both go by one aim. */
export type Defenses = Plans & { readonly recommendation?: Recommendation };

/** With no `aim` they go by cost, unless a recommendation is asked for, which chooses the aim that suits the model. */
export function askDefenses(model: Model, given: Asked, { withRecommendation = false } = {}): Defenses {
  const asked = aimed(given);
  const inquiry = new Inquiry(model, againstAttacker(model, forAdvice(asked)));
  const recommended = (known?: KnownPlans): Recommendation =>
    recommendationFor(model, inquiry.extra(EXTRA_SHARE), known);
  const first = withRecommendation && isAimOpen(model, asked) ? recommended() : undefined;
  // Where no probability can be given, the recommendation says why, and plans by cost are still of use.
  const aim = first?.noProbability ? 'cost' : (first?.aim ?? asked.aim ?? 'cost');
  const plans = withAccidentsLeft(plansBy(aim, model, inquiry), inquiry);
  if (!withRecommendation) return plans;
  const recommendation =
    first ?? recommended(isByProbability(plans) ? { riskAdvice: plans } : { advice: plans });
  const { choice } = recommendation;
  return { ...plans, recommendation, advised: choice.kind === 'buy' ? choice.deploy : undefined };
}

/** The plans that a recommendation is chosen from. It is the last of them. */
export function askPlans(model: Model, asked: Asked): Plans {
  const plans = askDefenses(model, asked, { withRecommendation: isAimOpen(model, aimed(asked)) });
  return { advised: plans.plans.at(-1)?.deploy, ...plans };
}

export function askRecommendation(model: Model, asked: Asked, known?: KnownPlans): Recommendation {
  return recommendationFor(model, aimed(asked), known);
}

/** Throws `QuestionError` for an aim that names nothing. */
export function checkAim(model: Model, { aim }: Asked): void {
  if (aim !== undefined && ![PROBABILITY, RISK, REQUIREMENTS].includes(aim)) checkMeasure(model, aim);
}

/** A probability takes every scenario, so a question that leaves some out never gets that aim unasked. */
function aimed(asked: Asked): Asked {
  const leavesOut = asked.kind === 'attack' || asked.maxFaults !== undefined;
  return leavesOut ? { ...asked, aim: asked.aim ?? 'cost' } : asked;
}

function recommendationFor(model: Model, asked: Asked, known?: KnownPlans): Recommendation {
  const inquiry = new Inquiry(model, againstAttacker(model, forAdvice(asked)));
  const found = recommend(model, inquiry.rest, known);
  const deploy = [
    ...deployedIn(model, inquiry.rest.deploy),
    ...(found.choice.kind === 'buy' ? found.choice.deploy : []),
  ];
  const unmet = unmetWith(model, inquiry.extra(EXTRA_SHARE), deploy);
  const answer = { ...found, changes: changesOf(found, model), unmet, complete: !found.stopped };
  const isOfChances = found.basis && found.before.cheapest === undefined;
  return asAdvice(isOfChances ? inquiry.ofChances(answer) : inquiry.ofAttacks(answer), asked);
}

function isAimOpen(model: Model, { aim }: Asked): boolean {
  return aim === undefined && measuredBy(model).probability;
}

function asAdvice<Result extends Answer>(answer: Result, { isTrial }: Asked): Result {
  return { ...answer, premises: { ...answer.premises, startsUndefended: isTrial } };
}

function withAccidentsLeft(plans: Plans, inquiry: Inquiry): Plans {
  const { accidents } = plans.premises;
  const bought = plans.plans.at(-1)?.deploy ?? [];
  if (!accidents || bought.length === 0) return { ...plans, accidentsLeft: accidents };
  const deploy = [...plans.premises.deployed, ...bought];
  return { ...plans, accidentsLeft: inquiry.census('accident', { deploy }) };
}

function plansBy(aim: Aim, model: Model, inquiry: Inquiry): Plans {
  const asked = inquiry.rest;
  return aim !== PROBABILITY
    ? asAdvice(inquiry.ofAttacks({ ...defend(inquiry.model, asked, aim), aim }), asked)
    : asAdvice(
        inquiry.ofChances({ ...riskAdvice(model, asked), aim, coverage: cheapestCoverage(inquiry) }),
        asked,
      );
}

/** Absent where the model has no costs, or its scenarios are refused. */
function cheapestCoverage(inquiry: Inquiry): Coverage | undefined {
  const { model } = inquiry;
  const found = measuredBy(model).cost
    ? orRefusal(() => coverage(model, inquiry.extra(EXTRA_SHARE)))
    : undefined;
  return found instanceof Error ? undefined : found;
}
