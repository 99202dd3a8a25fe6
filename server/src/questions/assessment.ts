// The risk of each goal, and the defenses that lower those risks.
import {
  defendGoals,
  type Grade,
  gradeGoal,
  orRefusal,
  QuestionError,
  RefusalError,
  type RiskPlans,
} from '../analysis';
import { compare, Polyhedron } from '../geometry';
import {
  deployedIn,
  goalModels,
  hasGoals,
  leftOutBefore,
  type Limits,
  type Model,
  type NodeId,
  RISK,
  type StopReason,
} from '../model';
import { type Asked, forAdvice } from './asked';
import { type Answer, Inquiry } from './inquiry';
import { againstAttacker } from './kinds';
import { premisesOfGoals } from './premises';
import { type Unmet, unmetWith } from './requirements';
import { inTurns } from './turns';

/** Of the time limit, for the grades and the verdicts under the advised plan, and for the plan that a larger budget would buy. */
const EXTRA_SHARE = 1 / 20;

/** A grade that is not known is never a low one: it says why it is missing. */
export type Graded = Grade | StopReason | RefusalError;

export function isGrade(graded: Graded): graded is Grade {
  return typeof graded === 'object' && 'risk' in graded;
}

export interface AssessedGoal {
  readonly goal: NodeId;
  /** With no defense. */
  readonly initial: Graded;
  /** With those that are deployed. */
  readonly residual: Graded;
  /** What a sequence puts before the goal, and plays no part in its grades. */
  readonly leftOut: readonly NodeId[];
}

/** The steps of a goal's easiest attacks, before and after the defenses. Each stands once. */
export function stepsOfGrades({ initial, residual }: AssessedGoal): NodeId[] {
  return [...new Set([initial, residual].filter(isGrade).flatMap(({ steps }) => steps))];
}

export interface Assessment extends Answer {
  /** Those whose residual risk is not known, and then from the highest. */
  readonly goals: readonly AssessedGoal[];
}

export interface PlansByRisk extends RiskPlans, Answer {
  /** For advice: the first plan beyond the budget. Absent where there is none, or it would take long to find. */
  readonly next?: RiskPlans['plans'][number];
  /** For advice: each goal's grade with the last plan, as far as a share of the time gives it. */
  readonly grades?: ReadonlyMap<NodeId, Graded>;
  /** For advice: the requirements with the last plan. */
  readonly unmet?: Unmet;
}

export interface RisksByAttacker extends Answer {
  /** For each goal, its residual grade from each of the model's attackers. */
  readonly goals: readonly { readonly goal: NodeId; readonly grades: readonly Graded[] }[];
}

export function askAssessment(source: Model, asked: Asked): Assessment {
  const inquiry = new Inquiry(source, ofGoals(source, asked));
  const { model } = inquiry;
  const goals = goalsIn(model);
  const defenses = deployedIn(model, asked.deploy).length > 0 ? [asked.deploy, []] : [asked.deploy];
  const searches = defenses.flatMap((deploy) => goals.map((goal) => ({ goal, deploy })));
  const { grades, assumptions } = gradeAll(searches, inquiry.rest);
  const assessed = goals.map((goal, at) => ({
    goal: goal.top,
    initial: grades.at(at - goals.length)!,
    residual: grades[at],
    leftOut: leftOutBefore(goal),
  }));
  return {
    model,
    goals: assessed.sort((a, b) => byRisk(a.residual, b.residual) || byRisk(a.initial, b.initial)),
    premises: premisesOfGoals(goals, model, inquiry.rest, { assumptions }),
    stopped: grades.find((each) => typeof each === 'string'),
    complete: grades.every(isGrade),
  };
}

export function askRisksByAttacker(source: Model, asked: Asked): RisksByAttacker {
  const inquiry = new Inquiry(source, ofGoals(source, { ...asked, attacker: undefined }));
  const { model } = inquiry;
  const [goals, { attackers = [] }] = [goalsIn(model), model];
  const searches = goals.flatMap((goal) => attackers.map(({ name }) => ({ goal, attacker: name })));
  const { grades, assumptions } = gradeAll(searches, inquiry.rest);
  return {
    model,
    goals: goals.map(({ top }) => ({
      goal: top,
      grades: grades.filter((_, at) => searches[at].goal.top === top),
    })),
    premises: premisesOfGoals(goals, model, inquiry.rest, { assumptions }),
    stopped: grades.find((each) => typeof each === 'string'),
    complete: grades.every(isGrade),
  };
}

