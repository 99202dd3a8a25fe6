// The search behind each part of the view.
import {
  defend,
  meansProbability,
  orRefusal,
  paretoFront,
  PROBABILITY,
  QuestionError,
  risk,
  riskAdvice,
  riskFront,
  type RiskQuestion,
} from '../../analysis';
import type { Listing } from '../../drawing/data';
import { LIKELIEST_SHOWN } from '../../drawing/live';
import {
  displayAdvice,
  displayCurve,
  displayFront,
  displayRisk,
  displayRiskAdvice,
  displayRiskFront,
  leavesNamed,
  listScenarios,
  recommendationFor,
  runOf,
  selectedScenario,
} from '../../formats/display';
import { type Asked, buying, premisesOf } from '../../formats/premises';
import { chancePremises, restsOn } from '../../formats/risk';
import { premiseSentences } from '../../formats/sentences';
import { measuredBy, type Model } from '../../model';
import { axesAmong, type Part, type PartKind, type ViewQuestion } from '../protocol';
import { curvesOf } from './curves';
import { chanceParametersOf } from './outline';
import { limitOf, purchaseOf } from './question';

type Searches = {
  readonly [Kind in Exclude<PartKind, 'outline' | 'automaton'>]: (
    model: Model,
    asked: Asked,
    chosen: ViewQuestion,
  ) => Omit<Part<Kind>, 'kind'>;
};

export const SEARCHES: Searches = {
  best(model, asked) {
    const first = (sort?: string): Listing =>
      listScenarios(model, { ...asked, sort, all: false, limit: undefined })[0];
    const cheapest = first();
    // Where faults alone will do, the cheapest scenario says little about attacks.
    const isFree =
      cheapest.list.cheapest?.at === 0 &&
      measuredBy(model).probability &&
      meansProbability(model, PROBABILITY);
    const likeliest = isFree ? orRefusal(() => first(PROBABILITY)) : undefined;
    return !likeliest || likeliest instanceof Error ? cheapest : likeliest;
  },

  scenarios(model, asked, chosen) {
    const [uses, avoids] = [chosen.uses, chosen.avoids].map((names) => new Set(leavesNamed(model, names)));
    return listScenarios(model, asked, { uses, avoids })[0];
  },

  selection(model, asked) {
    const { found, stopped } = selectedScenario(model, asked);
    return found ? { row: found.row, ...runOf(model, asked, found.scenario) } : { stopped };
  },

  front(model, asked, { axes }) {
    const front = paretoFront(model, axesAmong(measuredBy(model).measures, axes), asked);
    const premises = premiseSentences(premisesOf(model, asked, front));
    return { front: displayFront(model, front), premises, stopped: front.stopped };
  },

  thresholds(model, asked) {
    const { curves, stopped } = curvesOf(model, asked);
    return { curves: curves.map((curve) => displayCurve(model, curve)), stopped };
  },

  risk: (model, asked) => likelihoodOf(model, asked),
  curve: (model, asked) => likelihoodOf(model, { ...asked, curve: true }),
  meanTime: (model, asked) => likelihoodOf(model, { ...asked, meanTime: true }),
  importance: (model, asked) => likelihoodOf(model, { ...asked, importance: true }),

  sweep(model, asked, chosen) {
    const names = chanceParametersOf(model);
    const sweep = names.includes(chosen.sweep) ? chosen.sweep : names.at(0);
    // The parameter's slider keeps its value for the other parts.
    const set = new Map([...(asked.set ?? [])].filter(([name]) => name !== sweep));
    return likelihoodOf(model, { ...asked, set, sweep, failAbove: limitOf(chosen) });
  },

  likeliest(model, asked) {
    if (!meansProbability(model, PROBABILITY))
      throw new QuestionError(
        'To rank the scenarios by their chances, give the weight `probability` another name.',
      );
    return listScenarios(model, { ...asked, sort: PROBABILITY, all: false, limit: LIKELIEST_SHOWN })[0];
  },

  riskFront(model, asked) {
    const front = riskFront(model, asked);
    return { front: displayRiskFront(model, front), stopped: front.stopped };
  },

  recommendation: (model, asked, chosen) => recommendationFor(model, menuOf(model, asked, chosen)),

  advice(model, asked, chosen) {
    const menu = menuOf(model, asked, chosen);
    const advice = defend(model, menu);
    const premises = premisesOf(model, menu, advice);
    return { advice: displayAdvice(model, advice, premises, menu.maxPrice), stopped: advice.stopped };
  },

  riskAdvice(model, asked, chosen) {
    const menu = menuOf(model, asked, chosen);
    const advice = riskAdvice(model, menu);
    const premises = chancePremises(model, menu, advice);
    return { advice: displayRiskAdvice(model, advice, premises, menu.maxPrice), stopped: advice.stopped };
  },
};

function menuOf(model: Model, asked: Asked, chosen: ViewQuestion): Asked {
  return buying({ ...asked, ...purchaseOf(model, chosen) });
}

function likelihoodOf(model: Model, asked: Asked & RiskQuestion): Omit<Part<'risk'>, 'kind'> {
  const answer = risk(model, asked);
  return {
    likelihood: displayRisk(model, answer, asked.failAbove),
    premises: restsOn(model, chancePremises(model, asked, answer, asked.sweep), answer.basis),
    stopped: answer.stopped,
  };
}
