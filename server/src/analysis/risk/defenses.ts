import type { Rational } from '../../geometry';
import { blockedBy, type Model, type NodeId, touchedBy, untilStopped } from '../../model';
import type { ChanceQuestion } from '../question';
import { allowanceOf } from './allowance';
import type { RiskAdvice } from './answers';
import { Attempts } from './attempts';
import type { Market, Purchase } from './buying/market';
import { bestPurchases } from './buying/purchases';
import type { Given } from './choices/arena';
import { Attacker } from './choices/attacker';
import { Comparison } from './comparison';
import { Study } from './study';

/**
 * For each price, the defenses that leave the lowest probability. Those that the question deploys are taken as
 * bought. The attacker knows the defenses, and answers each plan with the best choice against it.
 */
export function riskAdvice(
  model: Model,
  question: ChanceQuestion & { readonly maxPrice?: Rational } = {},
): RiskAdvice {
  const study = new Study(model, { ...question, isDecisive: true });
  const allowance = allowanceOf(study);
  const attempts = allowance && new Attempts(study, allowance, 'its bound');
  const attacker = new Attacker(study, study.freedom(false));
  const comparison = attempts?.comparison ?? new Comparison(study, 'its bound');
  const onOffer = model.defenses.filter(({ name }) => !question.deploy?.includes(name));
  const against = (bought: readonly number[]): Given => ({
    ...study.given,
    blocked: bought.flatMap((at) => blockedBy(onOffer[at])),
  });
  const canBackfire = (id: NodeId): boolean => study.polarity.ofSuccess(id) !== 'helps';
  const market: Market = {
    ...comparison.market(study.model, study.time, attacker.freedom.settled),
    buyer: 'defender',
    offers: onOffer.map((defense) => ({
      price: defense.price,
      nodes: touchedBy(defense),
      canBackfire: touchedBy(defense).some(canBackfire),
    })),
    arenas: new Map(attacker.arenasIn(model.top, study.time).map(({ root }) => [root, undefined])),
    maxPrice: question.maxPrice,
    probability: (module, time, bought) =>
      comparison.valueOf(attacker.best({ ...against(bought), time }, module).figure),
  };
  const bestReply =
    attempts && ((bought: readonly number[]): number => attempts.front(against(bought)).at(-1)!.probability);
  study.chances();
  let baseline: number | undefined;
  let purchases: Purchase[] = [];
  const stopped = untilStopped(study.budget, () => {
    baseline = bestReply?.([]) ?? market.probability(model.top, study.time, []);
    purchases = bestPurchases(market, bestReply);
  });
  return {
    ...study.answer([{ complete: comparison.complete && !stopped, stopped }]),
    method: comparison.method,
    baseline,
    plans: purchases.map(({ bought, price, probability }) => ({
      deploy: bought.map((at) => onOffer[at].name),
      price,
      probability,
    })),
  };
}
