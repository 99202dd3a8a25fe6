import { type Rational, ZERO } from '../../geometry';
import { COST, totalOf } from '../../model';
import { FLAGS } from '../controls';
import { QuestionError } from '../question';
import type { Study } from './study';

/** The most that an attempt may cost. */
export interface Allowance {
  readonly limit: Rational;
  readonly isStrict: boolean;
}

/** The budget that the bounds set, if any. Throws `QuestionError` for any bound on totals but a highest cost. */
export function allowanceOf({ problem, question: { controls = FLAGS } }: Study): Allowance | undefined {
  const total = totalOf(COST);
  const allowances = problem.filters.map((filter): Allowance => {
    if (filter.variables.length === 1 && filter.coefficient(total) < 0n)
      return { limit: filter.limitOf(total).constant, isStrict: filter.relation === '>' };
    throw new QuestionError(
      `For probabilities, the one bound on totals is a budget, as in '${total} <= 200'. A deadline is ${controls.time}.`,
    );
  });
  const tightest = allowances.reduce<Allowance | undefined>(
    (a, b) => (!a || b.limit.lt(a.limit) || (b.limit.equals(a.limit) && b.isStrict) ? b : a),
    undefined,
  );
  if (tightest && (tightest.isStrict ? !tightest.limit.gt(ZERO) : tightest.limit.lt(ZERO)))
    throw new QuestionError('The budget allows no attempt, not even one of cost 0.');
  return tightest;
}