/** The residual grade of each goal, of which the model may have none. */
export function askGrades(source: Model, asked: Asked): ReadonlyMap<NodeId, Graded> {
  const inquiry = new Inquiry(source, ofGoals(source, asked));
  const searches = goalModels(inquiry.model).map((goal) => ({ goal }));
  const { grades } = gradeAll(searches, inquiry.rest);
  return new Map(searches.map(({ goal }, at) => [goal.top, grades[at]]));
}

/** Whether plans go by the risks of all goals. That is the default for a model with goals and defenses, unless a top is chosen. */
export function goesByRisk(model: Model, { aim, top }: Asked): boolean {
  if (aim !== undefined) return aim === RISK && !model.weights.some(({ name }) => name === RISK);
  return top === undefined && model.defenses.length > 0 && hasGoals(model);
}

/** The last of the plans is the one to buy. */
export function askPlansByRisk(source: Model, asked: Asked, { withAdvice = false } = {}): PlansByRisk {
  const inquiry = new Inquiry(source, ofGoals(source, forAdvice(asked)));
  const { model } = inquiry;
  const goals = goalsIn(model);
  const found = defendGoals(goals, inquiry.rest);
  const premises = { ...premisesOfGoals(goals, model, inquiry.rest, found), startsUndefended: asked.isTrial };
  const deploy = [...premises.deployed, ...(found.plans.at(-1)?.deploy ?? [])];
  return {
    ...found,
    model,
    premises,
    complete: !found.stopped,
    isPartialList: found.stopped !== undefined && found.plans.length > 0,
    unmet: withAdvice ? unmetWith(source, inquiry.extra(EXTRA_SHARE), deploy) : undefined,
    ...(withAdvice &&
      !found.stopped && {
        grades: askGrades(source, { ...inquiry.extra(EXTRA_SHARE), deploy }),
        next: nextPlan(goals, inquiry.extra(EXTRA_SHARE)),
      }),
  };
}

function nextPlan(goals: readonly Model[], asked: Asked): PlansByRisk['next'] {
  const { maxPrice } = asked;
  const found = maxPrice && orRefusal(() => defendGoals(goals, { ...asked, maxPrice: undefined }));
  if (!found || found instanceof Error) return undefined;
  // After a stop, the last plan may not be the best at its price.
  return (found.stopped ? found.plans.slice(0, -1) : found.plans).find(({ price }) => price.gt(maxPrice));
}

function ofGoals(model: Model, asked: Asked): Asked {
  return againstAttacker(model, { ...asked, top: undefined });
}

function goalsIn(model: Model): Model[] {
  const goals = goalModels(model);
  if (goals.length > 0) return goals;
  throw new QuestionError(
    'The model has no goal. Write `include "iso21434";`, rate its steps as in `expertise=expert`, and give each goal an impact, as in `impact=severe`.',
  );
}

function gradeAll(
  searches: readonly ({ goal: Model } & Pick<Asked, 'deploy' | 'attacker'>)[],
  asked: Asked,
): { grades: Graded[]; assumptions: Polyhedron } {
  let assumptions: Polyhedron | undefined;
  const grade = ({ goal, ...changes }: (typeof searches)[number], limits: Limits): Graded => {
    try {
      const found = gradeGoal(goal, { ...asked, ...changes, limits });
      assumptions ??= found.grade && found.assumptions;
      return found.grade ?? found.stopped!;
    } catch (error) {
      if (error instanceof RefusalError) return error;
      throw error;
    }
  };
  const grades = inTurns(searches, asked.limits, grade, (graded) => graded === 'time');
  return { grades, assumptions: assumptions ?? Polyhedron.universe };
}

/** Of equal risks, the easier attack comes first. */
function byRisk(a: Graded, b: Graded): number {
  if (!isGrade(a) || !isGrade(b)) return Number(isGrade(a)) - Number(isGrade(b));
  if (!a.potential || !b.potential) return Number(!a.potential) - Number(!b.potential);
  return b.risk - a.risk || compare(a.potential, b.potential);
}
