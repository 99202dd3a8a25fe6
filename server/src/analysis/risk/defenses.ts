import type { Rational } from '../../geometry';
import {
  blockedBy,
  type Model,
  type NodeId,
  type StopReason,
  successesNeeded,
  touchedBy,
  untilStopped,
} from '../../model';
import type { ChanceQuestion } from '../question';
import { allowanceOf } from './allowance';
import type { AttackerChoice, RiskAdvice } from './answers';
import { Attempts } from './attempts';
import type { Market, Purchase } from './buying/market';
import { bestPurchases } from './buying/purchases';
import type { Reply } from './buying/replies';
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
    attempts &&
    ((bought: readonly number[]): Reply => {
      const best = attempts.front(against(bought)).at(-1)!;
      const isHopeless = hopelessUnder(study, best.choice());
      const threats = [...onOffer.keys()].filter(
        (at) => best.probability > 0 && !market.offers[at].nodes.every(isHopeless),
      );
      return { probability: best.probability, threats };
    });
  study.chances();
  let baseline: number | undefined;
  let purchases: Purchase[] = [];
  let cut: StopReason | undefined;
  const stopped =
    untilStopped(study.budget, () => {
      baseline = bestReply?.([]).probability ?? market.probability(model.top, study.time, []);
      purchases = bestPurchases({ ...market, onStop: (reason) => (cut = reason) }, bestReply);
    }) ?? cut;
  return {
    ...study.answer([{ complete: comparison.complete && !stopped, stopped }]),
    ...(stopped && baseline !== undefined && { isPartialList: true }),
    method: comparison.method,
    baseline,
    plans: purchases.map(({ bought, price, probability }) => ({
      deploy: bought.map((at) => onOffer[at].name),
      price,
      probability,
    })),
  };
}

/** Tells which nodes cannot succeed under a choice, as far as that is plain to see. No defense of those matters to it. */
function hopelessUnder({ structure, model }: Study, { skipped }: AttackerChoice): (id: NodeId) => boolean {
  const hopeful = new Set<NodeId>();
  const left = new Set(skipped);
  for (const id of structure.modules.nodes) {
    const node = model.nodes[id];
    const hasEnough =
      node.kind !== 'gate' ||
      !structure.isBoolean(id) ||
      structure.inputsOf(id).filter((input) => hopeful.has(input)).length >= successesNeeded(node);
    if (!structure.isUntied(id) || (!left.has(id) && hasEnough)) hopeful.add(id);
  }
  return (id) => !hopeful.has(id);
}
