import type { Rational } from '../../geometry';
import { Budget, type Model, type NodeId, untilStopped } from '../../model';
import type { ChanceQuestion } from '../question';
import type { RiskAdvice } from './answers';
import { Attempts } from './attempts';
import type { Market, Purchase } from './buying/market';
import { bestPurchases } from './buying/purchases';
import { Study } from './study';

/**
 * For each price, the defenses that leave the lowest probability. Those that the question deploys are taken as
 * bought. An attacker with a budget knows the defenses, and answers each plan with the best attempt against it.
 */
export function riskAdvice(
  model: Model,
  question: ChanceQuestion & { readonly maxPrice?: Rational } = {},
): RiskAdvice {
  const study = new Study(model, { ...question, isDecisive: true }, new Budget(question.limits));
  const attempts = new Attempts(study, 'its bound');
  const onOffer = model.defenses.filter(({ name }) => !question.deploy?.includes(name));
  const blockedBy = (bought: readonly number[]): NodeId[] => bought.flatMap((at) => onOffer[at].blocks);
  const market: Market = {
    ...attempts.market(study.model),
    buyer: 'defender',
    offers: onOffer.map(({ price, blocks }) => ({ price, nodes: blocks })),
    maxPrice: question.maxPrice,
    probability: (module, time, bought) =>
      attempts.probability(study.chances(module).with({ blocked: blockedBy(bought) }), time),
  };
  const bestReply =
    attempts.allowance &&
    ((bought: readonly number[]): number => attempts.front(blockedBy(bought)).at(-1)!.probability);
  study.chances();
  let baseline: number | undefined;
  let purchases: Purchase[] = [];
  const stopped = untilStopped(study.budget, () => {
    baseline = bestReply?.([]) ?? market.probability(model.top, study.time, []);
    purchases = bestPurchases(market, bestReply);
  });
  return {
    ...study.answer([{ complete: attempts.complete && !stopped, stopped }]),
    method: attempts.method,
    baseline,
    plans: purchases.map(({ bought, price, probability }) => ({
      deploy: bought.map((at) => onOffer[at].name),
      price,
      probability,
    })),
  };
}
