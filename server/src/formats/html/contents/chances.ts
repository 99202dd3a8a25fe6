import {
  meansProbability,
  orRefusal,
  PROBABILITY,
  risk,
  type RiskAdvice,
  riskAdvice,
  riskFront,
} from '../../../analysis';
import type { ChanceCurve, ChancePlans, Likelihood, Listing } from '../../../drawing/data';
import { LIKELIEST_SHOWN } from '../../../drawing/live';
import type { Model } from '../../../model';
import { displayRisk, displayRiskAdvice, displayRiskFront, listScenarios } from '../../display';
import { buying } from '../../premises';
import { chancePremises } from '../../risk';
import { type Ask, EXTRA, type Part } from './parts';

export interface Chances {
  /** With its curve. */
  readonly top: Part<Likelihood>;
  readonly importance: Part<Likelihood>;
  /** Absent where the report's own list goes by probability. */
  readonly likeliest?: Listing;
  /** Absent where no step is paid for. */
  readonly front?: Part<ChanceCurve>;
  readonly plans?: Part<ChancePlans>;
  readonly known?: RiskAdvice;
}

/** None where no probability can be given. The recommendation says why. */
export function chancesOf(model: Model, ask: Ask, scenarios?: Listing): Chances | undefined {
  const top = orRefusal(() => risk(model, { ...ask(2 * EXTRA), curve: true }));
  if (top instanceof Error) return undefined;
  const menu = buying(ask(2 * EXTRA));
  const advice = model.defenses.length > 0 ? orRefusal(() => riskAdvice(model, menu)) : undefined;
  const known = advice instanceof Error ? undefined : advice;
  const ranked = risk(model, { ...ask(EXTRA), importance: true });
  const front = top.unpaid && orRefusal(() => riskFront(model, ask(EXTRA)));
  const isListed = !scenarios || scenarios.meaning !== undefined || !meansProbability(model, PROBABILITY);
  return {
    top: { shown: displayRisk(model, top), stopped: top.stopped },
    importance: { shown: displayRisk(model, ranked), stopped: ranked.stopped },
    likeliest: isListed
      ? undefined
      : listScenarios(model, { ...ask(EXTRA), sort: PROBABILITY, limit: LIKELIEST_SHOWN })[0],
    front:
      !front || front instanceof Error
        ? undefined
        : { shown: displayRiskFront(model, front), stopped: front.stopped },
    plans: known && {
      shown: displayRiskAdvice(model, known, chancePremises(model, menu, known), menu.maxPrice),
      stopped: known.stopped,
    },
    known,
  };
}
