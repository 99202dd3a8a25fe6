import { ascending, remembered } from '../../common';
import type { Rational } from '../../geometry';
import {
  applyDefenses,
  blockedBy,
  COST,
  type Effect,
  hardeningsOf,
  type Model,
  type NodeId,
  onOfferIn,
  type StopReason,
  successesNeeded,
  touchedBy,
  untilStopped,
} from '../../model';
import { type ChanceQuestion, DEFAULT_EXTRA_WORK } from '../question';
import { allowanceOf } from './allowance';
import type { AttackerChoice, RiskAdvice } from './answers';
import { Attempts } from './attempts';
import { asBlockers } from './blockers';
import type { Market, Purchase } from './buying/market';
import { NOISE } from './buying/options';
import { bestPurchases } from './buying/purchases';
import type { Reply } from './buying/replies';
import { trimmed } from './buying/trimming';
import type { Given } from './choices/arena';
import { Attacker } from './choices/attacker';
import { FigureComparison, marketOf } from './comparison';
import { Study } from './study';

/** The attacker in one study. `attempts` is set under a budget. */
interface Opponent {
  readonly attacker: Attacker;
  readonly attempts?: Attempts;
}

/** Limits the memory of a search among defenses that harden. */
const MOST_STUDIES = 64;

/**
 * For each price, the defenses that leave the lowest probability. Those that the question deploys are taken as
 * bought. The attacker knows the defenses, and answers each plan with the best choice against it.
 */
export function riskAdvice(
  model: Model,
  question: ChanceQuestion & { readonly maxPrice?: Rational } = {},
): RiskAdvice {
  const asked = { ...question, isDecisive: true };
  const written = new Study(model, asked);
  const allowance = allowanceOf(written);
  const { model: plain, onOffer } = asBlockers(
    written,
    onOfferIn(model, question.deploy),
    allowance !== undefined,
  );
  const onlyBlock = model.defenses.every((defense) => blockedBy(defense).length === defense.effects.length);
  const study = onlyBlock ? written : new Study(plain, { ...asked, time: written.time }, written.budget);
  const comparison = new FigureComparison(study, 'its bound');
  const opponentIn = (own: Study): Opponent => ({
    attacker: new Attacker(own, own.freedom(false)),
    attempts: allowance && new Attempts(own, allowance, 'its bound', comparison),
  });
  const undefended = opponentIn(study);
  const opponents = new Map<string, Opponent>();
  /** Defenses that still harden change the model itself, so each set of them takes a study of its own. */
  const opponentOf = (bought: readonly number[]): Opponent => {
    const hardening = ascending(bought).filter((at) => hardeningsOf(onOffer[at]).length > 0);
    if (hardening.length === 0) return undefended;
    if (opponents.size === MOST_STUDIES) opponents.clear();
    return remembered(opponents, hardening.join(), () => {
      study.budget.tick(plain.nodes.length);
      const defenses = hardening.map((at) => ({ ...onOffer[at], effects: hardeningsOf(onOffer[at]) }));
      return opponentIn(new Study(applyDefenses(plain, defenses), study.question, study.budget));
    });
  };
  const against = (bought: readonly number[]): Given => ({
    ...study.given,
    blocked: bought.flatMap((at) => blockedBy(onOffer[at])),
  });
  const { attacker } = undefended;
  const undivided = [
    ...attacker.arenasIn(study.model.top, study.time).map(({ root }) => root),
    ...onOffer.flatMap(hardeningsOf).map(({ node }) => node),
  ];
  const market: Market = {
    ...marketOf(study, study.model, study.time, attacker.freedom.settled),
    buyer: 'defender',
    offers: onOffer.map((defense) => ({
      price: defense.price,
      nodes: touchedBy(defense),
      canBackfire: defense.effects.some((effect) => canBackfire(study, effect)),
    })),
    arenas: new Map(undivided.map((id) => [id, undefined])),
    maxPrice: question.maxPrice,
    probability: (module, time, bought) =>
      comparison.valueOf(opponentOf(bought).attacker.best({ ...against(bought), time }, module).figure),
    ...(attacker.freedom.doubtful.size === 0 && {
      variantOf: (bought) => {
        const { study, freedom } = opponentOf(bought).attacker;
        return { study, choice: freedom.settled, blocked: against(bought).blocked };
      },
    }),
  };
  const bestReply =
    allowance &&
    ((bought: readonly number[]): Reply => {
      const best = opponentOf(bought).attempts!.front(against(bought)).at(-1)!;
      const isHopeless = hopelessUnder(study, best.choice());
      const threats = [...onOffer.keys()].filter(
        (at) => best.probability > 0 && !market.offers[at].nodes.every(isHopeless),
      );
      return { probability: best.probability, threats };
    });
  const probabilityWith = (bought: readonly number[]): number =>
    bestReply?.(bought).probability ?? market.probability(study.model.top, study.time, bought);
  written.chances();
  let baseline: number | undefined;
  let purchases: Purchase[] = [];
  let cut: StopReason | undefined;
  const stopped =
    untilStopped(study.budget, () => {
      baseline = probabilityWith([]);
      purchases = bestPurchases({ ...market, onStop: (reason) => (cut = reason) }, bestReply);
    }) ?? cut;
  const { method, complete } = comparison;
  const ifExact = (bought: readonly number[]): number | undefined => {
    const probability = probabilityWith(bought);
    return comparison.method === 'exact' ? probability : undefined;
  };
  if (method === 'exact' && !stopped)
    purchases = trimmed(market, purchases, ifExact, question.extraWork ?? DEFAULT_EXTRA_WORK);
  // Where that was left undone, a free plan that does not beat the baseline still buys nothing.
  const gainsNothing = ({ price, probability }: Purchase): boolean =>
    price.equals(0) && probability >= baseline! * (1 - NOISE);
  return {
    ...written.answer([{ complete: complete && !stopped, stopped }]),
    ...(stopped && baseline !== undefined && { isPartialList: true }),
    method,
    baseline,
    plans: purchases.map((purchase) => ({
      deploy: gainsNothing(purchase) ? [] : purchase.bought.map((at) => onOffer[at].name),
      price: purchase.price,
      probability: purchase.probability,
    })),
  };
}

export function canBackfire({ polarity }: Study, effect: Effect): boolean {
  const { node } = effect;
  if (effect.kind === 'block') return polarity.ofSuccess(node) !== 'helps';
  const { kind, attribute, amount } = effect;
  const isRaised = amount.gt(kind === 'add' ? 0 : 1);
  if (attribute === COST) return !isRaised;
  return (
    (kind === 'scale' && isRaised) ||
    polarity.ofSuccess(node) !== 'helps' ||
    polarity.ofHaste(node) !== 'helps'
  );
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
