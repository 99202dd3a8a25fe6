// The lowest potential and the risk of a goal.
import { type Attack, Engine } from '../../engine';
import type { Rational } from '../../geometry';
import { bandOf, type Model, type NodeId, POTENTIAL, ratingsOf, riskOf } from '../../model';
import type { SearchResult } from '../answers';
import { answering } from '../problem';
import type { Question } from '../question';
import { withPlainOrs } from './plain-gates';

/** How a goal stands against one set of defenses. With no attack left, the first two are null and the risk is 0. */
export interface Grade {
  readonly potential: Rational | null;
  /** The name of the potential's band. */
  readonly feasibility: string | null;
  readonly risk: number;
  /** Of the attacks with the lowest potential, the cheapest. */
  readonly steps: readonly NodeId[];
  /** That attack's points, by rating. */
  readonly ratings: ReadonlyMap<string, Rational>;
}

/**
 * Grades the model's top, which is a goal, under the question's defenses and attacker.
 * The grade is absent after a stop. Throws `QuestionError` or `RefusalError`.
 */
export function gradeGoal(model: Model, question: Question): SearchResult & { readonly grade?: Grade } {
  let grade: Grade | undefined;
  const result = answering(model, question, (problem, budget) => {
    grade = gradeOf(problem.model, easiestAttack(new Engine(withPlainOrs(problem), budget)));
  });
  return { ...result, grade };
}

export function easiestAttack(engine: Engine): Attack | undefined {
  return engine.domain.isEmpty() ? undefined : engine.best(POTENTIAL);
}

function gradeOf(model: Model, attack?: Attack): Grade {
  if (!attack) return { potential: null, feasibility: null, risk: 0, steps: [], ratings: new Map() };
  const ratings = ratingsOf(model, attack.steps);
  const potential = ratings.get(POTENTIAL)!;
  ratings.delete(POTENTIAL);
  const risk = riskOf(model, model.top, potential);
  return { potential, feasibility: bandOf(model, potential).name, risk, steps: attack.steps, ratings };
}
