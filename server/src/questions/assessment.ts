// The risk of each goal, and the defenses that lower those risks.
import {
  defendGoals,
  type Grade,
  gradeGoal,
  QuestionError,
  RefusalError,
  type RiskPlans,
  type SearchResult,
} from '../analysis';
import { compare, Polyhedron } from '../geometry';
import {
  countdown,
  deployedIn,
  goalModels,
  goalsOf,
  leftOutBefore,
  type Model,
  type NodeId,
  RISK,
  type StopReason,
} from '../model';
import { type Answer, Inquiry } from './inquiry';
import { attacksByDefault } from './kinds';
import { type Asked, type Premises, premisesOf, zeroRatesOf } from './premises';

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

export interface PlansByRisk extends RiskPlans, Answer {}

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

/** The residual grade of each goal, of which the model may have none. */
export function askGrades(source: Model, asked: Asked): ReadonlyMap<NodeId, Graded> {
  const inquiry = new Inquiry(source, ofGoals(source, asked));
  const searches = goalModels(inquiry.model).map((goal) => ({ goal, deploy: asked.deploy }));
  const { grades } = gradeAll(searches, inquiry.rest);
  return new Map(searches.map(({ goal }, at) => [goal.top, grades[at]]));
}

/** Whether plans go by the risks of all goals. With no aim they do where there is such a choice, but for a chosen top. */
export function goesByRisk(model: Model, { aim, top }: Asked): boolean {
  if (aim !== undefined) return aim === RISK && !model.weights.some(({ name }) => name === RISK);
  return top === undefined && model.defenses.length > 0 && goalsOf(model).length > 0;
}

/** The last of the plans is the one to buy. */
export function askPlansByRisk(source: Model, asked: Asked): PlansByRisk {
  const inquiry = new Inquiry(
    source,
    ofGoals(source, { ...asked, ...(asked.isTrial && { deploy: undefined }) }),
  );
  const { model } = inquiry;
  const goals = goalsIn(model);
  const found = defendGoals(goals, inquiry.rest);
  const premises = { ...premisesOfGoals(goals, model, inquiry.rest, found), startsUndefended: asked.isTrial };
  return {
    ...found,
    model,
    premises,
    complete: !found.stopped,
    isPartialList: found.stopped !== undefined && found.plans.length > 0,
  };
}

/** An accident takes no potential, so a view or a report of accidents keeps its usual risks. */
function ofGoals(model: Model, asked: Asked): Asked {
  const kind = asked.kind === 'accident' ? undefined : asked.kind;
  return attacksByDefault(model, { ...asked, kind, top: undefined });
}

function goalsIn(model: Model): Model[] {
  const goals = goalModels(model);
  if (goals.length > 0) return goals;
  throw new QuestionError(
    'The model has no goal. Write `include "iso21434";`, rate its steps as in `expertise=expert`, and give each goal an impact, as in `impact=severe`.',
  );
}

/** Each search first gets an even share of the time, so that a hard goal keeps no other from its grade. */
function gradeAll(
  searches: readonly { goal: Model; deploy: Asked['deploy'] }[],
  asked: Asked,
): { grades: Graded[]; assumptions: Polyhedron } {
  const left = countdown(asked.limits);
  const grades = searches.map((): Graded => 'time');
  let assumptions: Polyhedron | undefined;
  for (let round = 0; round < 2; round++) {
    const due = [...searches.keys()].filter((at) => grades[at] === 'time');
    for (const [done, at] of due.entries()) {
      const { goal, deploy } = searches[at];
      try {
        const found = gradeGoal(goal, { ...asked, deploy, limits: left(1 / (due.length - done)) });
        grades[at] = found.grade ?? found.stopped!;
        assumptions ??= found.grade && found.assumptions;
      } catch (error) {
        if (!(error instanceof RefusalError)) throw error;
        grades[at] = error;
      }
    }
  }
  return { grades, assumptions: assumptions ?? Polyhedron.universe };
}

function premisesOfGoals(
  goals: readonly Model[],
  model: Model,
  asked: Asked,
  result: SearchResult,
): Premises {
  return {
    // With no defense named, this makes no search for the top's undefended attack.
    ...premisesOf(model, { ...asked, deploy: [] }, result, 'attacks'),
    hasOtherGoals: false,
    deployed: deployedIn(model, asked.deploy),
    zeroRates: [...new Set(goals.flatMap(zeroRatesOf))],
  };
}

/** Of equal risks, the easier attack comes first. */
function byRisk(a: Graded, b: Graded): number {
  if (!isGrade(a) || !isGrade(b)) return Number(isGrade(a)) - Number(isGrade(b));
  if (!a.potential || !b.potential) return Number(!a.potential) - Number(!b.potential);
  return b.risk - a.risk || compare(a.potential, b.potential);
}
