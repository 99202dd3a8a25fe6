import { named } from '../../common';
import { type Rational, ZERO } from '../../geometry';
import { COST, totalOf } from '../../model';
import { FLAGS } from '../controls';
import { attackerNamed } from '../names';
import { QuestionError } from '../question';
import type { Study } from './study';

/** The most that an attempt may cost. */
export interface Allowance {
  readonly limit: Rational;
  readonly isStrict: boolean;
}

/** The budget that the bounds set, if any. Throws `QuestionError` for any bound on totals but a highest cost. */
export function allowanceOf({
  problem,
  question: { controls = FLAGS, attacker },
}: Study): Allowance | undefined {
  const total = totalOf(COST);
  const allowances = problem.filters.map((filter): Allowance => {
    if (filter.isUpperBoundOn(total))
      return { limit: filter.limitOf(total).constant, isStrict: filter.relation === '>' };
    const isAttackers =
      attacker !== undefined &&
      attackerNamed(problem.model, attacker).bounds.some(({ key }) => key === filter.key);
    throw new QuestionError(
      isAttackers
        ? `The attacker ${named(attacker)} has a bound on ${filter.variables[0].slice(totalOf('').length)}. For probabilities, an attacker can have only upper bounds, on cost and on single ratings.`
        : `For probabilities, the one bound on totals is a budget, as in '${total} <= 200'${problem.model.ratings?.length ? ', beside those on single ratings' : ''}. A deadline is ${controls.time}.`,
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
