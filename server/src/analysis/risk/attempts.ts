// What the attacker's money buys.
import { ascending } from '../../common';
import { type Rational, sign, ZERO } from '../../geometry';
import { Budget, COST, type Model, type NodeId, Stopped, totalOf, untilStopped } from '../../model';
import { chanceBy, type Chances } from '../../probability';
import { FLAGS } from '../controls';
import { withBlocked } from '../problem';
import { type ChanceQuestion, QuestionError, RefusalError, type Time } from '../question';
import { type Attempt, hasNoHit, type Method, type RiskFront } from './answers';
import type { Market, Offer, Purchase } from './buying/market';
import { bestPurchases } from './buying/purchases';
import { solverTime, Study } from './study';

const BY_DOUBT: readonly Method[] = ['exact', 'order', 'bounds', 'estimate'];

/** The most that an attempt may cost. */
interface Allowance {
  readonly limit: Rational;
  readonly isStrict: boolean;
}

/** Compares attempts and defenses, and remembers how far the figures that it compared can be trusted. */
export class Attempts {
  method: Method = 'exact';
  complete = true;
  /** The budget that the question's bounds set, if any. */
  readonly allowance?: Allowance;

  /** @param unseen What a simulation with no hit counts as. Its upper bound would pass for an attack that works. */
  constructor(
    private readonly study: Study,
    private readonly unseen: 'nothing' | 'its bound' = 'nothing',
  ) {
    this.allowance = allowanceOf(study);
  }

  /** The best attempt for each cost within the budget, with these nodes blocked too. Throws `Stopped`. */
  front(blocked: readonly NodeId[] = []): Purchase[] {
    const { study, allowance } = this;
    const purchases = bestPurchases({
      ...this.market(withBlocked(study.model, blocked)),
      buyer: 'attacker',
      offers: offersOf(study),
      maxPrice: allowance?.limit,
      probability: (module, time, bought) =>
        this.probability(study.without(this.skipped(bought), study.chances(module).with({ blocked })), time),
    });
    return allowance?.isStrict ? purchases.filter(({ price }) => price.lt(allowance.limit)) : purchases;
  }

  attemptOf({ price, bought }: Purchase): Attempt {
    const { paidSteps, freeSteps } = this.study;
    return { cost: price, steps: ascending([...freeSteps, ...bought.map((at) => paidSteps[at].leaf)]) };
  }

  /** The paid steps that were not bought. */
  skipped(bought: readonly number[]): NodeId[] {
    const taken = new Set(bought);
    return this.study.paidSteps.filter((_, at) => !taken.has(at)).map(({ leaf }) => leaf);
  }

  /** Throws `Stopped`. */
  probability(chances: Chances, time: Time): number {
    const figure = this.study.figureOf(chances, time);
    const { probability, method, complete, stopped } = figure;
    if (stopped) throw new Stopped(stopped);
    this.study.budget.tick(20);
    if (BY_DOUBT.indexOf(method) > BY_DOUBT.indexOf(this.method)) this.method = method;
    this.complete &&= complete;
    return hasNoHit(figure) && this.unseen === 'nothing' ? 0 : probability;
  }

  /** What the attacker's market and the defender's have in common. */
  market(model: Model): Omit<Market, 'buyer' | 'offers' | 'probability'> {
    const { study } = this;
    return {
      model,
      time: study.time,
      budget: study.budget,
      chanceOf: (leaf, time) => chanceBy(study.lawOf(leaf), solverTime(time)),
      durationOf: (leaf) => {
        const { law } = study.lawOf(leaf);
        if (law.kind === 'fixed') return law.time;
        return law.kind === 'exponential' && law.rate === 0 ? 'never' : 'random';
      },
    };
  }
}

/** The best attempt for each cost. */
export function riskFront(model: Model, question: ChanceQuestion = {}): RiskFront {
  const study = new Study(model, question, new Budget(question.limits));
  const attempts = new Attempts(study);
  study.chances();
  let purchases: Purchase[] = [];
  const stopped = untilStopped(study.budget, () => (purchases = attempts.front()));
  return {
    ...study.answer([{ complete: attempts.complete && !stopped, stopped }]),
    method: attempts.method,
    points: purchases
      .filter(({ probability }) => probability > 0)
      .map((purchase) => ({ ...attempts.attemptOf(purchase), probability: purchase.probability })),
  };
}

function offersOf({ paidSteps, model }: Study): Offer[] {
  return paidSteps.map(({ leaf, cost }) => {
    if (cost && sign(cost) > 0) return { price: cost, nodes: [leaf] };
    const { name, line } = model.nodes[leaf];
    throw new RefusalError(`The cost of "${name}" can be negative, so attempts cannot be priced.`, line);
  });
}

/** Throws `QuestionError` for any bound on totals but a highest cost. */
function allowanceOf({ problem, question: { controls = FLAGS } }: Study): Allowance | undefined {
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
