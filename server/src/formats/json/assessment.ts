import type { Model } from '../../model';
import { refusalSentence } from '../../presentation/premises';
import {
  type Assessment,
  freeDefenses,
  type Graded,
  isGrade,
  type PlansByRisk,
  type Risks,
} from '../../questions';
import { exact, type Fields, namesIfAny, premiseFields, stepFields, valueFields } from './fields';

export function assessmentJson(answer: Assessment): Fields {
  const { model, complete, goals } = answer;
  return {
    complete,
    ...premiseFields(answer),
    goals: goals.map(({ goal, initial, residual, leftOut }) => ({
      goal: model.nodes[goal].name,
      impact: model.nodes[goal].impact,
      initial: gradeFields(model, initial),
      residual: gradeFields(model, residual),
      leftOut: namesIfAny(model, leftOut),
    })),
  };
}

/** One that is not known has no `potential` or `risk` at all, as null and 0 say that no attack is left. */
function gradeFields(model: Model, graded: Graded): Fields {
  if (!isGrade(graded))
    return typeof graded === 'string' ? { stopped: graded } : { refused: refusalSentence(graded) };
  const { potential, feasibility, risk, steps, ratings } = graded;
  return {
    ...{ potential: exact(potential), feasibility, risk },
    ...stepFields(model, steps),
    ratings: potential ? valueFields(ratings) : undefined,
  };
}

export function plansByRiskJson(answer: PlansByRisk): Fields {
  const { model, premises, complete, baseline, plans } = answer;
  const fieldsOf = (risks?: Risks): Fields | undefined =>
    risks && { risks: Object.fromEntries([...risks].map(([goal, risk]) => [model.nodes[goal].name, risk])) };
  const bought = plans.at(-1)?.deploy.length ? plans.at(-1) : undefined;
  const isSafe = baseline && [...baseline.values()].every((risk) => risk === 0);
  return {
    complete,
    aim: 'risk',
    ...premiseFields(answer),
    baseline: fieldsOf(baseline),
    plans: plans.map(({ deploy, price, risks }) => ({ deploy, price: exact(price), ...fieldsOf(risks) })),
    free: model.defenses.length > 0 ? freeDefenses(model, premises) : undefined,
    recommendation: premises.maxPrice && {
      verdict: bought ? 'buy' : isSafe ? 'safe' : complete ? 'nothing' : 'unknown',
      complete,
      aim: 'risk',
      deploy: bought?.deploy ?? [],
      price: exact(bought?.price) ?? '0',
      before: fieldsOf(baseline),
      after: fieldsOf(bought?.risks),
      unmet: answer.unmet,
    },
  };
}
